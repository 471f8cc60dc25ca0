// Common factors that only show when square roots are taken into account, as x - √2 in x² - 2.
#pragma once

#include "exact/input/algebra.hpp"

namespace landen::exact {

/// Removes the factors in x that num and den share. Returns whether none can remain, which is not
/// certain with roots that are nested or that make the computation too large.
bool cancel(Algebra& algebra, Fraction& f);

}  // namespace landen::exact
