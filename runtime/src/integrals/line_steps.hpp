// Stage 2: steps on the coefficients. They go on until the circle can hold the denominator, or on a
// range until the weight is 1/(1 + t²).
#pragma once

#include "integrals/arithmetic.hpp"
#include "integrals/integrand.hpp"

namespace landen::detail {

template <class T, int K, class Layout>
class LineSteps {
  static constexpr int capacity = Layout::capacity;
  using Maps = Arithmetic<T, K, Layout>;
  using State = Iterate<T, K, capacity>;
  using Value = typename State::Value;
  using Bound = typename State::Bound;
  using Mask = typename T::Mask;
  static constexpr int bound_words = State::bound_words;
  static constexpr auto den = Maps::den;
  static constexpr auto num = Maps::num;

 public:
  LineSteps(const Maps& maps, const generated::AgmSchedule& agm, double eta)
      : maps_(maps),
        agm_(agm),
        over_eta_(1 / eta),
        of_step_(maps.template errors<K>().step, maps.template errors<bound_words>().step, eta,
                 den_size()),
        of_move_(maps.template errors<K>().to_circle, maps.template errors<bound_words>().to_circle,
                 eta, den_size()) {}

  /// Makes E and M for the integrand, which is in x.a and x.b. Its radii are a step's D and G.
  void begin(const Integrand<T, K, Layout>& given, State& x, Arena<T> arena) const {
    const T least = least_sum<T, K>();
    const T slack = stage_slack<T>(den_size());
    Array<T, capacity> sizes(arena, den_size());
    Array<T, capacity> even(arena, den_size());
    for (int k = 0; k < num_size(); ++k) sizes[k] = size_of(x.b[k]) + least;
    if (given.has_radii) add_numerator_errors(given, sizes, arena);
    even_majorant(num_size(), sizes, even);
    for (int k = 0; k < num_size(); ++k) x.m[k] = is_even_power(k) ? even[k] * slack : T(0.0);
    for (int k = 0; k < den_size(); ++k) x.e[k] = 0.0;
    if (!given.has_radii) return;

    // D covers the radii, and the rounding of its own subtraction.
    constexpr double rounding = rounding_of_sum<T, K, 2>.error;
    for (int k = 0; k < den_size(); ++k)
      sizes[k] = given.a_radius[k] + size_of(x.a[k]) * rounding + least;
    even_majorant(den_size(), sizes, even);
    for (int k = 0; k < den_size(); ++k) {
      if (!is_even_power(k)) continue;
      const T allowance = rounded_product(even[k], slack * (1 / (1 - rounding)));
      x.a[k] = x.a[k] - Value(allowance);
      x.e[k] = allowance * 2.0;
    }
  }

  /// Steps while `alive` lanes need it. Returns the lanes in which every iterate was positive at a
  /// point. The others, and those that are ready, keep their iterate, so no row feels its
  /// neighbours.
  Mask run(State& x, Mask alive, bool is_exact, T& steps, Arena<T> arena) const {
    State next(arena, den_size());
    const auto is_positive_at_the_ends = [&] {
      const T least = least_size<T, K>();
      return least < lower_bound(x.a[0]) && least < lower_bound(x.a[den_size() - 1]);
    };
    const int most = maps_.is_range() ? agm_.steps : most_steps;
    alive = alive && is_positive_at_the_ends();
#pragma GCC unroll 1
    for (int n = 0; n < most; ++n) {
      const Mask active = maps_.is_range() ? alive : alive && !suits_circle(x);
      if (!any(active)) break;
      step(n, x, is_exact && n == 0, next, arena);
      const Mask is_in_range = rescale(n, next, active, x);
      alive = alive && (is_in_range || !active) && is_positive_at_the_ends();
      steps = select(active, steps + 1.0, steps);
    }
    return alive;
  }

