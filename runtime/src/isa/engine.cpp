#include "isa/fixed_shape.hpp"
#include "pass/pass.hpp"

namespace landen::detail {
namespace {

using Double = Vector;
using Precise = DoubleDouble<Vector>;

template <class Work, Form TheForm, int Degree>
[[gnu::flatten, gnu::noinline]] void run_fixed(const Task& task) {
  PassOverRows<State<Work, FixedShape<Work, TheForm, Degree>>>::run(task);
}

template <class Work, Form TheForm, int... Degrees>
bool try_fixed(const Task& task) {
  return task.plan.form == TheForm &&
         ((task.plan.degree == Degrees && (run_fixed<Work, TheForm, Degrees>(task), true)) || ...);
}

// Each fixed shape costs seconds to compile, so only the common ones have their own pass.
void run_in_double(const Task& task) {
#if LANDEN_HAS_FMA
  if (try_fixed<Double, Form::line, 2, 4, 6, 8, 16>(task) ||
      try_fixed<Double, Form::even, 4, 8>(task) || try_fixed<Double, Form::range, 8, 16>(task)) {
    return;
  }
#endif
  PassOverRows<State<Double, AnyShape<Double>>>::run(task);
}

void run_in_double_double(const Task& task) {
#if LANDEN_HAS_FMA
  if (try_fixed<Precise, Form::line, 4, 8>(task) || try_fixed<Precise, Form::even, 8>(task)) return;
#endif
  PassOverRows<State<Precise, AnyShape<Precise>>>::run(task);
}

template <int... Degrees>
bool is_among(int degree, std::integer_sequence<int, Degrees...> /*table*/) {
  return ((degree == Degrees) || ...);
}

bool has_kernels(int degree) { return is_among(degree, generated::IntegratorDegrees()); }

}  // namespace

template <>
const Engine& engine<LANDEN_WIDTH>() {
  static constexpr Engine passes{
      has_kernels,
      {run_in_double, State<Double, AnyShape<Double>>::workspace_size},
      {run_in_double_double, State<Precise, AnyShape<Precise>>::workspace_size}};
  return passes;
}

}  // namespace landen::detail
