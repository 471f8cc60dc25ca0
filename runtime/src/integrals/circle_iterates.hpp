// An iterate on the circle, in several words or in one. Each stage says how far it may be from the
// exact one, in the norm: by D in the denominator, and by G in the numerator.
#pragma once

#include "integrals/circle_maps.hpp"
#include "integrals/tuning.hpp"

namespace landen::detail {

template <class T>
struct StageErrors {
  T d;
  T g;
};

/// The sizes of one step. `mirror` bounds the norm of scale·a.
template <class T>
struct StepSizes {
  T a;
  T b;
  T scale;
  T mirror;
};

template <class T, int K, class Layout>
class CircleIterate {
  static constexpr int capacity = Layout::capacity;
  using Maps = CircleMaps<T, K, Layout>;
  using Value = Number<T, K>;
  using Bound = Number<T, words_of_bounds(K)>;

 public:
  struct Constants {
    Constants(const Maps& maps, const Tuning& /*tuning*/)
        : move(maps.template move_error<K>()),
          square(maps.template product_error<K>(Factors::square, 0)),
          product(maps.template product_error<K>(Factors::other, 0)) {}
    T move;
    T square;
    T product;
  };

  CircleIterate(const Maps& maps, const Constants& constants, Arena<T>& arena)
      : a(arena, maps.size(den)), b(arena, maps.size(num)), maps_(maps), rounding_(constants) {}

  StageErrors<T> move(const Value* its_a, const Value* its_b, Arena<T> arena) {
    const T a_size = maps_.size_after_move(den, its_a, arena);
    const T b_size = maps_.size_after_move(num, its_b, arena);
    maps_.template move<Value>(den, its_a, a_size, a);
    maps_.template move<Value>(num, its_b, b_size, b);
    return {a_size * rounding_.move, b_size * rounding_.move};
  }

  /// It leaves the mirror that it used in `short_mirror`.
  StageErrors<T> step(std::false_type /*splits*/, int /*n*/, const StepSizes<T>& sizes,
                      Bound* short_mirror, Arena<T> arena) {
    Array<Value, capacity> mirror(arena, maps_.size(den));
    maps_.template mirror<Value>(a, sizes.scale, mirror);
    for (int i = 0; i < maps_.size(den); ++i) short_mirror[i] = resized<Bound>(mirror[i]);
    const T a_size = sizes.a * sizes.mirror;
    const T b_size = sizes.b * sizes.mirror;
    maps_.template square<Value>(a, mirror, a_size, a, arena);
    maps_.template product<Value>(num, b, mirror, b_size, b, arena);
    return {a_size * rounding_.square, b_size * rounding_.product};
  }

  Array<Value, capacity> a;
  Array<Value, capacity> b;

 private:
  const Maps& maps_;
  const Constants& rounding_;
};

/// In one word, the first stages can still have half as many digits again. Their operands are split
/// into a part on a coarse grid and a small rest. On the grid, a kernel does not round at all.
template <class T, class Layout>
class CircleIterate<T, 1, Layout> {
  static constexpr int capacity = Layout::capacity;
  using Maps = CircleMaps<T, 1, Layout>;
  static constexpr double u = unit_roundoff<T>;
  // A norm is below 2^half_digits units of its grid, and the move's size below 2^move_digits.
  static constexpr int half_digits = (T::digits - 1) / 2;
  static constexpr int move_digits = T::digits - 2;
  static constexpr double most_units = two_to_the((T::digits - 1) / 2);
  static constexpr double move_unit = two_to_the(2 - T::digits);

 public:
  struct Constants {
    Constants(const Maps& maps, const Tuning& tuning) {
      const int size = maps.size(den);
      // The weights must be exact. Rounding to the grid adds `size` units to a norm, and the
      // product of two norms must stay within the digits.
      const bool can_split = maps.shape.degree <= largest_short_weights && size <= 0.4 * most_units;
      split_den = can_split ? tuning.split_den : 0;
      split_num = tuning.split_num < split_den ? tuning.split_num : split_den;
      const double slack = stage_slack<T>(size);
      const double in_one_word = maps.template move_error<1>();
      move = in_one_word;
      move_after_cut = in_one_word + cut_error<T, 1> * slack;
      // Each rest is within half a unit and a second word, and its weights are below 2^degree.
      const double rests =
          size * move_unit * lane(power_of_two(T(can_split ? maps.shape.degree : 0)), 0);
      split_move = ((rests < 1 ? rests : 1) + 2 * u) * (in_one_word + u) * slack;
      step = maps.template product_error<1>(Factors::other, 0);
      step_after_cut = maps.template product_error<1>(Factors::other, 2);
      // A rest is this share of the norm, and meets both the whole and the part on the grid. It has
      // rounded once, and so have the whole and the sum of the two.
      const double rest = size * (2 / most_units) + u;
      split_step = rest * (2 + rest) * maps.template product_error<1>(Factors::other, 3) * slack;
    }
    int split_den;
    int split_num;
    T move, move_after_cut, split_move;
    T step, step_after_cut, split_step;
  };
  /// How far a and b may be from the iterate, relative to their norms.
  static constexpr double cut = u;

