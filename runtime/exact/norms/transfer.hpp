// From a system in any form to exact transfer functions.
#pragma once

#include <vector>

#include "exact/formula/forms.hpp"
#include "exact/integrals/integral.hpp"

namespace landen::exact {

/// Real functions over one denominator, whose squared norms add up to the system's: one for each
/// pair of an input and an output, or the two parts of a complex response.
struct Transfer {
  std::vector<Polynomial> nums;
  Polynomial den;
};

/// Without cancelling. Throws std::invalid_argument if the sizes do not fit, or are past a limit.
Transfer transfer_of(const Realization& system, Algebra& algebra, const Progress& progress);
Transfer transfer_of(const Factors& system, Algebra& algebra);

}  // namespace landen::exact
