// Stage 3: steps on the circle, where they cost a third as much, until the mean of b/a is known.
//
// The norm ‖f‖ adds the sizes of the real and imaginary parts of all harmonics, conjugates too. It
// bounds |f|, and ‖fg‖ ≤ ‖f‖‖g‖. The swing is the norm without the constant term f₀. An iterate is
// flat once a₀ exceeds the swing of a. That ends the theorem's part, and E and M with it; a lower
// bound L of a is enough to follow the remaining steps.
#pragma once

#include "integrals/arithmetic.hpp"
#include "integrals/iterate.hpp"

namespace landen::detail {

template <class T, int K, class Layout>
class CircleSteps {
  static constexpr int capacity = Layout::capacity;
  using Maps = Arithmetic<T, K, Layout>;
  using State = Iterate<T, K, capacity>;
  using Value = typename State::Value;
  using Bound = typename State::Bound;
  using Mask = typename T::Mask;
  static constexpr auto den = Maps::den;
  static constexpr auto num = Maps::num;

 public:
  /// The mean of the first integrand is within `error` of top/bottom, in the `known` lanes.
  struct Mean {
    Value top;
    Value bottom;
    T error;
    Mask known;
  };

  /// Upper bounds, with floors for underflow.
  struct Norms {
    T swing;
    T whole;
  };

  /// `deviation` is what the weight of a range adds to ε. A lane is given up if it is not flat
  /// after `most_steps`, and stops once the rest of the iteration is below the relative
  /// `tolerance`.
  CircleSteps(const Maps& maps, double eta, double deviation, double tolerance, int most_steps)
      : maps_(maps),
        eta_(eta),
        deviation_(deviation),
        tolerance_(tolerance),
        most_steps_(most_steps) {
    const double of_value = maps.template errors<K>().circle_step;
    const double of_bound = maps.template errors<State::bound_words>().circle_step;
    // An allowance goes through the map, and so has to cover its own rounding too.
    rounding_ = of_value * slack() / (1 - of_value);
    bound_rounding_ = of_bound * slack();
    bound_growth_ = rounded_up<T>(4) / (1 - of_bound);
    rounding_over_eta_ = of_value * slack() / eta;
  }

  /// Consumes x.
  Mean run(State& x, Mask active, T& steps, Arena<T> arena) const {
    State next(arena, den_size());
    const Mask nowhere = T(1.0) < T(0.0);
    Mask flat = nowhere;
    Ends ends{};
    Last last{};
    T least = 0.0;
    T later_rounding = 0.0;
    T worst_condition = 0.0;
    Mask stopped = nowhere;
    for (int n = 0;; ++n) {
      const Norms a = norms<Value>(den, x.a);
      const Norms b = norms<Value>(num, x.b);
      const T a0 = lower_bound(x.a[0]);
      // Positive at one point, and with a square that is a normal number.
      active = active && least_size<T, K>() < a0 && a0 < power_of_two(T(T::max_exponent / 2 - 2));
      least = max(a0 - a.swing, least);

      Norms e{};
      Norms m{};
      const Mask was_open = active && !flat;
      if (any(was_open)) {
        e = norms<Bound>(den, x.e);
        m = norms<Bound>(num, x.m);
        const Mask arrives = was_open && a.swing < a0 * flat_enough;
        ends = {select(arrives, e.whole, ends.e), select(arrives, size_of(x.m[0]), ends.m0),
                select(arrives, least, ends.least)};
        flat = flat || arrives;
      }
      if (any(active && flat)) {
        const T b0 = abs(leading(x.b[0]));
        const T allowed = max(b0 * tolerance_, b.whole * rounding_) * a0 * least;
        const Mask stops = active && flat &&
                           ((b.swing * a0 + b0 * a.swing) * a.swing <= allowed ||
                            T(most_steps_ + most_flat_steps) <= T(n));
        last = {select(stops, x.b[0], last.top), select(stops, x.a[0], last.bottom),
                select(stops, a.swing, last.a_swing), select(stops, b.swing, last.b_swing),
                select(stops, least, last.least)};
        stopped = stopped || stops;
        active = active && !stops;
        // With κ = ‖a‖/L, the coming step disturbs a by 2gκ² and the mean by 3gκ²‖b‖/L, at most.
        const T inverse = T(1.0) / least;
        const T kappa = a.whole * inverse;
        const T condition = select(active && flat, kappa * kappa, T(0.0));
        later_rounding = select(active && flat, later_rounding + condition * (b.whole * inverse),
                                later_rounding);
        worst_condition = max(worst_condition, condition);
      }
      if (n >= most_steps_) active = active && flat;
      if (!any(active)) break;

      steps = select(active, steps + 1.0, steps);
      const bool with_bounds = any(active && !flat);
      const T factor = power_of_two(exponent(a0) * -2.0);
      const T allowance = step(x, a, b, with_bounds, e, m, next, arena);
      for (int i = 0; i < den_size(); ++i) x.a[i] = scaled(next.a[i], factor);
      for (int i = 0; i < num_size(); ++i) x.b[i] = scaled(next.b[i], factor);
      if (with_bounds) {
        for (int i = 0; i < den_size(); ++i) x.e[i] = scaled(next.e[i], factor * 2.0);
        for (int i = 0; i < num_size(); ++i) x.m[i] = scaled(next.m[i], factor);
      }
      // H ≥ L², less 2D. L may have rounded up once, and this line rounds twice before it
      // subtracts.
      least = select(flat, (least * least * (1 - 6 * unit_roundoff<T>)-allowance * 2.0) * factor,
                     T(0.0));
    }
    return enclose(ends, last, later_rounding, worst_condition, stopped);
  }

