// Stage 2: Landen steps with rescaling, until the denominator is provably positive on the circle.
//
// A lane that has arrived or failed keeps its coefficients while the others go on, so no row's
// result depends on its neighbours.
#pragma once

#include "pass/state.hpp"

namespace landen::detail {

/// The sum of the absolute values of all harmonics but the constant, which is first.
template <class T>
Plain<T> oscillation(const T* circle, int size) {
  Plain<T> sums[2] = {0.0, 0.0};
  for (int i = 1; i < size; ++i) sums[i % 2] = sums[i % 2] + abs(Precision<T>::rounded(circle[i]));
  return (sums[0] + sums[1]) * 2.0;
}

template <class State>
class Approach {
  using Work = typename State::Work;
  using Size = typename State::Size;
  using Mask = typename State::Mask;
  using P = Precision<Work>;

 public:
  /// Takes the integrand from `next`, and leaves the last iterate in `current`.
  Approach(State& state, Mask wanted) : state_(state) {
    Mask active = start() && wanted;
    // A gradient is read off the last iterate to second order only, so that has to be flatter.
    const double flat_enough = state.task.gradient != nullptr ? 1e-8 : 0.7;
    const int fewest_steps = state.shape.form == Form::range ? state.task.agm->steps : 0;
    for (;; ++most_steps) {
      if (most_steps >= fewest_steps) {
        Size* circle = state.spare[0];
        state.maps.den_to_circle(state.iterate(most_steps), circle);
        const Mask flat = oscillation(circle, state.shape.den_size()) < circle[0] * flat_enough;
        arrived = arrived || (active && flat);
        active = active && !flat;
      }
      if (!any(active) || most_steps == State::most_steps) break;
      steps = select(active, steps + 1.0, steps);
      active = take_step(active);
    }
  }

  int most_steps = 0;
  Size steps = 0.0;
  Mask arrived = Size(1.0) < Size(0.0);
  Mask out_of_range = arrived;
  Mask sign_change = arrived;

 private:
  static Mask within(const Size& log2, double limit) {
    return abs(log2) < (has_unlimited_range<Size> ? 1e9 : limit);
  }

  // The power of two in x that makes the two end coefficients about equal.
  Scale<Size> balance(const Size& log_first, const Size& log_last) const {
    const Shape shape = state_.shape;
    const Size den = power_of_two(-log_first);
    if (shape.form == Form::range) {
      return {den, den, power_of_two((log_first - log_last) * (2.0 / shape.degree))};
    }
    const Size unit = power_of_two((log_first - log_last) * (1.0 / shape.degree));
    return {den, den * unit, shape.form == Form::line ? unit : unit * unit};
  }

  Mask start() {
    const Shape shape = state_.shape;
    const Work* given = state_.next;
    const Size first = P::rounded(given[0]);
    const Size last = P::rounded(given[shape.den_size() - 1]);
    const Size log_first = rough_log2(first);
    const Size log_last = rough_log2(last);
    Scale<Size> scale = balance(log_first, log_last);
    const Size sign = select(first < 0.0, Size(-1.0), Size(1.0));
    scale.den = scale.den * sign;
    scale.num = scale.num * sign;

    Size num_size = 0.0;
    state_.for_each_factor(scale, [&](int i, const Size& factor) {
      if (i >= shape.den_size()) num_size = num_size + abs(P::rounded(given[i]) * factor);
    });
    const Size log_num = rough_log2(num_size);
    const Size gain = state_.gain = power_of_two(-log_num);
    state_.for_each_factor(scale, [&](int i, const Size& factor) {
      const Work balanced = P::times_power_of_two(given[i], factor);
      const bool in_num = i >= shape.den_size();
      state_.current[i] = in_num ? P::times_power_of_two(balanced, gain) : balanced;
      state_.iterate(0)[i] = P::rounded(state_.current[i]);
      if (state_.has_radius) state_.radius[i] = state_.radius[i] * abs(factor) * (in_num ? gain : 1.0);
    });
    state_.scales[0] = scale;

    const double limit = state_.task.gradient != nullptr ? 200 : 900;
    out_of_range = !(within(log_first, limit) && within(log_last, limit) &&
                     within(log_first - log_last, limit) && within(log_num, limit));
    sign_change = !out_of_range && !(Size(0.0) < last * sign && Size(0.0) < abs(first));
    return !(out_of_range || sign_change);
  }

  Mask take_step(Mask active) {
    const Shape shape = state_.shape;
    Work* next = state_.next;
    state_.maps.step(state_.current, next);
    const Size first = P::rounded(P::tidy(next[0]));
    const Size last = P::rounded(P::tidy(next[shape.den_size() - 1]));
    const Size log_first = rough_log2(first);
    const Size log_last = rough_log2(last);

    // The limit leaves room for the bound's own products.
    const Mask changed = active && last <= 0.0 && within(log_first, 700);
    const Mask fits = within(max(abs(log_first), abs(log_last)), 700);
    sign_change = sign_change || changed;
    out_of_range = out_of_range || (active && !changed && !fits);
    active = active && !changed && fits;

    Scale<Size> scale = balance(log_first, log_last);
    Size recorded_ratio = scale.ratio;
    if (shape.form == Form::range) {
      scale = {scale.den, scale.den * 0.5, 1.0};
      recorded_ratio = apply_agm_scale();
    }
    Size* recorded = state_.iterate(most_steps + 1);
    state_.for_each_factor(scale, [&](int i, const Size& factor) {
      Work& coefficient = state_.current[i];
      coefficient = select(active, P::times_power_of_two(P::tidy(next[i]), factor), coefficient);
      recorded[i] = P::rounded(coefficient);
    });
    state_.scales[most_steps + 1] = {scale.den, scale.num, recorded_ratio};
    return active;
  }

  // In the range form the AGM sets the scale, and after its last step the scale stays.
  Size apply_agm_scale() {
    const AgmSchedule& agm = *state_.task.agm;
    if (most_steps >= agm.steps) return 1.0;
    const Work ratio = from_parts<Work>(agm.ratio[most_steps]);
    const int size = state_.shape.den_size();
    Work factor = ratio;
    for (int i = 1; i < size; ++i, factor = P::tidy(factor * ratio)) {
      state_.next[i] = state_.next[i] * factor;
      state_.next[size + i] = state_.next[size + i] * factor;
    }
    return P::rounded(ratio);
  }

  State& state_;
};

}  // namespace landen::detail
