#include "numbers/lanes.hpp"
#include "pass/pass.hpp"

namespace landen::detail {
namespace {

using Vector = Lanes<LANDEN_WIDTH>;

template <class Work>
constexpr Pass pass_in{PassOverRows<State<Work, AnyShape>>::run, State<Work, AnyShape>::workspace_size};

bool has_kernels(int degree) { return value_kernels<Vector>(Form::line, degree).step != nullptr; }

}  // namespace

template <>
const Engine& engine<LANDEN_WIDTH>() {
  static constexpr Engine passes{has_kernels, pass_in<Vector>, pass_in<DoubleDouble<Vector>>};
  return passes;
}

}  // namespace landen::detail
