// The arrays and constants that the stages of a pass share, for one vector of rows at a time.
#pragma once

#include "numbers/inexact.hpp"
#include "pass/kernels.hpp"
#include "pass/task.hpp"

namespace landen::detail {

/// A shape known at compile time, which unrolls the loops around the kernels.
template <Form TheForm, int Degree>
struct FixedShape {
  FixedShape(Form /*form*/, int /*degree*/) {}
  static constexpr Shape shape{TheForm, Degree};
};

struct AnyShape {
  [[gnu::always_inline]] AnyShape(Form form, int degree) : shape{form, degree} {}
  Shape shape;
};

/// Coefficient k of a denominator is multiplied by den * ratio^k, and of a numerator by
/// num * ratio^k. That rescales x and cancels a common factor.
template <class Size>
struct Scale {
  Size den;
  Size num;
  Size ratio;
};

template <class WorkType, class Layout>
struct State : Layout {
  using Work = WorkType;
  using Size = Plain<Work>;
  using Mask = typename Size::Mask;
  using Number = Inexact<Work>;
  using Layout::shape;

  /// A peak that needs more steps is narrower than the precision can describe.
  static constexpr int most_steps = has_unlimited_range<Size> ? 96 : Precision<Work>::is_double ? 36 : 64;

  static std::size_t workspace_size(Form form, int degree) {
    const std::size_t size = Shape{form, degree}.size();
    return (most_steps + 1) * (size * sizeof(Size) + sizeof(Scale<Size>)) +
           (2 * size + degree + 1) * sizeof(Work) + (5 * size + degree + 1) * sizeof(Size) +
           4 * (degree / 2 + 1) * sizeof(Number);
  }

  explicit State(const Task& its_task)
      : Layout(its_task.plan.form, its_task.plan.degree),
        task(its_task),
        free_(static_cast<char*>(its_task.workspace)),
        maps(shape, take<Work>(shape.degree + 1), take<Size>(shape.degree + 1)) {}

  /// The error of one step's output, relative to the same output with every sign plus. A sum of n
  /// terms can be off by n roundoffs, but the bound adds up hundreds of such worst cases; this
  /// leaves it a margin of 3 and more over the largest error ever measured.
  double unit() const {
    return Precision<Work>::is_double ? (5 + shape.degree / 4.0) * 0x1p-53
                                      : (16 + shape.degree) * 0x1p-104;
  }

  /// Iterate n, rounded.
  Size* iterate(int n) const { return tape + n * shape.size(); }

  /// Calls visit(i, factor) for each coefficient.
  template <class Factor, class Visit>
  void for_each_factor(const Scale<Factor>& scale, Visit visit) const {
    Factor factor = scale.den;
    for (int i = 0; i < shape.den_size(); ++i, factor = factor * scale.ratio) visit(i, factor);
    factor = scale.num;
    for (int i = shape.den_size(); i < shape.size(); ++i, factor = factor * scale.ratio) visit(i, factor);
  }

  const Task& task;

 private:
  template <class T>
  T* take(int count) {
    T* array = reinterpret_cast<T*>(free_);
    free_ += count * sizeof(T);
    return array;
  }
  char* free_;

 public:
  Maps<Work> maps;
  Work* current = take<Work>(shape.size());
  Work* next = take<Work>(shape.size());
  Size* radius = take<Size>(shape.size());      ///< Of the starting coefficients, if `has_radius`.
  Size* derivative = take<Size>(shape.size());  ///< Of the mean, by one iterate's coefficients.
  Size* spare[3] = {take<Size>(shape.size()), take<Size>(shape.size()), take<Size>(shape.size())};
  Number* numbers = take<Number>(4 * (shape.degree / 2 + 1));
  Scale<Size>* scales = take<Scale<Size>>(most_steps + 1);  ///< What each iterate was scaled by.
  Size* tape = take<Size>((most_steps + 1) * shape.size());
  Size gain = 1.0;  ///< A power of two that the starting numerator was multiplied by.
  bool has_radius = false;
};

}  // namespace landen::detail
