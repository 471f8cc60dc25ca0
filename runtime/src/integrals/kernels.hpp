// The generated kernels of one shape, in one word. Each is a map of maps.hpp, unrolled.
#pragma once

#include "integrals/maps.hpp"

namespace landen::detail {

/// The members are named as in the generated structs, so that either can stand behind a layout.
template <class T>
struct Kernels {
  using Bare = typename T::Bare;
  using Unary = void (*)(const Bare*, Bare*);
  using Binary = void (*)(const Bare*, const Bare*, Bare*);

  Unary norm, expand_den, expand_num, den_to_circle, num_to_circle, den_size, num_size, circle_norm;
  Binary trace, pair, circle_trace, circle_pair;
  void (*expand_weighted)(const Bare*, const typename T::Scalar*, Bare*);
  int series_roundings, expansion_roundings, to_circle_roundings, circle_roundings;

  template <class Table>
  static constexpr Kernels of() {
    Kernels kernels{Table::norm,
                    Table::expand_den,
                    Table::expand_num,
                    Table::den_to_circle,
                    Table::num_to_circle,
                    Table::den_size,
                    Table::num_size,
                    Table::circle_norm,
                    Table::trace,
                    Table::pair,
                    Table::circle_trace,
                    Table::circle_pair,
                    nullptr,
                    Table::series_roundings,
                    Table::expansion_roundings,
                    Table::to_circle_roundings,
                    Table::circle_roundings};
    if constexpr (Table::is_even) kernels.expand_weighted = Table::expand_weighted;
    return kernels;
  }
};

/// Null for a shape that runs in loops. Each type defines it in a file of its own.
template <class T>
const Kernels<T>* find_kernels(Shape shape);

/// A layout gives a pass its shape and its kernels. This one serves every shape.
template <class T>
struct AnyShape {
  static constexpr int capacity = 0;  ///< Of a polynomial, if known at compile time.
  static constexpr bool takes_radii = true;

  explicit AnyShape(Shape its_shape) : shape(its_shape), kernels(find_kernels<T>(shape)) {}
  bool has_kernels() const { return kernels != nullptr; }

  Shape shape;
  const Kernels<T>* kernels;
};

}  // namespace landen::detail
