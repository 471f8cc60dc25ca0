// The tables of Routh, and of Schur and Cohn, in symbols. A table's pivots give the conditions of
// stability, and its rows are orthogonal polynomials, which give the moments of 1/|q|².
#pragma once

#include "exact/closed_forms/conditions.hpp"

namespace landen::exact::closed {

/// Assumes that q is stable, where x stands for s or z. Returns false if it is proved not to be.
[[nodiscard]] bool require_stable(const Polynomial& q, Time time, Conditions& conditions);

/// q(ix) over a power of i. For a stable q, its roots lie above the line.
Polynomial on_imaginary_axis(const Polynomial& q, Field& field);

/// The sum for each num/q, where q is stable. Throws Divergent if a pivot is zero.
Fraction squared_norm_by_table(std::span<const Polynomial> nums, const Polynomial& q, Time time,
                               Field& field);

}  // namespace landen::exact::closed
