#include "exact/quadrature/quadrature.hpp"

#include <fmt/format.h>

#include <cmath>
#include <exception>

#include "exact/integrals/harmonics.hpp"
#include "exact/quadrature/evaluation.hpp"
#include "support/flint/memory.hpp"

namespace landen::exact {
namespace {

using flint::ComplexBall;
using Kind = StraightLine::Step::Kind;

// All times here are estimates in nanoseconds. They choose a method, and never affect a bound.

double evaluation_time(const StraightLine& formula, slong precision) {
  double products = 2;
  double sums = 1;
  for (const auto& [kind, left, right] : formula.steps) {
    sums += kind == Kind::add || kind == Kind::negate ? 1 : 0;
    if (kind ==
        Kind::polynomial) {  // By rectangular splitting, whose coefficients are mostly short.
      sums += static_cast<double>(right) / 2;
      products += 2 * std::sqrt(right);
    }
    products += kind == Kind::multiply ? 1
                : kind == Kind::divide ? 2.5
                : kind == Kind::power  ? 1.5 * std::log2(right + 1)
                                       : 0;
  }
  return products * product_time(precision) + sums * (40 + static_cast<double>(precision) / 64);
}

// Arb keeps the nodes for each thread. Those for few digits cost too little to count.
double time_for_nodes(slong bits, slong precision) {
  const double time =
      0.04 * std::pow(static_cast<double>(bits), 2) * static_cast<double>(precision);
  return time < 7e7 ? 0 : time;
}

// One call of acb_calc_integrate, which can be stopped early.
class Run {
 public:
  enum class End { finished, out_of_time, stalled, sign_changed };

  Run(const StraightLine& formula, slong precision, double time_allowed, const Progress& progress)
      : formula_(formula),
        precision_(precision),
        time_allowed_(time_allowed),
        time_for_one_(evaluation_time(formula, precision)),
        progress_(progress),
        evaluation_(formula, precision),
        signs_(formula.steps.size() + 1) {}

  Ball integrate(const Ball& from, const Ball& to, slong bits, const Magnitude& absolute) {
    const Ball length = to - from;
    narrowest_ = length.upper_bound() << (-4 * precision_);
    const Magnitude at_ends = value_at(from) + value_at(to);
    // Arb raises the tolerance as it learns the integral's size; a low guess spares it the first
    // tries.
    const Ball point = length * generic_number(precision_);
    const Magnitude size =
        std::min(value_at(from + point), value_at(to - point)) + (at_ends << -20);
    // Once stopped, the integrand is zero, which ends the call only if the tolerance is not.
    const Magnitude tolerance = ((size * length.upper_bound()) << (-bits - 2)) + (absolute << -10) +
                                Magnitude::power_of_two(-(slong{1} << 40));
    acb_calc_integrate_opt_t options;
    acb_calc_integrate_opt_init(options);
    options->use_heap = 1;
    options->depth_limit = 1 << 16;
    options->eval_limit = WORD_MAX;
    ComplexBall ends[2];
    acb_set_arb(ends[0].get(), from.get());
    acb_set_arb(ends[1].get(), to.get());
    ComplexBall sum;
    const int status = acb_calc_integrate(sum.get(), callback, this, ends[0].get(), ends[1].get(),
                                          bits, tolerance.get(), options, precision_);
    if (interruption_) std::rethrow_exception(interruption_);
    if (end == End::finished && status != ARB_CALC_SUCCESS) end = End::out_of_time;
    if (end == End::finished && acb_is_finite(sum.get()) == 0) stop_at(End::stalled, {from});
    return end == End::finished ? Ball(acb_realref(sum.get()), precision_) : Ball::unknown();
  }

  End end = End::finished;
  double time = 0;
  Balls suspects;  // Where it stalled, or two points between which a sign changed.

 private:
  void stop_at(End reason, Balls points) {
    if (end != End::finished) return;
    end = reason;
    suspects = std::move(points);
  }

  Ball middle_of(const arb_struct* part) const {
    Ball middle(part, precision_);
    mag_zero(arb_radref(middle.get()));
    return middle;
  }

  // Whether no divisor may vanish on z. The function is then holomorphic there, as Arb requires.
  bool evaluate(const acb_struct* z, bool is_in_range) {
    time += time_for_one_ * (is_in_range ? 1 : 3);
    const std::size_t taken = evaluation_.run(z);
    for (std::size_t k = 0; is_in_range && k < taken; ++k) {
      if (formula_.steps[k].kind != Kind::divide) continue;
      const int sign = arf_sgn(arb_midref(acb_realref(evaluation_.value(formula_.steps[k].right))));
      if (std::exchange(signs_[k], sign) == -sign)
        stop_at(End::sign_changed, {last_point_, middle_of(acb_realref(z))});
    }
    if (taken < formula_.steps.size()) return false;
    if (is_in_range) arb_get_mid_arb(last_point_.get(), acb_realref(z));
    return true;
  }

  Magnitude value_at(const Ball& x) {
    ComplexBall z;
    acb_set_arb(z.get(), x.get());
    Magnitude size;
    if (evaluate(z.get(), true)) {
      acb_get_mag_lower(size.get(), evaluation_.result().get());
    } else {
      stop_at(End::stalled, {x});
    }
    return size;
  }

  // A divisor may vanish on this part of the range. Its middle adds to the signs that are known.
  void inspect(const arb_struct* part) {
    const Ball middle = middle_of(part);
    value_at(middle);
    if (mag_cmp(arb_radref(part), narrowest_.get()) < 0 ||
        arb_rel_accuracy_bits(part) > precision_ - 16)
      stop_at(End::stalled, {middle});
  }

