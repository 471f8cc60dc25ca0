// Problems made to break an error bound, and their true values.
#pragma once

#include "tests/support/families.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/problem.hpp"

namespace landen::testing {

/// Of any kind and tolerance: sharp and colliding peaks, zeros beside them, poles near an end, and
/// every scale of x and of the coefficients.
Problem draw_hostile(Random& random);

/// Whether `truth_of` can judge it: the poles are simple, and the degrees allow a value.
bool can_be_judged(const Problem& problem);

/// To 128 bits, by residues. Nothing if there is no integral or norm.
std::optional<Ball> truth_of(const Problem& problem);

}  // namespace landen::testing