  CircleIterate(const Maps& maps, const Constants& constants, Arena<T>& arena)
      : a(arena, maps.size(den)),
        b(arena, maps.size(num)),
        a_rest(arena, maps.size(den)),
        b_rest(arena, maps.size(num)),
        maps_(maps),
        rounding_(constants) {}

  template <class Den>
  StageErrors<T> move(const Den* its_a, const T* its_b, Arena<T> arena) {
    return {move(den, splits(-1), its_a, a, a_rest, arena),
            move(num, splits(-1) && rounding_.split_num > 0, its_b, b, b_rest, arena)};
  }

  /// Whether step n splits A, where the move is step -1. A range has lost its digits before.
  bool splits(int n) const {
    return maps_.shape.form != Form::range && n + 1 < rounding_.split_den;
  }

  StageErrors<T> step(bool splits_den, int n, const StepSizes<T>& sizes, T* mirror,
                      Arena<T> arena) {
    const bool splits_num = splits_den && n + 1 < rounding_.split_num;
    maps_.template mirror<T>(a, sizes.scale, mirror);
    if (splits_den) {
      split_step(splits_num, sizes, mirror, arena);
    } else {
      maps_.template square<T>(a, mirror, 0.0, a, arena);
    }
    if (!splits_num) maps_.template product<T>(num, b, mirror, 0.0, b, arena);
    const T& plain = splits(n - 1) ? rounding_.step_after_cut : rounding_.step;
    return {sizes.a * sizes.mirror * (splits_den ? rounding_.split_step : plain),
            sizes.b * sizes.mirror * (splits_num ? rounding_.split_step : plain)};
  }

  Array<T, capacity> a;
  Array<T, capacity> b;
  /// Second words, after a stage that split.
  Array<T, capacity> a_rest;
  Array<T, capacity> b_rest;

 private:
  // Adding this and taking it away rounds to a grid on which `size` is below 2^Digits units.
  template <int Digits>
  static T offset_for(const T& size) {
    return leading_power(size) * (1.5 * two_to_the(T::digits - Digits));
  }

  template <class N>
  T move(Half half, bool splits, const N* f, T* whole, T* rest, Arena<T> arena) {
    const int size = maps_.size(half);
    const T total = maps_.size_after_move(half, f, arena);
    Array<T, capacity> coarse(arena, size);
    if (!splits) {
      for (int k = 0; k < size; ++k) coarse[k] = leading(f[k]);
      maps_.template move<T>(half, coarse, 0.0, whole);
      return total * (word_count<N> > 1 ? rounding_.move_after_cut : rounding_.move);
    }
    Array<T, capacity> fine(arena, size);
    const T offset = offset_for<move_digits>(total);
    for (int k = 0; k < size; ++k) {
      coarse[k] = (leading(f[k]) + offset) - offset;
      fine[k] = leading(f[k]) - coarse[k];
      if constexpr (word_count<N> == 2) fine[k] = fine[k] + word(f[k], 1);
    }
    maps_.template move<T>(half, coarse, 0.0, whole);
    maps_.template move<T>(half, fine, 0.0, rest);
    for (int k = 0; k < size; ++k) add_to_coarse(whole[k], rest[k]);
    return total * rounding_.split_move;
  }

  // Leaves the part on the grid in `whole`, and all else in `rest`.
  static void split(int size, const T& norm, T* whole, T* rest) {
    const T offset = offset_for<half_digits>(norm);
    for (int i = 0; i < size; ++i) {
      const T coarse = (whole[i] + offset) - offset;
      rest[i] = (whole[i] - coarse) + rest[i];
      whole[i] = coarse;
    }
  }

  void split_step(bool splits_num, const StepSizes<T>& sizes, const T* mirror, Arena<T> arena) {
    const int size = maps_.size(den);
    Array<T, capacity> coarse_mirror(arena, size);
    Array<T, capacity> other(arena, size);
    split(size, sizes.a, a, a_rest);
    maps_.template mirror<T>(a, sizes.scale, coarse_mirror);
    if (splits_num) {
      split(maps_.size(num), sizes.b, b, b_rest);
      maps_.template mirror<T>(a_rest, sizes.scale, other);
      Array<T, capacity> cross(arena, size);
      maps_.template product<T>(num, b, other, 0.0, cross, arena);
      maps_.template product<T>(num, b_rest, mirror, 0.0, b_rest, arena);
      maps_.template product<T>(num, b, coarse_mirror, 0.0, b, arena);
      for (int i = 0; i < maps_.size(num); ++i) {
        b_rest[i] = b_rest[i] + cross[i];
        add_to_coarse(b[i], b_rest[i]);
      }
    }
    // The product is symmetric, so the two squares differ by the rest times the sum.
    for (int i = 0; i < size; ++i) other[i] = mirror[i] + coarse_mirror[i];
    maps_.template product<T>(den, a_rest, other, 0.0, a_rest, arena);
    maps_.template square<T>(a, coarse_mirror, 0.0, a, arena);
    for (int i = 0; i < size; ++i) add_to_coarse(a[i], a_rest[i]);
  }

  const Maps& maps_;
  const Constants& rounding_;
};

}  // namespace landen::detail
