// Stage 3: the last steps, on the circle, where they cost half as much and need no rescaling.
//
// The integral is a multiple of the mean of b/a. With S the oscillation of a, and L <= a, the
// mean is b0/a0 up to |b - (b0/a0) a| S / (a0 L). As a is well away from zero, plain norms bound
// the rounding of these steps.
#pragma once

#include "pass/approach.hpp"

namespace landen::detail {

template <class State>
class Finish {
  using Work = typename State::Work;
  using Size = typename State::Size;
  using Mask = typename State::Mask;
  using P = Precision<Work>;

 public:
  /// Consumes `current`, which is also iterate `last`, and sets `derivative` for it.
  Finish(State& state, int last, Mask active) : state_(state), circle_(state.next) {
    const int split = state.shape.den_size();
    const double unit = state.unit();
    Size sizes[2];
    move_to_circle(state.iterate(last), sizes);
    seed_derivative();

    Work top = circle_[split];
    Work bottom = circle_[0];
    Size least = 0.0;   // A lower bound for a.
    Size height = 0.0;  // An upper bound for |b/a|, which no step raises.
    Size rounding = 0.0;
#pragma GCC unroll 1
    for (int n = 0; n <= most_steps; ++n) {
      const Size a0 = P::rounded(circle_[0]);
      const Size b0 = abs(P::rounded(circle_[split]));
      const Size a_swing = oscillation(circle_, split);
      const Size b_swing = oscillation(circle_ + split, state.shape.num_size());
      least = max(least * least, a0 - a_swing);
      const Size inverse = Size(1.0) / (a0 * least);
      const Size ceiling = (b0 + b_swing) * a0 * inverse;
      height = n == 0 ? ceiling : select(height < ceiling, height, ceiling);
      rounding = rounding + (sizes[1] + height * sizes[0]) * a0 * inverse * unit;

      const Size mean_size = b0 * least * inverse;
      const Size truncation = (b_swing + mean_size * a_swing) * a_swing * inverse;
      top = select(active, circle_[split], top);
      bottom = select(active, circle_[0], bottom);
      error = select(active, truncation + rounding, error);
      active = active && max(mean_size * (state.task.rel_tol / 4), rounding) < truncation;
      if (!any(active) || n == most_steps) break;

      steps = select(active, steps + 1.0, steps);
      sizes[0] = (a0 + a_swing) * (a0 + a_swing);
      sizes[1] = (a0 + a_swing) * (b0 + b_swing);
      state.maps.circle_step(circle_, state.current);
      for (int i = 0; i < state.shape.size(); ++i) circle_[i] = P::tidy(state.current[i]);
    }
    mean = top / bottom;
  }

  Work mean = 0.0;
  Size error = 0.0;
  Size steps = 0.0;

 private:
  // a0 starts within √2 of 1 and squares at each step, which a double holds for this long.
  static constexpr int most_steps = 9;

  void move_to_circle(const Size* rounded, Size* sizes) {
    const int size = state_.shape.size();
    state_.maps.to_circle(state_.current, circle_);
    shrink_ = power_of_two(-rough_log2(P::rounded(P::tidy(circle_[0]))));
    Size* absolute = state_.spare[0];
    for (int i = 0; i < size; ++i) {
      circle_[i] = P::times_power_of_two(P::tidy(circle_[i]), shrink_);
      absolute[i] = abs(rounded[i]);
    }
    state_.maps.circle_size(absolute, sizes);
    sizes[0] = sizes[0] * shrink_;
    sizes[1] = sizes[1] * shrink_;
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
};

}  // namespace landen::detail
