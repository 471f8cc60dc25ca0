// The squared H2 norm as a formula.
#pragma once

#include "exact/closed_forms/conditions.hpp"

namespace landen::exact::closed {

/// The sum over real transfer functions, whose stability joins the conditions. Throws Divergent.
Fraction squared_norm(std::span<const Fraction> functions, Time time, Conditions& conditions);

}  // namespace landen::exact::closed
