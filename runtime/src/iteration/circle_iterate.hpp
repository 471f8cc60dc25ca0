// Algorithm 2 on the unit circle, for orders with a large prime factor m. There the determinant has
// 2^m minors that cancel, while the product of a's m rotations is cheap and stable.
#pragma once

#include <vector>

#include "numbers/sum.hpp"
#include "numbers/wide.hpp"

namespace landen::detail {

/// What Algorithm 2 runs on where doubles would overflow, or lose too much.
using Long = Words<Wide, 2>;

/// The value at 0 after `steps` steps. `a` has p + 1 coefficients and `b` has p - 1.
double iterate_on_circle(const std::vector<Long>& a, const std::vector<Long>& b, int order,
                         int steps);

}  // namespace landen::detail
