// Checks an expansion against the formula as it was written, in balls at one point. This is no
// proof. It is there so that a fault in the algebra of pi and roots ends in an error, and not in
// digits.
#pragma once

#include <functional>

#include "exact/algebra/complex_algebra.hpp"

namespace landen::exact {

/// The value at the algebra's test point, for a precision.
using ValueAtPoint = std::function<flint::ComplexBall(slong precision)>;

/// Throws std::logic_error if the values differ. `machine` gives the names their values. Does
/// nothing unless it has met a constant that is not rational.
void confirm(const Expression& written, const ComplexAlgebra& machine,
             const ValueAtPoint& expanded);

/// These run the expression, and confirm the result.
ComplexFraction expand(const Expression& written, ComplexAlgebra& machine);
Fraction expand(const Expression& written, Algebra& algebra);

}  // namespace landen::exact
