// State space as formulas, by Berkowitz's method. It divides by nothing on the way, so any algebra
// can run them. Their length grows with the fourth power of the order.
#pragma once

#include "exact/formula/forms.hpp"

namespace landen::exact {

/// The entries of C (sI - A)⁻¹ B + D, row after row, each over det(sI - A). The sizes must fit.
std::vector<Expression> transfer_functions(const Realization& system, const std::string& variable);

/// Their sum from the left, in which they share what they can. A function of z is written in powers
/// of z - 1, near which fast sampling puts the poles.
Expression sum_of_transfer_functions(const Realization& system, const std::string& variable);

}  // namespace landen::exact
