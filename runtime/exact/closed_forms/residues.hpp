// The sum of the residues above the line, without the roots themselves. It divides only by
// resultants of a factor above with one below, so equal factors above cause no 0/0.
#pragma once

#include "exact/closed_forms/field.hpp"

namespace landen::exact::closed {

/// (1/π) ∫ num/|q|² on the line, where q is the product of the powers, made monic. Their roots lie
/// above the line, and the integral converges.
Fraction integral_by_residues(const Polynomial& num, std::span<const Power> powers, Field& field);

}  // namespace landen::exact::closed
