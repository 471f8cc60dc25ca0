#include "isa/fixed_shape.hpp"
#include "pass/pass.hpp"

namespace landen::detail {
namespace {

template <class Work, bool CircleOnly>
class Shapes {
 public:
  static constexpr Pass pass() { return {run, General::workspace_size}; }

 private:
  using General = State<Work, AnyShape<Work>, CircleOnly>;

  static void run(const Task& task) {
    if (!try_common_shapes(task)) PassOverRows<General>::run(task);
  }

  // Each fixed shape costs seconds to compile, so only the common ones have their own pass.
  static bool try_common_shapes(const Task& task) {
    constexpr bool is_double = Precision<Work>::is_double;
    if constexpr (!LANDEN_HAS_FMA) {
      return false;
    } else if constexpr (is_double && CircleOnly) {
      return try_fixed<Form::line, 2, 4, 6, 8>(task) || try_fixed<Form::even, 4, 8>(task);
    } else if constexpr (is_double) {
      return try_fixed<Form::line, 2, 4, 6, 8, 16>(task) || try_fixed<Form::even, 4, 8>(task) ||
             try_fixed<Form::range, 8, 16>(task);
    } else if constexpr (CircleOnly) {
      return try_fixed<Form::line, 2, 4>(task) || try_fixed<Form::even, 4, 8>(task);
    } else {
      return try_fixed<Form::line, 8>(task) || try_fixed<Form::even, 8, 16>(task);
    }
  }

  template <Form TheForm, int... Degrees>
  static bool try_fixed(const Task& task) {
    return task.plan.form == TheForm &&
           ((task.plan.degree == Degrees && (run_fixed<TheForm, Degrees>(task), true)) || ...);
  }

  template <Form TheForm, int Degree>
  [[gnu::flatten, gnu::noinline]] static void run_fixed(const Task& task) {
    PassOverRows<State<Work, FixedShape<Work, TheForm, Degree>, CircleOnly>>::run(task);
  }
};

template <class Work>
constexpr Passes passes_in() {
  return {Shapes<Work, true>::pass(), Shapes<Work, false>::pass()};
}

template <int... Degrees>
bool is_among(int degree, std::integer_sequence<int, Degrees...> /*table*/) {
  return ((degree == Degrees) || ...);
}

bool has_kernels(int degree) { return is_among(degree, generated::IntegratorDegrees()); }

}  // namespace

template <>
const Engine& engine<LANDEN_WIDTH>() {
  static constexpr Engine passes{has_kernels, passes_in<Vector>(),
                                 passes_in<DoubleDouble<Vector>>()};
  return passes;
}

}  // namespace landen::detail
