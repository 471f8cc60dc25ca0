// A pole has a principal value exactly if its Laurent series has no negative even power. So 1/x³
// has one, and 1/x² and (1 + x)/x³ have none.
#pragma once

#include <optional>

#include "exact/algebra/problem.hpp"
#include "exact/integrals/outcome.hpp"

namespace landen::exact {

/// Nothing if every pole inside the range has a principal value. No limit may be a pole.
std::optional<Outcome> check_repeated_poles(const Problem& problem);

}  // namespace landen::exact
