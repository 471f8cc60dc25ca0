// Where a pass finds the integer weights of a linear map.
#pragma once

#include "integrals/weights.hpp"
#include "ladder/arena.hpp"
#include "numbers/words.hpp"

namespace landen::detail {

/// A table holds the leading words of its `count` numbers, then their second words, and so on.
/// Passes that read it through the same type share their loops.
template <class N, class Entry>
struct TableReader {
  LANDEN_INLINE N operator()(int index) const {
    return from_words<N>([&](int l) { return WordOf<N>(words[l * count + index]); });
  }
  const Entry* words;
  int count;
};

/// What weights of J words lose, relative to their size.
template <class T, int J>
constexpr double weight_error(Shape shape) {
  return shape.degree > largest_short_weights ? cut_error<T, J> : 0;
}

/// The move to the circle multiplies by 2^degree, and at a high degree by 2^this less.
constexpr int circle_shift(Shape shape) { return shape.degree > 256 ? shape.degree - 256 : 0; }

/// In K words. They are written when they are first needed, unless the compiler knows them.
template <class T, int K, class Layout, Weights Kind, Half Which>
class WeightTable {
 public:
  static std::size_t bytes_needed(Shape shape) {
    return Arena<T>::template bytes_for<double>(K * weight_count(Kind, space_of(shape, Which)));
  }
  WeightTable(Shape shape, Arena<T>& arena)
      : space_(space_of(shape, Which)),
        shift_(Kind == Weights::circle ? circle_shift(shape) : 0),
        words_(arena.template take<double>(K * weight_count(Kind, space_))) {}

  /// A function from an index to its weight, in at most the words of N.
  template <class N>
  auto reader() const {
    if (!is_written_) write_weights(Kind, space_, K, words_, shift_);
    is_written_ = true;
    return TableReader<N, double>{words_, weight_count(Kind, space_)};
  }

 private:
  Space space_;
  int shift_;
  double* words_;
  mutable bool is_written_ = false;
};

template <class T, int K, class Layout, Weights Kind, Half Which>
requires(Layout::capacity > 0) class WeightTable<T, K, Layout, Kind, Which> {
 public:
  static std::size_t bytes_needed(Shape /*shape*/) { return 0; }
  WeightTable(Shape /*shape*/, Arena<T>& /*arena*/) {}

  template <class N>
  auto reader() const {
    return [](int i) LANDEN_INLINE { return T(weights.values[i]); };
  }

 private:
  static constexpr Space space = space_of(Layout::shape, Which);
  static_assert(space.degree <= largest_short_weights);
  static constexpr auto weights = [] {
    struct {
      double values[weight_count(Kind, space)];
    } table{};
    double scratch[2 * (space.degree + 1)];
    for_each_weight(Kind, space, scratch, [&](int i, double weight) { table.values[i] = weight; });
    return table;
  }();
};

}  // namespace landen::detail
