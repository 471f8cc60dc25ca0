// The one place that chooses the method for a certified integral.
#pragma once

#include "exact/door/results.hpp"
#include "exact/formula/binding.hpp"

namespace landen::exact {

/// Throws std::invalid_argument unless that many digits are within the limit.
Goal goal_for_digits(long digits, bool principal_value = false);

/// For a binding without symbols. The message about a simple pole names the flag for its principal
/// value. Throws std::invalid_argument.
Parts certify(const Binding& binding, const Goal& goal, const Progress& progress = {});

}  // namespace landen::exact
