// Cauchy's principal value, as the real part of the integral along a path just above the poles. On
// the way over a pole the path gains only -iπ times the residue, which is real.
#pragma once

#include "exact/integrals/integral.hpp"

namespace landen::exact {

/// For a problem whose plain integral is `divergence`.
Outcome principal_value(const Problem& problem, Outcome divergence, const Goal& goal,
                        const Progress& progress);

}  // namespace landen::exact
