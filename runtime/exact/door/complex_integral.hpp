// The integral of a bound formula, whose real and imaginary parts are each a real integral.
#pragma once

#include "exact/door/certify.hpp"

namespace landen::exact {

/// If either part has no value, the result says why.
ComplexResult to_result(const Outcome& real, const Outcome& imag, long digits);

/// With no imaginary part.
ComplexResult to_complex(Result result);

ComplexResult integrate_complex(const Binding& binding, long digits, const Progress& progress = {},
                                bool principal_value = false);

}  // namespace landen::exact
