// What is needed of integer matrices.
#pragma once

#include <functional>
#include <vector>

#include "support/flint/integer.hpp"

namespace landen::flint {

/// det(xI - A) for a square A, highest power first. It is found modulo one prime after another, and
/// `report` is told the bits so far before each.
std::vector<Integer> characteristic_polynomial(const std::vector<std::vector<Integer>>& rows,
                                               const std::function<void(slong)>& report);

}  // namespace landen::flint