  /// Step n, which keeps conditions (1) to (3). It writes the mirrors of x.
  void step(int n, State& x, bool e_is_zero, State& next, Arena<T> arena) const {
    Array<T, 2 * capacity> w(arena, 2 * den_size());
    Array<T, 2 * capacity> v(arena, 2 * num_size());
    const auto [w_floor, v_floor] = measure(x, of_step_, w, v);
    maps_.mirror_sizes(den, n, w_floor, w);
    maps_.mirror_sizes(num, n, v_floor, v);
    Array<T, capacity> sizes(arena, den_size());
    Array<T, capacity> even(arena, den_size());

    maps_.mirror(den, n, static_cast<Value*>(x.a));
    Array<Bound, 2 * capacity> short_a(arena, 2 * den_size());
    for (int k = 0; K > 1 && k < 2 * den_size(); ++k) short_a[k] = resized<Bound>(x.a[k]);
    const Bound* bound_a = short_a;
    if constexpr (K == 1) bound_a = x.a;

    maps_.series(den, nullptr, w, sizes);
    even_majorant(den_size(), sizes, even);
    maps_.template step<Value>(den, n, nullptr, x.a, {sizes, 1.0, even, -of_step_.for_a}, next.a,
                               arena);
    maps_.template mirror<Bound>(den, n, x.e);
    maps_.template step<Bound>(den, n, x.e, e_is_zero && bound_words == 1 ? nullptr : bound_a,
                               {sizes, T(1.0) / of_step_.e_weight, even, of_step_.for_e}, next.e,
                               arena);

    maps_.series(num, v, w, sizes);
    even_majorant(num_size(), sizes, even);
    maps_.template mirror<Value>(num, n, x.b);
    maps_.template step<Value>(num, n, x.b, x.a, {sizes, T(1.0) / of_step_.b_weight, nullptr, 0.0},
                               next.b, arena);
    maps_.template mirror<Bound>(num, n, x.m);
    maps_.template step<Bound>(num, n, x.m, bound_a, {sizes, 1.0, even, of_step_.for_m}, next.m,
                               arena);
  }

  /// A step of the theorem in which the exact map is a change of basis.
  void move_to_circle(const State& x, State& circle, Arena<T> arena) const {
    Array<T, capacity> w(arena, den_size());
    Array<T, capacity> v(arena, num_size());
    measure(x, of_move_, w, v);
    const T w_size = maps_.circle_size(den, w);
    const T v_size = maps_.circle_size(num, v);
    const auto times = [](const T& size, const T& factor) { return rounded_product(size, factor); };
    maps_.template to_circle<Value>(den, x.a, w_size, -times(w_size, of_move_.for_a), circle.a);
    maps_.template to_circle<Bound>(den, x.e, w_size / of_move_.e_weight,
                                    times(w_size, of_move_.for_e), circle.e);
    maps_.template to_circle<Value>(num, x.b, v_size / of_move_.b_weight, -0.0, circle.b);
    maps_.template to_circle<Bound>(num, x.m, v_size, times(v_size, of_move_.for_m), circle.m);
  }

 private:
  // Poles of size 2^s take about log s steps, and a degree p adds log p.
  static constexpr int most_steps = K == 1 ? 8 : 28;

  constexpr int den_size() const { return maps_.shape.den_size(); }
  constexpr int num_size() const { return maps_.shape.num_size(); }
  constexpr bool is_even_power(int k) const { return maps_.shape.form != Form::line || k % 2 == 0; }

  void even_majorant(int size, const T* sizes, T* even) const {
    if (maps_.shape.form == Form::line) return make_even(size, sizes, even);
    for (int k = 0; k < size; ++k) even[k] = sizes[k];
  }

  // M gains G for the true numerator's sake, and G/η for the error.
  void add_numerator_errors(const Integrand<T, K, Layout>& given, T* sizes, Arena<T> arena) const {
    Array<T, capacity> errors(arena, num_size());
    for (int k = 0; k < num_size(); ++k) errors[k] = given.b_radius[k] + least_sum<T, K>();
    // The AGM's weight differs from 1/|t| by a factor within 1 + truncation·(s + 1/s).
    const T truncation = power_of_two(
        T(agm_.log2_truncation > T::min_exponent ? agm_.log2_truncation : T::min_exponent));
    for (int k = 1; maps_.is_range() && k + 1 < num_size(); ++k) {
      const T part = (sizes[k] + given.b_radius[k]) * truncation;
      errors[k - 1] = errors[k - 1] + part;
      errors[k + 1] = errors[k + 1] + part;
    }
    for (int k = 0; k < num_size(); ++k) sizes[k] = sizes[k] + errors[k] * (over_eta_ + 1.0);
  }

