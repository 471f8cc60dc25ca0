// What a circuit can lose to rounding, in the worst case.
//
// An output is a sum of products of inputs. In floating point each product is off by a factor of
// 1 + δ for every rounding on its way, so the output is within (1 - u)^-n - 1 times its magnitude.
// Fusing a product into a sum only removes a factor, and so n holds with or without that.
#pragma once

#include "generator/circuit/circuit.hpp"

namespace landen::gen {

/// That n: the most roundings that any product meets on its way to any output.
int most_roundings(const Circuit& circuit);

/// The same operations with every sign plus. On absolute values, it gives the magnitudes.
Circuit magnitude_of(Circuit circuit);

}  // namespace landen::gen
