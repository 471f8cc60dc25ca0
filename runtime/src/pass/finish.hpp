// Stage 3: steps on the circle, where they cost half as much and x needs no rescaling.
//
// The integral is a multiple of the mean of b/a. With S the oscillation of a, the mean is b0/a0 up
// to |b - (b0/a0) a| S / (a0 (a0 - S)), once a0 > S. Plain norms bound the rounding of these steps.
#pragma once

#include "pass/approach.hpp"

namespace landen::detail {

/// Bounds what the rounding of all iterates so far does to the mean, by the latest iterate alone.
///
/// Errors δa and δb move the mean by at most |δb| mean(1/a) + |δa| |b| mean(1/a²). If e and o are
/// the even and odd harmonics of a, the next a is e² - o². So the means of 1/a and 1/a² grow by at
/// most |e| and |e|² + |o|² from one iterate back to the last, and max 1/a by |e| + |o|.
template <class Size>
struct CircleRounding {
  Size of_mean_inverse = 0.0;
  Size of_mean_square = 0.0;
  Size of_largest_inverse = 0.0;  ///< Gives the fraction by which any a has been disturbed.

  void add(const Size& a_error, const Size& b_error, const Size& b_norm) {
    of_mean_inverse = of_mean_inverse + b_error;
    of_mean_square = of_mean_square + a_error * b_norm;
    of_largest_inverse = of_largest_inverse + a_error;
  }
  void step(const Size& even, const Size& odd) {
    of_mean_inverse = of_mean_inverse * even;
    of_mean_square = of_mean_square * (even * even + odd * odd);
    of_largest_inverse = of_largest_inverse * (even + odd);
  }
};

template <class State>
class Finish {
  using Work = typename State::Work;
  using Size = typename State::Size;
  using Mask = typename State::Mask;
  using P = Precision<Work>;

 public:
  /// Consumes `current`. For a sweep, sets `derivative` for it.
  Finish(State& state, Mask wanted) : state_(state), circle_(state.next) {
    move_to_circle();
    if (!State::circle_only) seed_derivative();
    iterate(wanted);

    const Size a0 = P::rounded(bottom_);
    const Size least = a0 - swing_;
    const Size inverse = Size(1.0) / least;
    mean = top_ / bottom_;
    const Size rounding = (kept_.of_mean_inverse + kept_.of_mean_square * inverse) * state.unit();
    error = (residual_ / (a0 * a0) + rounding * (1 + 4 * most_disturbance)) * inverse;
    trusted = wanted && kept_.of_largest_inverse * (state.unit() / most_disturbance) < least;
    if (!has_unlimited_range<Size>)
      trusted = trusted && Size(1e-290) < rounding * a0 * a0 && a0 < 1e80;
  }

  Work mean;
  Size error;
  Size steps = 0.0;
  Size derivative_margin = 1.0;  ///< For what `derivative` leaves out.
  Mask trusted;

 private:
  static constexpr double most_disturbance = 1.0 / 1024;
  // In double, a0 starts within √2 of 1 and is left to square, which the exponents bear this long.
  static constexpr int most_steps = P::is_double ? 9 : 24;

  struct Norms {
    Size even;  ///< Without the constant term.
    Size odd;
  };

  Norms norms(const Work* f, int degree) const {
    const int top = degree / 2;
    const auto every_other = [&](int first) {
      return sum_of<Size>(0, (top - first + 2) / 2,
                          [&](int i) {
                            const int k = first + 2 * i;
                            const Size real = abs(P::rounded(f[k]));
                            return state_.shape.form == Form::line
                                       ? real + abs(P::rounded(f[top + k]))
                                       : real;
                          }) *
             2.0;
    };
    return {every_other(2), every_other(1)};
  }

  void iterate(Mask active) {
    const Shape shape = state_.shape;
    const int split = shape.den_size();
    const double unit = state_.unit();
    const double tolerance = state_.task.rel_tol;
    // On its own, the circle gives up a row as soon as its rounding is too large.
    const double hopeless = State::circle_only ? unit / tolerance : 0;
    CircleRounding<Size> rounding;
#pragma GCC unroll 1
    for (int n = 0; n <= most_steps; ++n) {
      const Size a0 = abs(P::rounded(circle_[0]));
      const Size b0 = abs(P::rounded(circle_[split]));
      const auto [even, odd] = norms(circle_, shape.degree);
      const Size a_swing = even + odd;
      const Size b_swing = oscillation(circle_ + split, shape.num_size());
      const Size b_norm = b0 + b_swing;
      rounding.add(sizes_[0], sizes_[1], b_norm);
      const Size residual = (b_swing * a0 + b0 * a_swing) * a_swing;
      keep(active, a_swing, residual, rounding);

      const Size allowed = max(b0 * (tolerance / 4), b_norm * unit) * a0;
      active = active && allowed * (a0 - a_swing) < residual &&
               rounding.of_mean_square * hopeless <= b_norm * a0;
      if (!any(active) || n == most_steps) break;

      steps = select(active, steps + 1.0, steps);
      const Size factor = P::is_double ? Size(1.0) : power_of_two(rough_log2(a0) * -2.0);
      const Size a_norm = (a0 + a_swing) * factor;
      sizes_[0] = a_norm * (a0 + a_swing);
      sizes_[1] = a_norm * b_norm;
      rounding.step((a0 + even) * factor, odd * factor);
      state_.maps.circle_step(circle_, state_.current);
      for (int i = 0; i < shape.size(); ++i)
        circle_[i] = P::times_power_of_two(P::tidy(state_.current[i]), factor);
    }
  }

