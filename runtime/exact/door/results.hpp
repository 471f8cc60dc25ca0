// From balls to the decimals of the public results.
#pragma once

#include <landen/exact.hpp>

#include "exact/integrals/outcome.hpp"

namespace landen::exact {

Result to_result(const Outcome& outcome, long digits);
/// If either part has no value, the result says why.
ComplexResult to_result(const Parts& parts, long digits);
/// With no imaginary part.
ComplexResult to_complex(Result result);

}  // namespace landen::exact
