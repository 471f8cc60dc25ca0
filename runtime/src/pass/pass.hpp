// One pass over some rows: load, approach, finish, sweep back, and report. Every precision,
// instruction set and kind of integral is an instance of this.
#pragma once

#include "pass/approach.hpp"
#include "pass/finish.hpp"
#include "pass/load.hpp"
#include "pass/sweep.hpp"

namespace landen::detail {

template <class State>
class PassOverRows {
  using Work = typename State::Work;
  using Size = typename State::Size;
  using Mask = typename State::Mask;
  using P = Precision<Work>;

 public:
  static void run(const Task& task) {
    PassOverRows pass(task);
    for (std::size_t first = 0; first < task.count; first += Size::width) {
      const std::size_t left = task.count - first;
      pass.run_vector(first, left < Size::width ? static_cast<int>(left) : Size::width);
    }
  }

 private:
  explicit PassOverRows(const Task& task) : task_(task), state_(task) {}

  bool is_norm() const { return task_.plan.route >= Route::h2_continuous; }

  // From the mean on the circle to the integral, or to the squared norm.
  Work constant() const {
    if (is_norm()) return task_.plan.route == Route::h2_continuous ? 2.0 : 4.0;
    const Work pi = P::sum_of(pi_parts.high, pi_parts.low);
    const Work mass =
        state_.shape.form == Form::range ? from_parts<Work>(task_.agm->start_mass) : 4.0;
    return P::times_power_of_two(P::tidy(pi * mass), task_.plan.factor);
  }

  void run_vector(std::size_t first, int count) {
    std::size_t rows[Size::width];
    for (int i = 0; i < Size::width; ++i) rows[i] = task_.indices[first + (i < count ? i : 0)];
    const Mask stable = Loader(state_, rows).load();
    const Approach approach(state_, stable);
    const Finish finish(state_, approach.arrived);
    const Sweep sweep(state_, approach.last_arrival, approach.steps, finish.derivative_margin);

    const Size loss = Size(1.0) / state_.gain;
    Size value = P::rounded(P::tidy(finish.mean * constant_));
    Size error = (finish.error + sweep.rounding + sweep.truncation) * abs(P::rounded(constant_));
    // Four roundings since the mean, or in double-double the one to double; and a root's.
    const double last_roundings = (P::is_double ? 6 : is_norm() ? 3 : 1.01) * 0x1p-53;
    const Mask representable = error < 1e300 && Size(1e-295) < (abs(value) + error) * loss;
    value = value * loss;
    error = error * loss;
    if (is_norm()) {
      value = sqrt(max(value, Size(0.0)));
      error = error / max(value, sqrt(error));
    }
    error = error + abs(value) * last_roundings;

    const Mask in_range = representable || Size(0.0) < Size(has_unlimited_range<Size> ? 1 : 0);
    const Mask known = finish.trusted && sweep.trusted && in_range;
    const Size steps = approach.steps + finish.steps;
    const Mask plainly_ok = known && Size(1e-300) < error && abs(value) + error < 1e300 &&
                            error <= abs(value) * task_.rel_tol;
    const bool all_ok = !any(!plainly_ok);
    const Mask truncated = finish.error + sweep.rounding < sweep.truncation;
    for (int i = 0; i < count; ++i) {
      Result& result = task_.results[rows[i]];
      result = {lane(value, i), lane(error, i), static_cast<int>(lane(steps, i)), Status::ok};
      if (State::circle_only) result.status = lane(plainly_ok, i) ? Status::ok : Status::inaccurate;
      if (State::circle_only || all_ok) continue;
      if (lane(known, i) && meets_tolerance(result, lane(Size(0.0) < error, i))) continue;
      result.status = Status::inaccurate;
      if (!lane(approach.arrived, i)) result.value = __builtin_nan("");
      if (!lane(known, i) || !is_finite(result)) result.error = __builtin_inf();
      task_.troubles[first + i] = !lane(stable, i)                 ? Trouble::stability_unproved
                                  : lane(approach.out_of_range, i) ? Trouble::out_of_range
                                  : lane(approach.sign_change, i)  ? Trouble::sign_change
                                  : !lane(approach.arrived, i)     ? Trouble::near_real_pole
                                  : !lane(representable, i)        ? Trouble::out_of_range
                                  : !lane(sweep.trusted, i)        ? Trouble::near_real_pole
                                  : lane(truncated, i) || !is_finite(result) ? Trouble::out_of_range
                                                                             : Trouble::rounding;
    }
    if (!State::circle_only && task_.gradient != nullptr) report_gradient();
  }

  static bool is_finite(const Result& result) {
    return __builtin_fabs(result.value) + result.error < __builtin_inf();
  }

  // Converting to double may have underflowed, in the value and in a bound that was not zero.
  bool meets_tolerance(Result& result, bool has_error) const {
    if (has_error && result.error < 0x1p-1022) result.error += 0x1p-1073;
    return is_finite(result) && (result.error <= task_.abs_tol ||
                                 result.error <= task_.rel_tol * __builtin_fabs(result.value));
  }

  [[gnu::noinline]] void report_gradient() {
    // The gain divides the value, and has multiplied the numerator but not the denominator.
    state_.for_each_factor(state_.scales[0], [&](int i, const Size& factor) {
      Size derivative = state_.derivative[i] * factor * P::rounded(constant_);
      if (i < state_.shape.den_size()) derivative = derivative / state_.gain;
      if constexpr (has_unlimited_range<Size>) {
        task_.gradient[i] = derivative.parts();
      } else {
        task_.gradient[i] = {lane(derivative, 0), 0, 0};
      }
    });
  }

  const Task& task_;
  State state_;
  Work constant_ = constant();
};

}  // namespace landen::detail
