// What stands around a formula and is no part of it: "lambda x:", "f(x) =", "return", ";".
#pragma once

#include "exact/text/tokens.hpp"

namespace landen::exact {

/// Leaves only the formula's tokens, and records the arguments and the range that the rest named.
void remove_heading(Tokens& tokens);

}  // namespace landen::exact
