// Long sums and products as balanced trees, so that exact operands grow together. Taken from the
// left, n terms would copy the growing result n times.
#pragma once

#include "exact/text/expression.hpp"

namespace landen::exact {

/// The same value, with the operands computed in the same order.
Expression balanced(const Expression& expression);

}  // namespace landen::exact
