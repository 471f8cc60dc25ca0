// What stands around a formula and is no part of it: "lambda x:", "f(x) =", "\int … dx", ";".
#pragma once

#include "exact/input/tokens.hpp"

namespace landen::exact {

/// Leaves only the formula's tokens. Returns the variable if the rest named it, or else nothing.
std::string remove_heading(std::string_view source, std::vector<Token>& tokens);

}  // namespace landen::exact
