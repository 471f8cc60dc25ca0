// An integral as a formula. Each factor of the denominator is written as a multiple of |q|², where
// q has its roots above the line; the integral is rational in the coefficients of those q.
#pragma once

#include "exact/closed_forms/conditions.hpp"

namespace landen::exact::closed {

enum class Range { line, positive, negative };

/// What keeps the poles off the line joins the conditions. Throws Divergent, and
/// std::invalid_argument where there is no short answer.
Fraction integral(const Fraction& f, Range range, Conditions& conditions);

}  // namespace landen::exact::closed
