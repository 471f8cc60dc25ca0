// Text that may not mean what its writer meant, such as `ax` for a*x, or 2E-1 for 2*E - 1.
#pragma once

#include "exact/formula/binding.hpp"

namespace landen::exact {

/// Why a name has no value, if the way it is written suggests more than a forgotten parameter.
std::optional<std::string> likely_mistake(const Expression& expression, const std::string& name);

/// Whether the operation follows a digit without a space, as the j of 2j does.
bool is_suffix(const Expression& expression, const Operation& operation);

/// That the parameter is not used, and where it may have been meant.
std::string explain_unused(const Expression& function, const std::string& name);

/// For resolved names. Throws std::invalid_argument for a second reading that they leave open, for
/// a number such as 2E-1 beside the name E, and for 2j^2.
void refuse_two_readings(const Expression& expression, const std::string& variable = "");

/// Adds notes on the function's symbols and numbers. `given` holds the names with values.
void doubt_function(Binding& binding, const NameSet& given);

/// Adds a note on a variable that the user did not name, if it is an odd one or stands in for the
/// `usual` one. Throws std::invalid_argument if it cannot be what was meant.
void doubt_variable(Binding& binding, const NameSet& given, std::string_view usual);

/// Adds notes on a value or a limit that would read otherwise if its names had no values.
void doubt_value(const Expression& value, const NameSet& given, std::vector<std::string>& notes);

}  // namespace landen::exact
