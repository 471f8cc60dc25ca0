// The entry to certified integrals and principal values.
#pragma once

#include "exact/integrals/integral.hpp"

namespace landen::exact {

/// For a problem without symbols. The message about a simple pole names the flag for its principal
/// value.
Outcome certify(const Problem& problem, const Goal& goal, const Progress& progress = {});

struct Parts {
  Outcome real;
  std::optional<Outcome> imag{};  ///< Nothing if the function is real.
};

/// On a finite range this may need no expanding. Throws std::invalid_argument.
Parts certify(const Binding& binding, const Goal& goal, const Progress& progress = {});

/// Throws std::invalid_argument unless that many digits are within the limit.
Goal goal_for_digits(long digits, bool principal_value = false);

/// For a function that is real.
Result integrate(const Expression& expression, const Options& options);

}  // namespace landen::exact
