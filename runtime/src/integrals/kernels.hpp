// The generated kernels of one shape, in one word. Each is a map of maps.hpp, unrolled.
#pragma once

#include "integrals/iterate.hpp"

namespace landen::detail {

/// The members are named as in the generated structs, so that either can stand behind a layout.
template <class T>
struct Kernels {
  using Bare = typename T::Bare;
  using Unary = void (*)(const Bare*, Bare*);
  using Binary = void (*)(const Bare*, const Bare*, Bare*);

  Unary norm, expand_den, expand_num, den_to_circle, num_to_circle, den_size, num_size;
  Binary trace, pair, circle_norm, circle_trace, circle_pair, circle_transposed;
  void (*expand_weighted)(const Bare*, const typename T::Scalar*, Bare*);
  int series_roundings, expansion_roundings, to_circle_roundings, circle_roundings;

  /// With `Padded`, a numerator runs through the denominator's kernels. At a high degree that costs
  /// a tenth more time, and saves a quarter of the code. `Series` has as many coefficients as
  /// `Table`.
  template <class Table, int Degree, bool Padded, class Series = Table>
  static constexpr Kernels of() {
    Kernels kernels{Series::norm,
                    Table::expand_den,
                    Table::expand_num,
                    Table::den_to_circle,
                    Table::num_to_circle,
                    Table::den_size,
                    Table::num_size,
                    Series::trace,
                    nullptr,
                    Table::circle_norm,
                    Table::circle_trace,
                    nullptr,
                    Table::circle_transposed,
                    nullptr,
                    Table::series_roundings,
                    Table::expansion_roundings,
                    Table::to_circle_roundings,
                    Table::circle_roundings};
    if constexpr (Table::is_even) kernels.expand_weighted = Table::expand_weighted;
    if constexpr (Padded) {
      kernels.pair = padded_pair<Table, Degree, Series>;
      kernels.circle_pair = padded_circle_pair<Table, Degree>;
    } else {
      kernels.pair = Table::pair;
      kernels.circle_pair = Table::circle_pair;
    }
    return kernels;
  }

 private:
  // Zeros above u and below its mirror leave just the terms of `pair_series`.
  template <class Table, int Degree, class Series>
  static void padded_pair(const Bare* u, const Bare* a, Bare* out) {
    constexpr Space space{Degree, Table::is_even ? 2 : 1};
    constexpr int size = space.size();
    constexpr int gap = space.gap();
    Bare padded[2 * size];
    Bare series[size];
    for (int k = 0; k < size - gap; ++k) {
      padded[k] = u[k];
      padded[size + gap + k] = u[size - gap + k];
    }
    for (int k = size - gap; k < size + gap; ++k) padded[k] = Bare();
    Series::trace(padded, a, series);
    for (int k = 0; k < size - gap; ++k) out[k] = series[k];
  }

  template <class Table, int Degree>
  static void padded_circle_pair(const Bare* u, const Bare* mirror, Bare* out) {
    constexpr Space space{Degree, Table::is_even ? 2 : 1};
    constexpr int size = space.size();
    constexpr int top = space.top_harmonic();
    Bare padded[size];
    for (int k = 0; k < size - space.gap(); ++k) padded[k < top ? k : k + 1] = u[k];
    for (const int k : {top, size - 1}) padded[k] = Bare();
    Table::circle_trace(padded, mirror, padded);
    for (int k = 0; k < size - space.gap(); ++k) out[k] = padded[k < top ? k : k + 1];
  }
};

/// Null for a shape that runs in loops. Each type defines it in a file of its own.
template <class T>
const Kernels<T>* find_kernels(Shape shape);

/// A layout gives a pass its shape and its kernels. This one serves every shape.
template <class T>
struct AnyShape {
  static constexpr int capacity = 0;  ///< Of a polynomial, if known at compile time.

  explicit AnyShape(Shape its_shape) : shape(its_shape), kernels(find_kernels<T>(shape)) {}
  bool has_kernels() const { return kernels != nullptr; }

  Shape shape;
  const Kernels<T>* kernels;
};

/// Kernels have one word.
template <class Layout>
constexpr MapRoundings roundings_of(const Layout& layout, int words) {
  if (words > 1 || !layout.has_kernels()) return terms_in_loops(den_space(layout.shape));
  return {layout.kernels->series_roundings, layout.kernels->expansion_roundings,
          layout.kernels->to_circle_roundings, layout.kernels->circle_roundings};
}

/// How some maps round in the K words of the values, and in the words of their bounds.
template <template <int> class Sums, int K>
class ByWords {
 public:
  template <class Layout>
  explicit ByWords(const Layout& layout)
      : values_(roundings_of(layout, K)), bounds_(roundings_of(layout, words_of_bounds(K))) {}

  template <int J>
  const Sums<J>& in() const {
    if constexpr (J == K) {
      return values_;
    } else {
      return bounds_;
    }
  }

 private:
  Sums<K> values_;
  Sums<words_of_bounds(K)> bounds_;
};

template <class T>
const typename T::Bare* bare(const T* x) {
  return reinterpret_cast<const typename T::Bare*>(x);
}
template <class T>
typename T::Bare* bare(T* x) {
  return reinterpret_cast<typename T::Bare*>(x);
}

}  // namespace landen::detail
