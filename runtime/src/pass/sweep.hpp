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
  Sweep(State& state, int most_steps, const Size& steps) : state_(state) {
    const int size = state.shape.size();
    Size* weights = state.spare[0];
    Size* scratch = state.spare[1];
    Size* sizes = state.spare[2];
    Size total = 0.0;
    for (int n = most_steps - 1; n >= 0; --n) {
      const Mask taken = Size(n) < steps;
      const Size* input = state.iterate(n);
      state.for_each_factor(state.scales[n + 1], [&](int i, const Size& factor) {
        weights[i] = state.derivative[i] * factor;
        scratch[i] = abs(input[i]);
      });
      state.maps.magnitude(scratch, sizes);
      total = total + select(taken, weighted_sum(weights, sizes), Size(0.0));
      condition_ = condition_ + select(taken, condition(weights, sizes, n + 1), Size(0.0));
      if (n == 0 && !state.has_radius && state.task.gradient == nullptr) break;
      state.maps.adjoint(input, weights, scratch);
      for (int i = 0; i < size; ++i) state.derivative[i] = select(taken, scratch[i], state.derivative[i]);
    }
    rounding = total * state.unit();
    trusted = condition_ * state.unit() < most_disturbance;
    if (state.has_radius) add_input_error();
    if (state.shape.form == Form::range) truncation = range_truncation();
  }

  Size rounding;
  Size truncation = 0.0;
  Mask trusted;

 private:
  static constexpr double most_disturbance = 1.0 / 16;

  Size weighted_sum(const Size* weights, const Size* sizes) const {
    Size sums[2] = {0.0, 0.0};
    for (int i = 0; i < state_.shape.size(); ++i) sums[i % 2] = sums[i % 2] + abs(weights[i]) * sizes[i];
    return sums[0] + sums[1];
  }

  // Estimates the largest |A|/A on the line, for a polynomial |A| with coefficients `sizes`. A peak
  // of height κ has a relative width of at least about 1/(p√κ), so κ is at most about the square of
  // p ∫ |A|/A dx/|x|. The derivatives by the numerator are the moments of 1/A in that integral.
  Size condition(const Size* derivative, const Size* sizes, int n) const {
    const Shape shape = state_.shape;
    const Size* moments = derivative + shape.den_size();
    Size sum = 0.0;
    const auto add = [&](int i, int above, int below) {
      sum = sum + abs((sizes[i] * moments[above]) * (sizes[i] * moments[below]));
    };
    double density = 4;
    if (shape.form == Form::range) {
      const AgmSchedule& agm = *state_.task.agm;
      density = 2 * agm.mass[n < agm.steps ? n : agm.steps];
    }
    // Odd moments can cancel, so the mean of the two even ones beside them stands in.
    for (int i = 1; i < shape.den_size() - 1; ++i) {
      if (shape.form == Form::range) add(i, i, i);
      if (shape.form == Form::even) add(i, i - 1, i);
      if (shape.form == Form::line) add(i, (i - 1) / 2 * 2, i / 2 * 2);
    }
    return sum * (density * density * shape.degree * shape.degree);
  }

  void add_input_error() {
    const int last = state_.shape.den_size() - 1;
    const Size* start = state_.iterate(0);
    const Size* radius = state_.radius;
    // The margin is for the derivatives' own error, which no worst-case `unit` absorbs here.
    rounding = rounding + weighted_sum(state_.derivative, radius) * 3.0;
    Size* sizes = state_.spare[0];
    for (int i = 0; i <= last; ++i) sizes[i] = radius[i] * (1 / state_.unit());
    trusted = trusted && condition(state_.derivative, sizes, 0) * state_.unit() < most_disturbance &&
              radius[0] < start[0] * most_disturbance && radius[last] < start[last] * most_disturbance;
  }

  // The true weight exceeds the AGM's by at most the fraction (x + 1/x) / (2u²). The same sum
  // covers the last weight's deviation, as x + 1/x >= 2. The moments are integrals of positive
  // functions, so the numerator's absolute values bound both. This is twice that bound.
  Size range_truncation() const {
    const int size = state_.shape.den_size();
    const Size* moments = state_.derivative + size;
    Size sum = 0.0;
    for (int i = 1; i < size - 1; ++i) {
      const Size coefficient = abs(state_.iterate(0)[size + i]) + state_.radius[size + i];
      sum = sum + coefficient * (abs(moments[i - 1]) + abs(moments[i + 1]));
    }
    const AgmSchedule& agm = *state_.task.agm;
    return sum * (power_of_two(Size(-2.0 * agm.log2_reach)) + agm.deviation);
  }

  State& state_;
  Size condition_ = 0.0;
};

}  // namespace landen::detail