  void keep_time() {
    if (time > time_allowed_) stop_at(End::out_of_time, {});
    constexpr double between_reports = 5e7;
    if (!progress_ || time < last_report_ + between_reports) return;
    last_report_ = time;
    try {
      progress_(fmt::format("quadrature at {} digits", precision_ * 3 / 10));
    } catch (...) {  // It must not pass through Arb.
      interruption_ = std::current_exception();
      end = End::out_of_time;
    }
  }

  // Arb asks with order 0 on the range, and with order 1 around it.
  static int callback(acb_ptr out, const acb_t z, void* self, slong order, slong /*precision*/) {
    Run& run = *static_cast<Run*>(self);
    if (run.end != End::finished) {
      acb_zero(out);
      return 0;
    }
    if (run.evaluate(z, order == 0)) {
      acb_set(out, run.evaluation_.result().get());
    } else {
      acb_indeterminate(out);
      if (order == 0) run.inspect(acb_realref(z));
    }
    run.keep_time();
    return 0;
  }

  const StraightLine& formula_;
  slong precision_;
  double time_allowed_;
  double time_for_one_;
  const Progress& progress_;
  Evaluation evaluation_;
  std::vector<int> signs_;  // Of each divisor, where it was last seen on the range.
  Ball last_point_ = Ball::zero(precision_);
  Magnitude narrowest_;
  double last_report_ = 0;
  std::exception_ptr interruption_;
};

}  // namespace

// What expanding and one attempt of the iteration would take.
double Quadrature::time_allowed(slong bits, slong lost_bits) const {
  const auto [num_degree, den_degree, height] = formula_.size;
  const double terms = num_degree + den_degree + 2;
  const auto precision = bits + std::max(lost_bits, static_cast<slong>(48 + 4 * terms));
  double time =
      terms * (2000 + 4 * product_time(static_cast<slong>(height)) + 4 * product_time(precision));
  if (den_degree > 0) {
    const auto size = static_cast<std::size_t>(den_degree) + 2;
    const double steps = 3 * std::log2(precision);
    Effort effort{precision};
    // The AGM spreads the exponents, which makes Arb's products slower as the degree rises.
    effort.spend(size, steps * std::min(2 + den_degree / 8, 24.0));
    time += effort.work * Effort::nanoseconds_per_unit + steps * 2000 * static_cast<double>(size) +
            2 * Harmonics::time_for(size, 2, precision);
  }
  const double limit = Effort::usual_limit * Effort::nanoseconds_per_unit / 2 *
                       std::max(1.0, static_cast<double>(bits) / 8000);
  return std::min(time, limit - time_spent_);
}

// The limits, at `bits` and as many more as a short range far from zero takes to place its points.
std::pair<Ball, Ball> Quadrature::limits(slong bits) const {
  const auto& [from, to] = std::tie(formula_.from, formula_.to);
  const slong ample =
      bits + from.num.height() + from.den.height() + to.num.height() + to.den.height();
  const Ball start = formula_.algebra.enclose(from, ample);
  const Ball stop = formula_.algebra.enclose(to, ample);
  const Ball length = stop - start;
  if (length.sign() == 0) return {Ball::unknown(), Ball::unknown()};
  const slong precision = bits + std::max(start.exponent(), length.exponent()) - length.exponent();
  return {Ball(start.get(), precision), Ball(stop.get(), precision)};
}

Ball Quadrature::enclose(const Goal& goal, slong lost_bits, const Progress& progress) {
  const double allowed = time_allowed(goal.bits, lost_bits);
  if (!suspects_.empty() || allowed <= 2 * time_too_short_) return best_;
  const double deadline = time_spent_ + allowed;
  // Even a smooth integrand needs a node for every few bits.
  const auto is_hopeless = [&](slong bits, slong precision) {
    return time_spent_ + time_for_nodes(bits, precision) +
               evaluation_time(formula_, precision) * static_cast<double>(bits) / 6 >
           deadline;
  };
  for (bool has_stalled = false;;) {
    const slong bits = goal.bits + guard_;
    if (is_hopeless(bits, bits)) return best_;
    const auto [from, to] = limits(bits);
    const slong precision = from.precision();
    if (!from.is_finite() || is_hopeless(bits, precision)) return best_;
    flint::require_memory(static_cast<double>(precision + 512) *
                          static_cast<double>(std::ssize(formula_.steps) +
                                              std::ssize(formula_.constants) + 4 * bits) /
                          2);

    time_spent_ += time_for_nodes(bits, precision);
    Run run(formula_, precision, deadline - time_spent_, progress);
    Ball value = run.integrate(from, to, bits - 33, goal.absolute);
    time_spent_ += run.time;
    if (run.end == Run::End::out_of_time) {
      time_too_short_ = allowed;
      return best_;
    }
    if (run.end == Run::End::sign_changed ||
        (run.end == Run::End::stalled && std::exchange(has_stalled, true))) {
      suspects_ = std::move(run.suspects);
      return best_;
    }
    guard_ += value.sign() != 0 ? std::max(goal.bits - value.accuracy() + 16, guard_ / 4) : bits;
    if (!value.is_finite()) continue;
    // The caller may know by symmetry that a ball around zero is zero.
    const bool is_first = !std::exchange(best_, std::move(value)).is_finite();
    if (goal.is_met_by(best_) || (is_first && best_.sign() == 0)) return best_;
  }
}

}  // namespace landen::exact
