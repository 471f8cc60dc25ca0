// Stage 3: steps on the circle, where they cost a third as much, until the iterate is flat. Then
// one vector goes back through them, and says what each stage's rounding has done to the integral.
//
// An iterate is flat once a₀ is well above the swing of a. That shows a > 0.
#pragma once

#include "integrals/circle_iterates.hpp"

namespace landen::detail {

/// The flat iterate b/a, in the `known` lanes. Its mean is within `error` of the first integrand's.
template <class T, int K>
struct Flat {
  const Number<T, K>* a;
  const Number<T, K>* b;
  T a_swing;
  T b_norm;
  T error;
  typename T::Mask known;
};

/// The backward vector at one iterate a, with the sums of the theorem over all later stages. With
/// Q = 1 - epsilon, 1/a is at most peak/Q. For any f ≥ 0, Λ(f) is at most the mean of μf, and f/a
/// is at most reach/Q times that mean.
template <class T, int K, class Layout>
class Sensitivity {
  static constexpr int capacity = Layout::capacity;
  static constexpr int bound_words = words_of_bounds(K);
  using Maps = CircleMaps<T, K, Layout>;
  using Bound = Number<T, bound_words>;

 public:
  struct Constants {
    explicit Constants(const Maps& maps) {
      // A step has cut its mirror, and its allowance is one more sum.
      constexpr double sum = rounding_of_sum<T, bound_words, 2>.error;
      const double product = maps.template product_error<bound_words>(Factors::transposed, 1);
      step = (product + sum) * stage_slack<T>(maps.size(den)) / (1 - sum);
      const double move = maps.template move_error<bound_words>();
      mean = (move + maps.template mean_error<bound_words>()) * (1 + move);
    }
    T step;
    T mean;
  };

  /// At a flat iterate that is at least `least`. A polynomial of degree n that is not negative is
  /// at most n + 1 times its mean.
  Sensitivity(const Maps& maps, const Constants& constants, const T& least, Arena<T>& arena)
      : mu(arena, maps.size(den)),
        peak(T(1.0) / least),
        reach((maps.shape.degree >> 1) + 1),
        maps_(maps),
        rounding_(constants) {
    for (int i = 0; i < maps.size(den); ++i) mu[i] = i == 0 ? peak : T(0.0);
  }

  /// Counts the stage that made this iterate.
  void count(const StageErrors<T>& errors) {
    epsilon = epsilon + errors.d * peak;
    moved = moved + errors.g * size_of(mu[0]);
  }

  /// Goes back through a step, in the lanes that took it. At the last step, μ is a constant.
  void step_back(typename T::Mask taken, const Bound* mirror, const T& mirror_norm, bool is_last,
                 Arena<T> arena) {
    const int size = maps_.size(den);
    const T total = norm() * mirror_norm;
    Array<Bound, capacity> next(arena, size);
    if (bound_words == 1 && is_last) {
      for (int i = 0; i < size; ++i) next[i] = rounded_product(leading(mirror[i]), leading(mu[0]));
    } else {
      maps_.template transposed<Bound>(mu, mirror, total, next, arena);
    }
    next[0] = next[0] + Bound(total * rounding_.step);
    for (int i = 0; i < size; ++i) mu[i] = select(taken, next[i], mu[i]);
    // 1/a is its mirror over H. And f/a at a point is at most twice the next one.
    reach = select(taken, reach * 2.0, reach);
    peak = select(taken, min(peak * mirror_norm, size_of(mu[0]) * reach), peak);
  }

  struct Measure {
    T norm;
    T mean;  ///< Of μf.
  };
  /// Upper bounds for the coefficients f of a polynomial that is not negative.
  Measure measure(Half half, const Bound* f, Arena<T> arena) const {
    const T size = maps_.size_after_move(half, f, arena);
    Array<Bound, capacity> harmonics(arena, maps_.size(half));
    maps_.template move<Bound>(half, f, size, harmonics);
    const T total = size * norm();
    return {size, size_of(maps_.template mean_of_product<Bound>(half, harmonics, mu, total)) +
                      total * rounding_.mean};
  }

  Array<Bound, capacity> mu;
  T peak;
  T reach;
  T epsilon = 0.0;
  T moved = 0.0;

 private:
  // The mean of μf is not negative for f = 1 + cos(jθ + φ), so no harmonic exceeds μ₀ in modulus.
  // That bounds values. In three words or more, a sum that cancelled has a larger size.
  T norm() const {
    if constexpr (bound_words > 2) return norms_of<K, Bound>(maps_.size(den), mu).whole;
    const int degree = maps_.shape.degree / 2;
    return size_of(mu[0]) * (1.0 + (maps_.shape.form == Form::line ? 3 : 2) * degree) +
           least_size<T, K>();
  }

  const Maps& maps_;
  const Constants& rounding_;
};

template <class T, int K, class Layout>
class CircleSteps {
  static constexpr int capacity = Layout::capacity;
  using Maps = CircleMaps<T, K, Layout>;
  using Value = Number<T, K>;
  using Bound = Number<T, words_of_bounds(K)>;
  using Mask = typename T::Mask;

  using Backwards = Sensitivity<T, K, Layout>;

  struct Step {
    StageErrors<T> errors;
    T mirror_norm;
    Mask taken;
  };

 public:
  using Forwards = CircleIterate<T, K, Layout>;

