// |f| is not rational, but |f|² is.
#pragma once

#include "exact/text/expression.hpp"

namespace landen::exact {

/// Puts `squared_modulus` for each `modulus` under an even power, as in |f|^4 or (2|f|/|g|)^2.
void square_moduli(Expression& expression);

}  // namespace landen::exact
