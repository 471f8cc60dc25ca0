// Stage 2: steps on the coefficients, with E and M beside A and B. They go on until the circle can
// hold the denominator, and on a range until the weight is 1/(1 + t²).
#pragma once

#include "integrals/line_maps.hpp"
#include "integrals/on_coefficients.hpp"
#include "integrals/tuning.hpp"

namespace landen::detail {

/// A has K > 1 words. B has as many, or those of the bounds.
template <class T, int K, int NumWords, class Layout>
class LineSteps {
  static constexpr int capacity = Layout::capacity;

 public:
  using Maps = LineMaps<T, K, Layout>;
  using State = Iterate<T, K, NumWords, capacity>;
  using Given = Integrand<T, K, NumWords, Layout>;

  LineSteps(const Maps& maps, const Tuning& tuning)
      : maps_(maps), tuning_(tuning), over_eta_(1 / tuning.eta) {}

  /// From the integrand in x.a and x.b. Lanes that are ready keep their iterate, so no row feels
  /// its neighbours.
  Disturbance<T> run(const Given& given, State& x, T& steps, Arena<T> arena) const {
    begin(given, x, arena);
    Mask alive = given.is_in_range && has_positive_ends<K>(maps_.shape, &x.a[0]);
    const Mask active = lanes_to_step(0, x, alive);
    if (any(active)) take_steps(x, !given.has_radii, alive, steps, arena);
    const Mask is_disturbed = given.has_radii ? alive : active;
    return {alive, is_disturbed, 0.0, select(is_disturbed, T(tuning_.eta), T(0.0))};
  }

  /// Makes E and M for the integrand. Its radii are a step's D and G.
  void begin(const Given& given, State& x, Arena<T> arena) const {
    const T slack = stage_slack<T>(den_size());
    Array<T, capacity> sizes(arena, den_size());
    Array<T, capacity> even(arena, den_size());
    numerator_sizes<T, K>(maps_.shape, given, *tuning_.agm, over_eta_, sizes);
    even_majorant(num_size(), sizes, even);
    for (int k = 0; k < num_size(); ++k) x.m[k] = is_even_power(k) ? even[k] * slack : T(0.0);
    for (int k = 0; k < den_size(); ++k) x.e[k] = 0.0;
    if (!given.has_radii) return;

    // D covers the radii, and the rounding of its own subtraction.
    constexpr double rounding = rounding_of_sum<T, K, 2>.error;
    for (int k = 0; k < den_size(); ++k)
      sizes[k] = given.a_radius[k] + size_of(x.a[k]) * rounding + least_sum<T, K>();
    even_majorant(den_size(), sizes, even);
    for (int k = 0; k < den_size(); ++k) {
      if (!is_even_power(k)) continue;
      const T allowance = rounded_product(even[k], slack * (1 / (1 - rounding)));
      x.a[k] = x.a[k] - Den(allowance);
      x.e[k] = allowance * 2.0;
    }
  }

  /// Step n, which keeps conditions (3) to (5). It writes the mirrors of x.
  void step(int n, State& x, bool e_is_zero, State& next, Arena<T> arena) const {
    const bool is_long = NumWords == K || tuning_.is_long_on_line;
    const double slack = stage_slack<T>(den_size());
    const double of_bound = maps_.template error<bound_words>();
    const double of_a = is_long ? maps_.template error<K>() : maps_.template error<bound_words>(2);
    const double ratio = maps_.template error<NumWords>() / (tuning_.eta * of_bound);
    const double e_weight = is_long ? of_bound / of_a : 1;
    const double b_weight = ratio > 1 ? ratio : 1;
    // These turn sizes into D; into 2D and E's own rounding; and into G/η and M's own rounding. An
    // allowance goes through the map, and so has to cover its own rounding too. In one word, a
    // polynomial and its bound each round by their own share of the size. In more, each by all of
    // it.
    const double for_a = of_a * slack / (1 - of_a);
    const double for_e = (is_long ? 3 : 2) * for_a * rounded_up<T>(4) / (1 - of_bound);
    const double for_m = (NumWords == 1 ? 1 : 2) * of_bound * slack / (1 - of_bound);

    // The floors make underflow negligible beside rounding.
    Array<T, 2 * capacity> w(arena, 2 * den_size());
    Array<T, 2 * capacity> v(arena, 2 * num_size());
    const T w_floor =
        maps_.is_range() && tuning_.has_low_floors ? least_sum<T, K>() : least_size<T, K>();
    const T v_floor = w_floor * b_weight;
    for (int k = 0; k < den_size(); ++k)
      w[k] = size_of(x.a[k]) + size_of(x.e[k]) * e_weight + w_floor;
    for (int k = 0; k < num_size(); ++k)
      v[k] = size_of(x.b[k]) * b_weight + size_of(x.m[k]) + v_floor;
    maps_.mirror_sizes(den, n, w_floor, w);
    maps_.mirror_sizes(num, n, v_floor, v);
    Array<T, capacity> sizes(arena, den_size());
    Array<T, capacity> even(arena, den_size());

    maps_.template mirror<Den>(den, n, x.a);
    Array<Bound, 2 * capacity> short_a(arena, 2 * den_size());
    for (int k = 0; k < 2 * den_size(); ++k) short_a[k] = resized<Bound>(x.a[k]);

    sizes_of_series(den, nullptr, w, 1, sizes, even);
    if (is_long) {
      maps_.template step<Den>(den, n, nullptr, x.a, {sizes, 1.0, even, -for_a}, next.a, arena);
    } else {
      maps_.template step<Bound>(den, n, nullptr, short_a, {sizes, 1.0, even, -for_a}, next.e,
                                 arena);
      for (int k = 0; k < den_size(); ++k) next.a[k] = resized<Den>(next.e[k]);
    }
    maps_.template mirror<Bound>(den, n, x.e);
    maps_.template step<Bound>(den, n, x.e, e_is_zero && bound_words == 1 ? nullptr : &short_a[0],
                               {sizes, 1 / e_weight, even, for_e}, next.e, arena);

    sizes_of_series(num, v, w, b_weight, sizes, even);
    maps_.template mirror<Num>(num, n, x.b);
    if constexpr (NumWords == K) {
      maps_.template step<Num>(num, n, x.b, x.a, {sizes, 1 / b_weight, nullptr, 0.0}, next.b,
                               arena);
    } else {
      maps_.template step<Num>(num, n, x.b, short_a, {sizes, 1 / b_weight, nullptr, 0.0}, next.b,
                               arena);
    }
    maps_.template mirror<Bound>(num, n, x.m);
    maps_.template step<Bound>(num, n, x.m, short_a, {sizes, 1.0, even, for_m}, next.m, arena);
  }

