// Stage 4: goes back through the steps with the adjoint kernel, and bounds their rounding.
//
// To first order, the error is the sum over all computed coefficients c of |∂mean/∂c| times the
// error of c, which is `unit` times c recomputed with every sign plus. First order holds only while
// rounding changes the denominator by a small fraction at every real point, however little weight
// the numerator gives that point. So that fraction is estimated too, and must be small.
#pragma once

#include "pass/state.hpp"

namespace landen::detail {

template <class State>
class Sweep {
  using Size = typename State::Size;
  using Mask = typename State::Mask;

 public:
  /// Carries `derivative` from the last iterate to the first, if anything needs it there.
  Sweep(State& state, int most_steps, const Size& steps, const Size& margin) : state_(state) {
    const int size = state.shape.size();
    const int last = state.shape.den_size() - 1;
    Size* weights = state.spare[0];
    Size* scratch = state.spare[1];
    Size* sizes = state.spare[2];
    Size total = 0.0;
#pragma GCC unroll 1
    for (int n = most_steps - 1; n >= 0; --n) {
      const Mask taken = Size(n) < steps;
      const Size* input = state.iterate(n);
      Size last_factor = 1.0;
      state.for_each_factor(state.scales[n + 1], [&](int i, const Size& factor) {
        if (i == last) last_factor = factor;
        weights[i] = state.derivative[i] * factor;
        scratch[i] = abs(input[i]);
      });
      state.maps.magnitude(scratch, sizes);
      Size added = weighted_sum(weights, sizes);
      if (!is_double) {
        // The derivatives are doubles, so the later steps' rounding can drown one of them. That
        // matters for the constant term, whose cancellation the rescaling hides from those steps.
        const Size cancellation = sizes[last] * last_factor / state.iterate(n + 1)[last];
        added = added + total * cancellation * 0x1p-53;
      }
      total = total + select(taken, added, Size(0.0));
      trusted = trusted && (!taken || is_first_order(weights, sizes, n + 1));
      if (!is_double) log_sharpness_ = log_sharpness_ + select(taken, sharpening(n + 1), Size(0.0));
      if (n == 0 && !state.has_radius && state.task.gradient == nullptr) break;
      state.maps.adjoint(input, weights, scratch);
      for (int i = 0; i < size; ++i)
        state.derivative[i] = select(taken, scratch[i], state.derivative[i]);
    }
    rounding = total * margin * state.unit();

    if (state.has_radius && !State::circle_only) add_input_error();
    if (state.shape.form == Form::range) truncation = range_truncation();
  }

  Size rounding;
  Size truncation = 0.0;
  Mask trusted = Size(0.0) < Size(1.0);

 private:
  static constexpr double most_disturbance = 1.0 / 16;
  static constexpr bool is_double = Precision<typename State::Work>::is_double;

  Size weighted_sum(const Size* weights, const Size* sizes) const {
    return sum_of<Size>(0, state_.shape.size(), [&](int i) { return abs(weights[i]) * sizes[i]; });
  }

  // A step doubles a peak's width on the circle, and a rescaling multiplies it by its factor at
  // most.
  Size sharpening(int n) const {
    return abs(rough_log2(state_.scales[n].ratio)) * (1.0 / state_.shape.stride()) + 1.0;
  }

  // Whether κ = max |A|/A is well below 1/unit, for the polynomial |A| with coefficients `sizes`.
  // A peak of height κ and relative width d adds κd to m = ∫ |A|/A dx/(π|x|), whose moments are the
  // derivatives by the numerator. d is at least about 1/(p√κ), and the steps to come bound it too.
  Mask is_first_order(const Size* derivative, const Size* sizes, int n) const {
    const Shape shape = state_.shape;
    const Size* moments = derivative + shape.den_size();
    const Size sum = sum_of<Size>(1, shape.den_size() - 1, [&](int i) {
      return abs((sizes[i] * moments[lower_moment(i)]) * (sizes[i] * upper_moment(moments, i, n)));
    });
    const AgmSchedule* agm = state_.task.agm;
    const double density =
        shape.form == Form::range ? 2 * agm->mass[n < agm->steps ? n : agm->steps] : 4;
    const Size pm_squared = sum * (density * density * shape.degree * shape.degree);
    const double most = most_disturbance / state_.unit();
    if (is_double) return pm_squared < most;
    const Size ends = end_terms(moments, sizes, n) * (density * shape.degree);
    return pm_squared < most ||
           rough_log2((pm_squared + ends * ends) * shape.degree) + log_sharpness_ * 2.0 <
               rough_log2(Size(most * most));
  }

  // The end coefficients have no moment under dx/|x|, but a peak near 0 or ∞ is theirs alone. It
  // adds κ times its width on the circle to these, which are taken after the rescaling.
  Size end_terms(const Size* moments, const Size* sizes, int n) const {
    const Shape shape = state_.shape;
    const Size stretch = n == 0 || shape.form == Form::range ? Size(1.0) : state_.scales[n].num;
    return abs(sizes[0] * moments[0]) / stretch +
           abs(sizes[shape.den_size() - 1] * moments[shape.num_size() - 1]) * stretch;
  }

  // The moment of coefficient i under dx/|x| is at most the geometric mean of these two, which are
  // integrals of positive functions.
  int lower_moment(int i) const { return state_.shape.form == Form::line ? i / 2 * 2 : i; }
  Size upper_moment(const Size* moments, int i, int n) const {
    if (state_.shape.form == Form::line) return moments[(i - 1) / 2 * 2];
    if (state_.shape.form == Form::even) return moments[i - 1];
    // The AGM's weight falls below 1/|t| outside [v, u]. Before its rescaling, a step has v = 1.
    const Size over_u_squared =
        n == 0 ? reach_factor() : state_.scales[n].ratio * state_.scales[n].ratio;
    const Size v_squared = n == 0 ? over_u_squared : Size(1.0);
    return abs(moments[i]) + abs(moments[i - 1]) * over_u_squared + abs(moments[i + 1]) * v_squared;
  }

  // 1/u² at the start.
  Size reach_factor() const { return power_of_two(Size(-2.0 * state_.task.agm->log2_reach)); }

  void add_input_error() {
    const int last = state_.shape.den_size() - 1;
    const Size* start = state_.iterate(0);
    const Size* radius = state_.radius;
    // The margin is for the derivatives' own error, which no worst-case `unit` absorbs here.
    rounding = rounding + weighted_sum(state_.derivative, radius) * 3.0;
    Size* sizes = state_.spare[0];
    for (int i = 0; i <= last; ++i) sizes[i] = radius[i] * (1 / state_.unit());
    trusted = trusted && is_first_order(state_.derivative, sizes, 0) &&
              radius[0] < start[0] * most_disturbance &&
              radius[last] < start[last] * most_disturbance;
  }

  // The true weight exceeds the AGM's by at most the fraction (x + 1/x) / (2u²), and the last one
  // deviates from the circle's. The moments are integrals of positive functions, so the numerator's
  // absolute values bound both. This is twice that bound.
  Size range_truncation() const {
    const int size = state_.shape.den_size();
    const Size* moments = state_.derivative + size;
    return sum_of<Size>(1, size - 1, [&](int i) {
      return (abs(state_.iterate(0)[size + i]) + state_.radius[size + i]) *
             ((abs(moments[i - 1]) + abs(moments[i + 1])) * reach_factor() +
              abs(moments[i]) * (2 * state_.task.agm->deviation));
    });
  }

  State& state_;
  Size log_sharpness_ = 0.0;  // log2 of how much the steps after this one can have widened a peak.
};

}  // namespace landen::detail
