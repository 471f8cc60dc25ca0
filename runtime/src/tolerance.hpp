#pragma once

#include <algorithm>
#include <cmath>
#include <type_traits>

namespace landen::detail {

/// The largest error that is `ok` for a value of this size. `tolerance` has the members `abs_tol`
/// and `rel_tol`. In lanes it serves only errors that are normal numbers, or zero.
template <class Tolerance, class T>
T allowed_error(const Tolerance& tolerance, const T& size) {
  using std::max;
  T relative = size * T(tolerance.rel_tol);
  if constexpr (std::is_same_v<T, double>) {
    // A subnormal product may have rounded up by much of itself.
    if (relative < 0x1p-1022 &&
        relative * 0x1p200 > (size * 0x1p100) * (tolerance.rel_tol * 0x1p100))
      relative -= 0x1p-1074;
  }
  return max(T(tolerance.abs_tol), relative);
}

}  // namespace landen::detail
