// What each sweep back gives.
#pragma once

#include <vector>

namespace landen::detail {

/// The derivatives by one polynomial's coefficients, lowest power first.
template <class T>
struct Derivatives {
  std::vector<T> values;
  std::vector<T> doubts;  ///< About how far rounding has moved each.
};

template <class T>
struct Gradient {
  Derivatives<T> num;
  Derivatives<T> den;
};

}  // namespace landen::detail
