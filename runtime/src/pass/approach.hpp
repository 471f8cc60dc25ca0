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
  return sum_of<Plain<T>>(1, size, [&](int i) { return abs(Precision<T>::rounded(circle[i])); }) *
         2.0;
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
    if (State::circle_only) {
      arrived = active;
      return;
    }
    // A gradient is read off the last iterate to second order only, so that has to be flatter.
    // Otherwise the steps on the circle are the cheaper, but their bound grows as this nears 1.
    const double flat_enough = state.task.gradient != nullptr ? 1e-8
                               : state.task.rel_tol > 1e-11   ? 0.92
                                                              : 0.8;
    const int agm_steps = state.shape.form == Form::range ? state.task.agm->steps : 0;
    // Beyond degree 2, too few integrands start flat to pay for a look.
    const int fewest_steps = agm_steps > 0 ? agm_steps : state.shape.degree > 2 ? 1 : 0;
    const int limit = step_limit() + agm_steps;
#pragma GCC unroll 1
    for (; most_steps <= limit; ++most_steps) {
      if (most_steps >= fewest_steps) {
        Size* circle = state.spare[0];
        state.maps.den_to_circle(state.iterate(most_steps), circle);
        const Mask flat = oscillation(circle, state.shape.den_size()) < circle[0] * flat_enough;
        if (any(active && flat)) last_arrival = most_steps;
        arrived = arrived || (active && flat);
        active = active && !flat;
      }
      if (!any(active) || most_steps == limit || most_steps == State::most_steps) break;
      steps = select(active, steps + 1.0, steps);
      active = take_step(active);
    }
  }

  int most_steps = 0;
  int last_arrival = 0;  ///< The steps of the slowest lane that arrived.
  Size steps = 0.0;
  Mask arrived = Size(1.0) < Size(0.0);
  Mask out_of_range = arrived;
  Mask sign_change = arrived;

 private:
  static Mask within(const Size& log2, double limit) {
    return abs(log2) < (has_unlimited_range<Size> ? 1e9 : limit);
  }

  // A peak that takes n steps to flatten is about 2^-n wide, and loses 4^n to rounding. So in
  // double a row that needs more than the tolerance allows is passed on at once.
  int step_limit() const {
    if (!P::is_double || state_.task.gradient != nullptr || state_.task.abs_tol > 0)
      return State::most_steps;
    const double spare_bits = lane(rough_log2(Size(state_.task.rel_tol)), 0) + 53;
    return spare_bits < 20 ? 8 : static_cast<int>(spare_bits / 2) - 2;
  }

  // The power of two in x that makes the two end coefficients about equal.
  Scale<Size> balance(const Size& log_first, const Size& log_last) const {
    const Shape shape = state_.shape;
    const Size first = power_of_two(-log_first);
    if (shape.form == Form::range) {
      return {first, power_of_two((log_first - log_last) * (2.0 / shape.degree)), 1.0};
    }
    const Size unit = power_of_two((log_first - log_last) * (1.0 / shape.degree));
    return {first, shape.form == Form::line ? unit : unit * unit, unit};
  }

  Mask start() {
    const Shape shape = state_.shape;
    const Work* given = state_.next;
    const Size first = P::rounded(given[0]);
    const Size last = P::rounded(given[shape.den_size() - 1]);
    const Size log_first = rough_log2(first);
    const Size log_last = rough_log2(last);
    // An even denominator's peaks at ±1 would collide in the first step, which squares their
    // condition. That is just where a lone resonance lands, so the precise passes start off centre.
    const bool off_centre = !P::is_double && shape.form != Form::line;
    const double offset = shape.form == Form::even ? shape.degree : shape.degree / 2.0;
    Size target = off_centre ? log_last + offset : log_last;
    if (!P::is_double && state_.task.stretched) target = target + 2 * offset;
    Scale<Size> scale = balance(log_first, target);
    const Size sign = select(first < 0.0, Size(-1.0), Size(1.0));
    scale.first = scale.first * sign;

    state_.for_each_factor(scale, [&](int i, const Size& factor) {
      state_.current[i] = P::times_power_of_two(given[i], factor);
      if (state_.has_radius) state_.radius[i] = state_.radius[i] * abs(factor);
    });
    const Size log_num = rough_log2(sum_of<Size>(
        shape.den_size(), shape.size(), [&](int i) { return abs(P::rounded(state_.current[i])); }));
    const Size gain = state_.gain = power_of_two(-log_num);
    for (int i = shape.den_size(); i < shape.size(); ++i) {
      state_.current[i] = P::times_power_of_two(state_.current[i], gain);
      if (state_.has_radius) state_.radius[i] = state_.radius[i] * gain;
    }
    if (!State::circle_only) {
      for (int i = 0; i < shape.size(); ++i) state_.iterate(0)[i] = P::rounded(state_.current[i]);
      state_.scales[0] = scale;
    }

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
      scale = {scale.first, 1.0, 0.5};
      recorded_ratio = apply_agm_scale();
    }
    Size* recorded = state_.iterate(most_steps + 1);
    state_.for_each_factor(scale, [&](int i, const Size& factor) {
      Work& coefficient = state_.current[i];
      coefficient = select(active, P::times_power_of_two(P::tidy(next[i]), factor), coefficient);
      recorded[i] = P::rounded(coefficient);
    });
    state_.scales[most_steps + 1] = {scale.first, recorded_ratio, scale.num};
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
