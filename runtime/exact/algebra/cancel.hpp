// Common factors that only show when square roots are taken into account, as x - √2 in x² - 2.
#pragma once

#include "exact/algebra/algebra.hpp"

namespace landen::exact {

/// Removes the factors in x that num and den share. Returns whether it is proved that none
/// remains and that neither begins with a hidden zero. Only constants can prevent that proof.
bool cancel(Algebra& algebra, Fraction& f);

/// Entry k has the roots that f has k + 1 times, each once. Nothing if that could not be proved.
std::optional<std::vector<Polynomial>> roots_by_order(Algebra& algebra, const Polynomial& f);

}  // namespace landen::exact
