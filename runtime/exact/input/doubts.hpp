// Text that may not mean what its writer meant, such as `ax` for a*x, or 2E-1 for 2*E - 1.
#pragma once

#include "exact/input/binding.hpp"

namespace landen::exact {

/// Why a name has no value, if the way it is written suggests more than a forgotten parameter.
std::optional<std::string> likely_mistake(const Expression& expression, const std::string& name);

/// Whether the operation follows a digit without a space, as the j of 2j does.
bool is_suffix(const Expression& expression, const Operation& operation);

/// Throws std::invalid_argument for a number such as 2E-1 beside the name E, and for 2j^2.
void refuse_two_readings(const Expression& expression);

/// Adds notes on the variable that was chosen, unless the user stated it, and on the symbols.
/// Throws std::invalid_argument if the choice cannot be what was meant.
void doubt_names(Binding& binding, bool is_variable_stated);

/// Adds notes on a value or a limit that would read otherwise if its names had no values.
void doubt_value(const Expression& value, const NameSet& given, std::vector<std::string>& notes);

}  // namespace landen::exact
