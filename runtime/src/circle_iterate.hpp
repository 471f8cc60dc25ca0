// Algorithm 2 on the unit circle, for orders with a large prime factor m. There the determinant has
// 2^m minors that cancel, while the product of a's m rotations is cheap and stable.
#pragma once

#include <vector>

#include "numbers/wide.hpp"

namespace landen::detail {

/// The value at 0 after `steps` steps. `a` has p + 1 coefficients and `b` has p - 1.
double iterate_on_circle(const std::vector<Wide>& a, const std::vector<Wide>& b, int order,
                         int steps);

}  // namespace landen::detail
