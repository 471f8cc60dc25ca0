// A whole integral, written with its sign or as a call, which names its variable and its range.
#pragma once

#include "exact/text/tokens.hpp"

namespace landen::exact {

/// Leaves the integrand of quad(f, a, b), int(f, x, a, b) or Integrate[f, {x, a, b}]. Returns
/// whether the tokens were such a call.
bool remove_integrator_call(Tokens& tokens);

/// Leaves the integrand of "c \int … dx", times the constant c, if there is an integral sign.
void remove_integral_sign(Tokens& tokens);

}  // namespace landen::exact
