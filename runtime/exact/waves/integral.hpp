// The integral of rational functions times cos, sin and exp(i…) of kx + c.
#pragma once

#include "exact/integrals/integral.hpp"
#include "exact/waves/waves.hpp"

namespace landen::exact {

/// Throws std::invalid_argument past a limit.
Parts enclose_fourier(const Waves& f, WaveAlgebra& waves, Problem& problem, const Goal& goal,
                      const Progress& progress);

}  // namespace landen::exact