 private:
  using Den = typename State::Den;
  using Num = typename State::Num;
  using Bound = typename State::Bound;
  using Mask = typename T::Mask;
  static constexpr int bound_words = State::bound_words;

  constexpr int den_size() const { return maps_.shape.den_size(); }
  constexpr int num_size() const { return maps_.shape.num_size(); }
  constexpr bool is_even_power(int k) const { return maps_.shape.form != Form::line || k % 2 == 0; }

  void even_majorant(int size, const T* sizes, T* even) const {
    if (maps_.shape.form == Form::line) return make_even(size, sizes, even);
    for (int k = 0; k < size; ++k) even[k] = sizes[k];
  }

  // On a range, a weight that has underflowed may meet any term of the series. And the product of
  // two low floors is below ψ/u.
  void sizes_of_series(Half half, const T* u, const T* w, double weight, T* sizes, T* even) const {
    const int size = space_of(maps_.shape, half).size();
    maps_.series(half, u, w, sizes);
    if (maps_.is_range()) {
      const T floor = (sum_over<T>(0, size, [&](int d) { return sizes[d]; }) +
                       weight / unit_roundoff<T>)*least_sum<T, K>();
      for (int d = 0; d < size; ++d) sizes[d] = sizes[d] + floor;
    }
    even_majorant(size, sizes, even);
  }

  // Most vectors need none, so this stays out of their way.
  [[gnu::noinline]] LANDEN_FLATTEN void take_steps(State& x, bool is_exact, Mask& alive, T& steps,
                                                   Arena<T> arena) const {
    State next(arena, den_size());
    const int most = (maps_.is_range() ? tuning_.agm->steps : 0) +
                     (!maps_.is_range() || is_high(maps_.shape) ? tuning_.most_line_steps : 0);
#pragma GCC unroll 1
    for (int n = 0; n < most; ++n) {
      const Mask active = lanes_to_step(n, x, alive);
      if (!any(active)) return;
      step(n, x, is_exact && n == 0, next, arena);
      const Mask is_in_range = rescale(maps_.shape, *tuning_.agm, n, next, active, x);
      alive = alive && (is_in_range || !active) && has_positive_ends<K>(maps_.shape, &x.a[0]);
      steps = select(active, steps + 1.0, steps);
    }
  }

  // The circle rounds A alike at every x.
  Mask lanes_to_step(int n, const State& x, Mask alive) const {
    if (maps_.is_range() && n < tuning_.agm->steps) return alive;
    const T middle = sum_over<T>(0, den_size(), [&](int k) { return abs(leading(x.a[k])); }) *
                     power_of_two(T(-0.5 * maps_.shape.degree));
    const T first = leading(x.a[0]);
    const T last = leading(x.a[den_size() - 1]);
    return alive &&
           min(min(first, last), middle) * tuning_.most_spread < max(max(first, last), middle);
  }

  const Maps& maps_;
  const Tuning& tuning_;
  T over_eta_;
};

}  // namespace landen::detail
