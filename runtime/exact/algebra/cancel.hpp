// Common factors that only show when square roots are taken into account, as x - √2 in x² - 2.
#pragma once

#include "exact/algebra/algebra.hpp"

namespace landen::exact {

/// Removes the factors in x that num and den share. Returns whether it is proved that none
/// remains and that neither begins with a hidden zero. Only roots can prevent that proof.
bool cancel(Algebra& algebra, Fraction& f);

}  // namespace landen::exact
