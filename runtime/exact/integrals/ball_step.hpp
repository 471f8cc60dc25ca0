// Landen steps in ball arithmetic.
#pragma once

#include <landen/detail/order_two.hpp>

#include "exact/integrals/balls.hpp"

namespace landen::exact {

/// The order-2 step in any form: by a generated kernel at a low degree, and otherwise by products
/// of polynomials.
void order_two_step(detail::Shape shape, Balls& a, Balls& b);

/// The paper's step of any order.
void landen_step(int order, Balls& a, Balls& b);

}  // namespace landen::exact
