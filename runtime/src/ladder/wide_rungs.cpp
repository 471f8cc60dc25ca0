// The precisions that few rows reach, which are compiled for size.
#include "gradients/sweep.hpp"
#include "integrals/pass.hpp"
#include "norms/pass.hpp"
#include "numbers/wide.hpp"

namespace landen::detail {

template <>
const Kernels<Wide>* find_kernels(Shape /*shape*/) {
  return nullptr;
}

std::span<const Rung> wide_rungs() {
  static constexpr Rung rungs[] = {{run_integrals<Wide, 2>, run_norms<Wide, 2>, nullptr},
                                   {run_integrals<Wide, 5>, run_norms<Wide, 5>, nullptr}};
  return rungs;
}

template bool sweep<Lanes<2>, 4>(const GradientRequest&);
template bool sweep<Wide, 2>(const GradientRequest&);
template bool sweep<Wide, 5>(const GradientRequest&);

}  // namespace landen::detail
