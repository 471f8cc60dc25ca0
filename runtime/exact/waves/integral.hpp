// The integral of rational functions times cos, sin and exp(i…) of kx + c.
#pragma once

#include "exact/integrals/integral.hpp"
#include "exact/waves/waves.hpp"

namespace landen::exact {

/// Throws std::invalid_argument for another range than the line or half of it, and past a limit.
Parts enclose_fourier(Waves f, WaveAlgebra& waves, Problem& problem, long digits,
                      const Progress& progress);

}  // namespace landen::exact
