// Stage 3: steps on the circle, where they cost a third as much, until the iterate is flat.
//
// The norm ‖f‖ adds the sizes of the real and imaginary parts of all harmonics, conjugates too. It
// bounds |f|, and ‖fg‖ ≤ ‖f‖‖g‖. The swing is the norm without the constant term f₀. An iterate is
// flat once a₀ is well above the swing of a. That shows A > 0, gives ε, and so ends the theorem.
#pragma once

#include "integrals/arithmetic.hpp"
#include "integrals/iterate.hpp"

namespace landen::detail {

/// Upper bounds, with a floor for underflow.
template <class T>
struct Norms {
  T swing;
  T whole;
};

template <int K, class N>
LANDEN_INLINE inline Norms<WordOf<N>> norms_of(int size, const N* f) {
  using T = WordOf<N>;
  const T sum = sum_over<T>(1, size, [&](int i) { return size_of(f[i]); });
  const T swing = sum * (2 * rounded_up<T>(size + 5)) + least_size<T, K>();
  return {swing, size_of(f[0]) + swing};
}

/// The flat iterate b/a, in the `known` lanes. Its mean is within `error` of the first integrand's.
template <class T, int K, int Capacity>
struct Flat {
  Flat(Arena<T>& arena, int size) : a(arena, size), b(arena, size) {}

  Array<Number<T, K>, Capacity> a;
  Array<Number<T, K>, Capacity> b;
  T error = 0.0;
  typename T::Mask known = T(1.0) < T(0.0);
};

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
  /// `deviation` is what the weight of a range adds to ε. A lane is given up after `most_steps`.
  CircleSteps(const Maps& maps, double eta, double deviation, int most_steps)
      : maps_(maps), eta_(eta), deviation_(deviation), most_steps_(most_steps) {
    const double slack = stage_slack<T>(den_size());
    const double of_value = maps.template errors<K>().circle_step;
    const double of_bound = maps.template errors<State::bound_words>().circle_step;
    // An allowance goes through the map, and so has to cover its own rounding too.
    rounding_ = of_value * slack / (1 - of_value);
    bound_rounding_ = of_bound * slack;
    bound_growth_ = rounded_up<T>(4) / (1 - of_bound);
    rounding_over_eta_ = of_value * slack / eta;
  }

  /// Consumes x. A lane's result is that of its own last step, so no row feels its neighbours.
  void run(State& x, Mask active, Flat<T, K, capacity>& flat, T& steps, Arena<T> arena) const {
    State next(arena, den_size());
    for (int i = 0; i < den_size(); ++i) flat.a[i] = 1.0;
    for (int i = 0; i < num_size(); ++i) flat.b[i] = 1.0;
    T e_norm = 0.0;
    T m0 = 0.0;
    T least = 1.0;
    for (int n = 0;; ++n) {
      const Norms<T> a = norms_of<K, Value>(den_size(), x.a);
      const T e = norms_of<K, Bound>(den_size(), x.e).whole;
      const T a0 = lower_bound(x.a[0]);
      // Positive at one point, and with a square that is a normal number.
      constexpr int most_bits = T::max_exponent / 2 - 2;
      active = active && least_size<T, K>() < a0 && a0 < power_of_two(T(most_bits));
      if (const Mask arrives = active && a.swing < a0 * flat_enough; any(arrives)) {
        for (int i = 0; i < den_size(); ++i) flat.a[i] = select(arrives, x.a[i], flat.a[i]);
        for (int i = 0; i < num_size(); ++i) flat.b[i] = select(arrives, x.b[i], flat.b[i]);
        e_norm = select(arrives, e, e_norm);
        m0 = select(arrives, size_of(x.m[0]), m0);
        least = select(arrives, a0 - a.swing, least);
        flat.known = flat.known || arrives;
        active = active && !arrives;
      }
      if (!any(active) || n >= most_steps_) break;

      steps = select(active, steps + 1.0, steps);
      step(x, a.whole, e, next, arena);
      const T factor = inverse_power(a0) * inverse_power(a0);
      for (int i = 0; i < den_size(); ++i) {
        x.a[i] = scaled(next.a[i], factor);
        x.e[i] = scaled(next.e[i], factor * 2.0);
      }
      for (int i = 0; i < num_size(); ++i) {
        x.b[i] = scaled(next.b[i], factor);
        x.m[i] = scaled(next.m[i], factor);
      }
    }
    // The theorem, with ε = ‖e‖/L. As M is not negative, the mean of m/a is at most m₀/L.
    const T inverse = T(1.0) / least;
    const T underflow = least_sum<T, K>();
    flat.error = max(eta_, e_norm * inverse + deviation_) *
                     ((m0 + underflow) * inverse + underflow) * rounded_up<T>(20) +
                 underflow;
  }

  /// One step, which keeps conditions (1) to (3) with constant D and G, and leaves half of E.
  /// `a` and `e` are the norms of those two.
  void step(State& x, const T& a, const T& e, State& next, Arena<T> arena) const {
    if (maps_.template needs_circle_mirror<Value>()) maps_.template mirror_on_circle<Value>(x.a);
    const T square = a * a;
    const T b_size = a * norms_of<K, Value>(num_size(), x.b).whole;
    const T allowance = rounded_product(square, rounding_);
    maps_.template circle_product<Value>(den, nullptr, x.a, square, -allowance, next.a, arena);
    maps_.template circle_product<Value>(num, x.b, x.a, b_size, -0.0, next.b, arena);

    Array<Bound, 2 * capacity> short_a(arena, 2 * den_size());
    const int needed = (maps_.template needs_circle_mirror<Bound>() ? 2 : 1) * den_size();
    for (int i = 0; K > 1 && i < needed; ++i) short_a[i] = resized<Bound>(x.a[i]);
    const Bound* bound_a = short_a;
    if constexpr (K == 1) bound_a = x.a;
    const T e_size = a * e;
    const T m_size = a * norms_of<K, Bound>(num_size(), x.m).whole;
    const T for_e = allowance + e_size * bound_rounding_;
    const T for_m = b_size * rounding_over_eta_ + m_size * bound_rounding_;
    maps_.template circle_product<Bound>(den, x.e, bound_a, e_size,
                                         rounded_product(for_e, bound_growth_), next.e, arena);
    maps_.template circle_product<Bound>(num, x.m, bound_a, m_size,
                                         rounded_product(for_m, bound_growth_), next.m, arena);
  }

 private:
  // This trades speed for tightness. Any value below 1 is valid.
  static constexpr double flat_enough = 0.4;

  constexpr int den_size() const { return maps_.shape.den_size(); }
  constexpr int num_size() const { return maps_.shape.num_size(); }

  const Maps& maps_;
  T eta_;
  T deviation_;
  int most_steps_;
  T rounding_;  // D over ‖a‖².
  T rounding_over_eta_;
  T bound_rounding_;
  T bound_growth_;
};

}  // namespace landen::detail
