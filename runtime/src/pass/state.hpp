// The arrays and constants that the stages of a pass share, for one vector of rows at a time.
#pragma once

#include "numbers/inexact.hpp"
#include "pass/kernels.hpp"
#include "pass/task.hpp"

namespace landen::detail {

/// A layout gives a pass its shape and its maps. This one serves every shape.
template <class Work>
struct AnyShape {
  static constexpr int capacity = 0;

  AnyShape(const Plan& plan, Arena<Plain<Work>>& arena)
      : shape{plan.form, plan.degree}, maps(shape, arena) {}

  Shape shape;
  Maps<Work> maps;
};

/// Coefficient k of a denominator is multiplied by first * ratio^k. That rescales x and cancels a
/// common factor. A numerator's coefficient is multiplied by `num` as well.
template <class Size>
struct Scale {
  Size first;
  Size ratio;
  Size num;
};

/// The sum of term(i) for first <= i < last, in two chains, which halves its latency.
template <class Size, class Term>
Size sum_of(int first, int last, Term term) {
  if (first >= last) return 0.0;
  Size sum = term(first);
  if (first + 1 == last) return sum;
  Size other = term(first + 1);
  for (int i = first + 2; i < last; i += 2) {
    sum = sum + term(i);
    if (i + 1 < last) other = other + term(i + 1);
  }
  return sum + other;
}

template <class WorkType, class Layout, bool CircleOnly = false>
struct State : private Arena<Plain<WorkType>>, Layout {
  using Work = WorkType;
  using Size = Plain<Work>;
  using Mask = typename Size::Mask;
  using Number = Inexact<Work>;
  using Layout::shape;
  static constexpr bool circle_only = CircleOnly;

  /// A peak that needs more steps is narrower than the precision can describe.
  static constexpr int most_steps = circle_only                  ? 0
                                    : has_unlimited_range<Size>  ? 96
                                    : Precision<Work>::is_double ? 32
                                                                 : 64;

  static std::size_t workspace_size(Form form, int degree) {
    const std::size_t size = Shape{form, degree}.size();
    const std::size_t powers = degree + 1;
    return (most_steps + 1) * (size * sizeof(Size) + sizeof(Scale<Size>)) +
           (2 * size + 3 * powers) * sizeof(Work) + (5 * size + powers) * sizeof(Size) +
           2 * (powers + 1) * sizeof(Number);
  }

  explicit State(const Task& its_task)
      : Arena<Size>(its_task.workspace), Layout(its_task.plan, arena()), task(its_task) {}

  /// The error of one step's output, relative to the same output with every sign plus. A sum of n
  /// terms can be off by n roundoffs, but the bound adds up hundreds of such worst cases.
  double unit() const {
    return Precision<Work>::is_double ? (5 + shape.degree / 4.0) * 0x1p-53
                                      : (16 + shape.degree) * 0x1p-104;
  }

  /// Iterate n, rounded.
  Size* iterate(int n) const { return tape + n * shape.size(); }

  /// Calls visit(i, factor) for each coefficient.
  template <class Visit>
  void for_each_factor(const Scale<Size>& scale, Visit visit) const {
    const int split = shape.den_size();
    const Size square = scale.ratio * scale.ratio;
    Size factor = scale.first;
    Size following = factor * scale.ratio;
    for (int i = 0; i < split; ++i) {
      visit(i, factor);
      // On the line, `num` equals the ratio.
      if (i < shape.num_size())
        visit(split + i, shape.form == Form::line ? following : factor * scale.num);
      const Size after = factor * square;
      factor = following;
      following = after;
    }
  }

  template <class T>
  using Coefficients = Array<T, Layout::capacity>;

  const Task& task;
  Coefficients<Work> current{arena(), shape.size()};
  Coefficients<Work> next{arena(), shape.size()};
  Coefficients<Size> radius{arena(),
                            shape.size()};  ///< Of the starting coefficients, if `has_radius`.
  Coefficients<Size> derivative{arena(),
                                shape.size()};  ///< Of the mean, by one iterate's coefficients.
  Coefficients<Size> spare[3] = {
      {arena(), shape.size()}, {arena(), shape.size()}, {arena(), shape.size()}};
  Number* numbers = arena().template take<Number>(2 * (shape.degree + 2));
  Scale<Size>* scales =
      arena().template take<Scale<Size>>(most_steps + 1);  ///< What each iterate was scaled by.
  Size* tape = arena().template take<Size>((most_steps + 1) * shape.size());
  Size gain = 1.0;  ///< A power of two that the starting numerator was multiplied by.
  bool has_radius = false;

 private:
  Arena<Size>& arena() { return *this; }
};

}  // namespace landen::detail