  template <class N>
  Norms norms(typename Maps::Half half, const N* f) const {
    const T sum = sum_over<T>(1, maps_.space(half).size(), [&](int i) { return size_of(f[i]); });
    const T swing = sum * (2 * rounded_up<T>(den_size() + 5)) + least_size<T, K>();
    return {swing, size_of(f[0]) + swing};
  }

  /// One step, which keeps conditions (1) to (4) with constant D and G, and returns D. It leaves
  /// half of E. Without `with_bounds`, it leaves E and M alone.
  T step(State& x, const Norms& a, const Norms& b, bool with_bounds, const Norms& e, const Norms& m,
         State& next, Arena<T> arena) const {
    if (maps_.template needs_circle_mirror<Value>()) maps_.template mirror_on_circle<Value>(x.a);
    const T square = a.whole * a.whole;
    const T allowance = rounded_product(square, rounding_);
    maps_.template circle_product<Value>(den, nullptr, x.a, square, -allowance, next.a, arena);
    maps_.template circle_product<Value>(num, x.b, x.a, a.whole * b.whole, -0.0, next.b, arena);
    if (!with_bounds) return allowance;

    Array<Bound, 2 * capacity> short_a(arena, 2 * den_size());
    const int needed = (maps_.template needs_circle_mirror<Bound>() ? 2 : 1) * den_size();
    for (int i = 0; K > 1 && i < needed; ++i) short_a[i] = resized<Bound>(x.a[i]);
    const Bound* bound_a = short_a;
    if constexpr (K == 1) bound_a = x.a;
    const T e_size = a.whole * e.whole;
    const T m_size = a.whole * m.whole;
    const T for_e = allowance + e_size * bound_rounding_;
    const T for_m = a.whole * b.whole * rounding_over_eta_ + m_size * bound_rounding_;
    maps_.template circle_product<Bound>(den, x.e, bound_a, e_size,
                                         rounded_product(for_e, bound_growth_), next.e, arena);
    maps_.template circle_product<Bound>(num, x.m, bound_a, m_size,
                                         rounded_product(for_m, bound_growth_), next.m, arena);
    return allowance;
  }

 private:
  // These two trade speed for tightness, and have no part in the proof.
  static constexpr double flat_enough = 0.4;
  static constexpr int most_flat_steps = 16;

  // Of the first flat iterate.
  struct Ends {
    T e = 0.0;
    T m0 = 0.0;
    T least = 1.0;
  };
  // Of the iterate that gives the value.
  struct Last {
    Value top = 0.0;
    Value bottom = 1.0;
    T a_swing = 0.0;
    T b_swing = 0.0;
    T least = 1.0;
  };

  constexpr int den_size() const { return maps_.shape.den_size(); }
  constexpr int num_size() const { return maps_.shape.num_size(); }
  constexpr double slack() const { return stage_slack<T>(den_size()); }

  Mean enclose(const Ends& ends, const Last& last, const T& later_rounding,
               const T& worst_condition, Mask stopped) const {
    const T least = least_sum<T, K>();
    // The theorem, with ε = ‖e‖/L. As M is not negative, the mean of m/a is at most m₀/L.
    const T inverse = T(1.0) / ends.least;
    const T theorem =
        max(eta_, ends.e * inverse + deviation_) * ((ends.m0 + least) * inverse + least);
    // b - (b₀/a₀)a has mean zero, and 1/a is within swing/(a₀L) of 1/a₀.
    const T last_inverse = T(1.0) / last.least;
    const T flatness = last.a_swing * last_inverse;
    const T rest = (last.b_swing + size_of(last.top) * flatness) * last_inverse * flatness;
    // No later step disturbed a by more than 1/16.
    const T later = later_rounding * rounding_ * (3 * 16.0 / 15);
    const Mask is_undisturbed = worst_condition * rounding_ * slack() < 1.0 / 32;
    return {last.top, last.bottom,
            (theorem + rest + later + least) * rounded_up<T>(32 + most_steps_ + most_flat_steps),
            stopped && is_undisturbed};
  }

  const Maps& maps_;
  T eta_;
  T deviation_;
  T tolerance_;
  int most_steps_;
  T rounding_;  // g: D over ‖a‖², which is at least G over ‖a‖‖b‖.
  T rounding_over_eta_;
  T bound_rounding_;
  T bound_growth_;
};

}  // namespace landen::detail
