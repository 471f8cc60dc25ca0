#include "pass/pass.hpp"

namespace landen::detail {

template <>
ValueKernels<Wide> value_kernels(Form /*form*/, int /*degree*/) {
  return {};
}

template <>
BoundKernels<Wide> bound_kernels(Form /*form*/, int /*degree*/) {
  return {};
}

const Pass& wide_pass() {
  using WideState = State<Wide, AnyShape<Wide>>;
  static constexpr Pass pass{PassOverRows<WideState>::run, WideState::workspace_size};
  return pass;
}

}  // namespace landen::detail
