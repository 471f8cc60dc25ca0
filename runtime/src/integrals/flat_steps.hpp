// Stage 4: steps on a flat iterate, until the mean of b/a is known. A lower bound L of a is
// enough to follow them. They lose little, so one word fewer often does.
#pragma once

#include "integrals/circle_steps.hpp"

namespace landen::detail {

template <class T, int K, class Layout>
class FlatSteps {
  static constexpr int capacity = Layout::capacity;
  using Maps = CircleMaps<T, K, Layout>;
  using Value = Number<T, K>;
  using Mask = typename T::Mask;
  static constexpr int fewer = words_of_bounds(K);

 public:
  /// The mean of the flat iterate is within `error` of top/bottom, in the `known` lanes.
  struct Mean {
    Value top = 0.0;
    Value bottom = 1.0;
    T error = 0.0;
    Mask known = T(1.0) < T(0.0);
  };

  /// A lane stops once the rest of the iteration is below the relative `tolerance`.
  FlatSteps(const Maps& maps, double tolerance)
      : maps_(maps),
        tolerance_(tolerance),
        nearly_done_(__builtin_sqrt(tolerance + unit_roundoff<T>)),
        in_all_words_(rounding_in<K>()),
        in_fewer_words_(rounding_in<fewer>()) {}

  Mean run(const Flat<T, K>& flat, T& steps, Arena<T> arena) const {
    Mean mean;
    Mask needs_all = flat.known;
    if constexpr (K > 1) {
      // About what the steps would add to the error. This choice has no part in the proof.
      const T loss = flat.b_norm * in_fewer_words_ * 16.0;
      const Mask fewer_do = flat.known && loss < abs(leading(flat.b[0])) * tolerance_;
      if (any(fewer_do)) run_in<fewer>(flat, fewer_do, in_fewer_words_, mean, steps, arena);
      needs_all = flat.known && !fewer_do;
      if (!any(needs_all)) return mean;
    }
    run_in<K>(flat, needs_all, in_all_words_, mean, steps, arena);
    return mean;
  }

 private:
  static constexpr int most_steps = 16;

  constexpr int den_size() const { return maps_.shape.den_size(); }
  constexpr int num_size() const { return maps_.shape.num_size(); }

  // g: a step is off by at most g‖a‖² in the denominator, and g‖a‖‖b‖ in the numerator.
  template <int J>
  double rounding_in() const {
    return maps_.template product_error<J>(Factors::other, J < K ? 2 : 0);
  }

  template <int J>
  void run_in(const Flat<T, K>& flat, Mask active, const T& g, Mean& mean, T& steps,
              Arena<T> arena) const {
    using N = Number<T, J>;
    Array<N, capacity> x_a(arena, den_size());
    Array<N, capacity> x_b(arena, num_size());
    Array<N, capacity> mirror(arena, den_size());
    for (int i = 0; i < den_size(); ++i) x_a[i] = resized<N>(flat.a[i]);
    for (int i = 0; i < num_size(); ++i) x_b[i] = resized<N>(flat.b[i]);

    // With κ = ‖a‖/L, a step disturbs a by a share of at most gκ². If that is below 1/16, it moves
    // the mean by at most 16/15 of gκ(κ + 1)‖b‖/L. The share rounds, so it is held to half of that.
    T moved = 0.0;
    T b_norm = flat.b_norm;
    const auto count_a_step = [&](const T& a_norm, const T& inverse) {
      const T kappa = a_norm * inverse;
      const T share = (kappa * kappa + kappa) * g;
      active = active && share < 1.0 / 32;
      moved = moved + share * (b_norm * inverse);
    };
    Norms<T> a{flat.a_swing, size_of(flat.a[0]) + flat.a_swing};
    if constexpr (J < K) {  // To drop a word does less than a step, as g includes the cut.
      count_a_step(a.whole, T(1.0) / (lower_bound(flat.a[0]) - a.swing));
      a = norms_of<K, N>(den_size(), x_a);
    }

    T least = 0.0;
    for (int n = 0;; ++n) {
      const T a0 = lower_bound(x_a[0]);
      least = max(a0 - a.swing, least);
      active = active && least_size<T, K>() < least;
      const T inverse = T(1.0) / least;
      const bool is_last = n == most_steps;
      if (const Mask asked = is_last ? active : active && a.swing < a0 * nearly_done_; any(asked)) {
        // b - (b₀/a₀)a has mean zero, and 1/a is within swing/(a₀L) of 1/a₀.
        const Norms<T> b = norms_of<K, N>(num_size(), x_b);
        const T b0 = size_of(x_b[0]);
        const T flatness = a.swing * inverse;
        const T rest = (b.swing + b0 * flatness) * flatness;
        const Mask stops = is_last ? asked : asked && rest <= max(b0 * tolerance_, b.whole * g);
        const T underflow = least_sum<T, K>();
        const T error = ((rest + underflow) * inverse + moved * (16.0 / 15) + underflow) *
                        rounded_up<T>(32 + most_steps);
        mean = {select(stops, resized<Value>(x_b[0]), mean.top),
                select(stops, resized<Value>(x_a[0]), mean.bottom),
                select(stops, error, mean.error), mean.known || stops};
        active = active && !stops;
      }
      if (!any(active)) return;

      steps = select(active, steps + 1.0, steps);
      count_a_step(a.whole, inverse);
      const T factor = inverse_power(a0) * inverse_power(a0);
      const T mirror_norm = a.whole * factor + least_size<T, K>();
      const T square = a.whole * mirror_norm;
      maps_.template mirror<N>(x_a, factor, mirror);
      maps_.template square<N>(x_a, mirror, square, x_a, arena);
      maps_.template product<N>(num, x_b, mirror, b_norm * mirror_norm, x_b, arena);
      b_norm = b_norm * mirror_norm * (g + rounded_up<T>(3)) + least_size<T, K>();
      // H ≥ L². L may have rounded up once, and this line rounds twice before it subtracts.
      least = least * least * factor * (1 - 6 * unit_roundoff<T>)-square * g;
      a = norms_of<K, N>(den_size(), x_a);
    }
  }

  const Maps& maps_;
  T tolerance_;
  T nearly_done_;  // A lane that is less flat is not asked whether it is done.
  T in_all_words_;
  T in_fewer_words_;
};

}  // namespace landen::detail
