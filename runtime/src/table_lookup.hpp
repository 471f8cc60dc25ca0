// Finds the generated step of a pair given at run time.
#pragma once

#include <landen/generated/table.hpp>

namespace landen::detail {

template <class T>
using StepKernel = void (*)(const T* a, const T* b, T* h, T* j);

/// Null if the table has none. Larger kernels than `MostMultiplications` are not compiled for T.
template <class T, int MostMultiplications, class... Kernels>
StepKernel<T> find_step(int degree, int order, generated::KernelList<Kernels...> /*table*/) {
  StepKernel<T> found = nullptr;
  const auto consider = [&]<class Kernel>(Kernel /*kernel*/) {
    if constexpr (Kernel::multiplications <= MostMultiplications) {
      if (Kernel::degree == degree && Kernel::order == order) found = Kernel::step;
    }
  };
  (consider(Kernels()), ...);
  return found;
}

}  // namespace landen::detail
