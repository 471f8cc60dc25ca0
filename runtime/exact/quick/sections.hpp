// The H2 norm of a long product of sections, with nothing multiplied out: the expanded denominator
// of a sharp filter needs more digits than the quick path has.
//
// The squared norm is the sum of the residues of G(s)G(-s) at the poles of G. Those of one section
// add up to a coefficient of the remainder by its denominator, so no root is needed.
#pragma once

#include "exact/quick/wire_algebra.hpp"

namespace landen::exact {

/// In continuous time. It fails a row that is not stable, or in which two sections share a pole.
/// Throws NotQuick unless the function is real, falls at infinity, and has simple divisors of
/// degree 1 or 2.
Wire squared_norm_of_sections(CircuitBuilder& circuit, WireAlgebra& algebra,
                              const WireAlgebra::Value& f);

}  // namespace landen::exact
