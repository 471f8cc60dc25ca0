// Long computations, modulo one prime after another. FLINT has them too, but its own cannot be
// interrupted. Here `report` is told the bits so far before each prime, and may throw.
#pragma once

#include <functional>
#include <vector>

#include "support/flint/integer.hpp"

namespace landen::flint {

using Report = std::function<void(slong bits)>;

/// det(xI - A) for a square A, highest power first.
std::vector<Integer> characteristic_polynomial(const std::vector<std::vector<Integer>>& rows,
                                               const Report& report);

/// For polynomials that are not zero. Its first coefficient is positive.
IntegerPoly gcd(const IntegerPoly& f, const IntegerPoly& g, const Report& report);

}  // namespace landen::flint