  // A lane that has stopped keeps its last iterate, whatever its neighbours go on to do.
  void keep(Mask active, const Size& swing, const Size& residual,
            const CircleRounding<Size>& rounding) {
    top_ = select(active, circle_[state_.shape.den_size()], top_);
    bottom_ = select(active, circle_[0], bottom_);
    swing_ = select(active, swing, swing_);
    residual_ = select(active, residual, residual_);
    kept_ = {select(active, rounding.of_mean_inverse, kept_.of_mean_inverse),
             select(active, rounding.of_mean_square, kept_.of_mean_square),
             select(active, rounding.of_largest_inverse, kept_.of_largest_inverse)};
  }

  void move_to_circle() {
    const int size = state_.shape.size();
    state_.maps.to_circle(state_.current, circle_);
    shrink_ = power_of_two(-rough_log2(P::rounded(P::tidy(circle_[0]))));
    Size* absolute = state_.spare[0];
    for (int i = 0; i < size; ++i) {
      circle_[i] = P::times_power_of_two(P::tidy(circle_[i]), shrink_);
      absolute[i] = abs(P::rounded(state_.current[i]));
    }
    // No sweep will account for the input's own error.
    if (State::circle_only && state_.has_radius) {
      for (int i = 0; i < size; ++i)
        absolute[i] = absolute[i] + state_.radius[i] * (1 / state_.unit());
    }
    state_.maps.circle_size(absolute, sizes_);
    sizes_[0] = sizes_[0] * shrink_;
    sizes_[1] = sizes_[1] * shrink_;
  }

  // Differentiates <b, a*> / <a, a*> with a* = 2 a0 - a. That is the mean with 1/a expanded to
  // first order, and like the mean it ignores a factor common to a and b.
  void seed_derivative() {
    const int split = state_.shape.den_size();
    const int num_size = state_.shape.num_size();
    const auto at = [&](int i) { return P::rounded(circle_[i]); };
    // On the line the numerator lacks the top harmonic, which shifts its imaginary parts.
    const int shift_from = state_.shape.form == Form::line ? state_.shape.degree / 2 : num_size;
    const auto partner = [&](int i) { return i < shift_from ? i : i + 1; };

    const Size top =
        sum_of<Size>(1, num_size, [&](int i) { return at(split + i) * at(partner(i)); });
    const Size bottom = sum_of<Size>(1, split, [&](int i) { return at(i) * at(i); });
    const Size inverse = Size(1.0) / (at(0) * at(0) - bottom * 2.0);
    const Size estimate = (at(split) * at(0) - top * 2.0) * inverse;
    // The expansion understates 1/a² at a peak, by up to three times at the usual hand-over.
    const Size swing = oscillation(circle_, split);
    derivative_margin = swing * swing * inverse * 2.0 + 1.0;

    Size* seed = state_.spare[0];
    const Size constant_weight = inverse * shrink_;
    const Size weight = constant_weight * -2.0;
    seed[0] = (at(split) - estimate * at(0) * 2.0) * constant_weight;
    seed[split] = at(0) * constant_weight;
    for (int i = 1; i < split; ++i) seed[i] = at(i) * (estimate * weight * -2.0);
    for (int i = 1; i < num_size; ++i) {
      seed[partner(i)] = seed[partner(i)] + at(split + i) * weight;
      seed[split + i] = at(partner(i)) * weight;
    }
    state_.maps.to_circle_adjoint(seed, state_.derivative);
  }

  State& state_;
  Work* circle_;
  Size shrink_;
  Size sizes_[2];  // The errors of the latest a and b, in the state's unit.
  Work top_ = 0.0;
  Work bottom_ = 1.0;
  Size swing_ = 0.0;
  Size residual_ = 0.0;  // Bounds |a0 b - b0 a| S.
  CircleRounding<Size> kept_;
};

}  // namespace landen::detail