  struct Floors {
    T w;
    T v;
  };

  // The floors make underflow negligible beside rounding. On a range, a power of c that underflowed
  // meets a weight below 2^degree and the largest coefficients, so there the floors grow with
  // those.
  Floors measure(const State& x, const Allowance<T, K>& allowance, T* w, T* v) const {
    for (int k = 0; k < den_size(); ++k) {
      w[k] = K == 1 ? size_of(x.a[k]) + size_of(x.e[k])
                    : size_of(x.a[k]) + size_of(x.e[k]) * allowance.e_weight;
    }
    for (int k = 0; k < num_size(); ++k)
      v[k] = size_of(x.b[k]) * allowance.b_weight + size_of(x.m[k]);
    const T least = least_size<T, K>();
    Floors floors{least, least * allowance.b_weight};
    if (maps_.is_range()) {
      const T scale = least * power_of_two(T(den_size() - 1));
      floors = {
          scale * (sum_over<T>(0, den_size(), [&](int k) { return w[k]; }) + 1.0),
          scale * (sum_over<T>(0, num_size(), [&](int k) { return v[k]; }) + allowance.b_weight)};
    }
    for (int k = 0; k < den_size(); ++k) w[k] = w[k] + floors.w;
    for (int k = 0; k < num_size(); ++k) v[k] = v[k] + floors.v;
    return floors;
  }

  // The circle rounds A alike at every x, so A over (1 + x²)^(p/2) must not vary too much. The
  // limit trades speed for tightness, and has no part in the proof.
  Mask suits_circle(const State& x) const {
    const T middle = sum_over<T>(0, den_size(), [&](int k) { return abs(leading(x.a[k])); }) *
                     power_of_two(T(-maps_.space(den).top_harmonic()));
    const T first = leading(x.a[0]);
    const T last = leading(x.a[den_size() - 1]);
    const double degree = maps_.shape.degree;
    const double limit = 4 + (K == 1 ? 256 / degree : 65536 / (degree * degree));
    return max(max(first, last), middle) < min(min(first, last), middle) * limit;
  }

  // Scales the variable and all four polynomials by powers of two, into x.
  Mask rescale(int n, State& next, Mask active, State& x) const {
    const int last = den_size() - 1;
    if (maps_.is_range() && n == 0) {  // The weight's first step ends in s -> 1/s.
      for (int k = 0; 2 * k < last; ++k) {
        std::swap(next.a[k], next.a[last - k]);
        std::swap(next.b[k], next.b[last - k]);
        std::swap(next.e[k], next.e[last - k]);
        std::swap(next.m[k], next.m[last - k]);
      }
    }
    const T low = exponent(leading(next.a[0]));
    const T high = exponent(leading(next.a[last]));
    const T unit =
        maps_.is_range() ? T(0.0) : nearest_integer((low - high) * (1.0 / maps_.shape.degree));
    const T ratio = maps_.is_range() ? T(agm_.step[n].log2_scale) : unit * T(maps_.shape.stride());
    const T first =
        maps_.is_range() ? nearest_integer((low + high + ratio * T(last)) * -0.5) : -low;

    const T step = power_of_two(ratio);
    const T dx = power_of_two(unit);
    T factor = power_of_two(first);
    const auto keep = [&](auto& to, const auto& from, const T& by) {
      to = maps_.is_range() ? scaled(from, by) : select(active, scaled(from, by), to);
    };
    for (int k = 0; k <= last; ++k, factor = factor * step) {
      keep(x.a[k], next.a[k], factor);
      keep(x.e[k], next.e[k], factor);
      if (k >= num_size()) continue;
      // This lies between two of A's factors.
      const T num_factor = maps_.is_range() ? factor : factor * dx;
      keep(x.b[k], next.b[k], num_factor);
      keep(x.m[k], next.m[k], num_factor);
    }
    return are_normal_powers(first, ratio, den_size());
  }

  const Maps& maps_;
  const generated::AgmSchedule& agm_;
  T over_eta_;
  Allowance<T, K> of_step_;
  Allowance<T, K> of_move_;
};

}  // namespace landen::detail
