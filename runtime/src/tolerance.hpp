#pragma once

#include <algorithm>

namespace landen::detail {

/// The largest error that is `ok` for a value of this size, as a double or in lanes. `tolerance`
/// has the members `abs_tol` and `rel_tol`.
template <class Tolerance, class T>
T allowed_error(const Tolerance& tolerance, const T& size) {
  using std::max;
  return max(T(tolerance.abs_tol), size * T(tolerance.rel_tol));
}

}  // namespace landen::detail