  /// For what the steps leave behind them.
  static std::size_t bytes_needed(Shape shape, const Tuning& tuning) {
    return Arena<T>::template bytes_for<Step>(tuning.most_circle_steps) +
           Arena<T>::template bytes_for<Bound>(tuning.most_circle_steps * shape.den_size());
  }

  CircleSteps(const Maps& maps, const Tuning& tuning)
      : maps_(maps),
        forwards_(maps, tuning),
        backwards_(maps),
        deviation_(maps.shape.form == Form::range ? tuning.agm->deviation : 0),
        most_steps_(tuning.most_circle_steps < circle_steps_in<T, K> ? tuning.most_circle_steps
                                                                     : circle_steps_in<T, K>) {}

  Forwards iterate(Arena<T>& arena) const { return {maps_, forwards_, arena}; }

  /// The result points into x. A lane that is flat keeps its iterate, so no row feels its
  /// neighbours.
  template <class State>
  Flat<T, K> run(const State& given, const Disturbance<T>& before, Forwards& x, T& steps,
                 Arena<T> arena) const {
    constexpr int most = capacity == 0 ? 0 : circle_steps_in<T, K>;
    Array<Step, most> history(arena, most_steps_);
    Array<Bound, most * capacity> mirrors(arena, most_steps_ * den_size());
    const StageErrors<T> of_move = x.move(&given.a[0], &given.b[0], arena);

    Norms<T> a;
    T b;
    Mask alive = before.alive;
    Mask active;
    int n = 0;
    const auto look = [&] {
      a = norms_of<K, Value>(den_size(), x.a);
      b = norms_of<K, Value>(num_size(), x.b).whole;
      // Positive at one point, and with a square that is a normal number.
      const T a0 = lower_bound(x.a[0]);
      alive = alive && least_size<T, K>() < a0 && a0 < power_of_two(T(T::max_exponent >> 1) - 2.0);
      active = alive && !(a.swing < a0 * flat_enough);
      return n < most_steps_ && any(active);
    };
    const auto step = [&](auto splits) {
      Arena<T> scratch = arena;
      Array<Value, capacity> a_before(scratch, den_size());
      Array<Value, capacity> b_before(scratch, num_size());
      const bool keeps = (K == 1 && capacity > 0) || any(alive && !active);
      for (int i = 0; keeps && i < den_size(); ++i) a_before[i] = x.a[i];
      for (int i = 0; keeps && i < num_size(); ++i) b_before[i] = x.b[i];
      const T scale = inverse_power(leading(x.a[0])) * inverse_power(leading(x.a[0]));
      const StepSizes<T> sizes{a.whole, b, scale, a.whole * scale + least_size<T, K>()};
      const auto [d, g] = x.step(splits, n, sizes, &mirrors[n * den_size()], scratch);
      history[n++] = {{select(active, d, T(0.0)), select(active, g, T(0.0))}, sizes.mirror, active};
      for (int i = 0; keeps && i < den_size(); ++i) x.a[i] = select(active, x.a[i], a_before[i]);
      for (int i = 0; keeps && i < num_size(); ++i) x.b[i] = select(active, x.b[i], b_before[i]);
      steps = select(active, steps + 1.0, steps);
    };
    if constexpr (K == 1) {
      while (x.splits(n) && look()) step(std::true_type());
    }
    while (look()) step(std::false_type());

    Flat<T, K> flat{x.a, x.b, a.swing, b, 0.0, alive && !active};
    if (!any(flat.known)) return flat;
    Backwards back(maps_, backwards_, lower_bound(x.a[0]) - a.swing, arena);
    if constexpr (K == 1) back.count({a.whole * Forwards::cut, b * Forwards::cut});
    for (const int last = n - 1; n-- > 0;) {
      back.count(history[n].errors);
      back.step_back(history[n].taken, &mirrors[n * den_size()], history[n].mirror_norm, n == last,
                     arena);
    }
    back.count(of_move);
    flat.error = bound(back, given, before, arena);
    return flat;
  }

 private:
  // This trades speed for tightness. Any value below 1 is valid.
  static constexpr double flat_enough = 0.4;

  constexpr int den_size() const { return maps_.size(den); }
  constexpr int num_size() const { return maps_.size(num); }

  // The theorem. Each step back has rounded the scalars up to six times.
  template <class State>
  T bound(const Backwards& back, const State& given, const Disturbance<T>& before,
          Arena<T> arena) const {
    const T slack = stage_slack<T>(den_size()) * rounded_up<T>(6 * most_steps_);
    const T underflow = least_sum<T, K>();
    T epsilon = back.epsilon + before.epsilon + deviation_ + underflow;
    if (any(before.need_e)) {
      const auto e = back.measure(den, given.e, arena);
      epsilon =
          select(before.need_e, epsilon + min(e.norm * back.peak, e.mean * back.reach), epsilon);
    }
    epsilon = epsilon * slack;
    const T mass = back.measure(num, given.m, arena).mean;
    // Up to 1/2, ε/(1 - ε) is at most ε(1 + 2ε).
    const T error =
        ((epsilon * (epsilon * 2.0 + 1.0) + before.eta) * mass + back.moved + underflow) * slack;
    return select(epsilon < 0.5, error, T(std::numeric_limits<double>::infinity()));
  }

  const Maps& maps_;
  typename Forwards::Constants forwards_;
  typename Backwards::Constants backwards_;
  T deviation_;
  int most_steps_;
};

}  // namespace landen::detail
