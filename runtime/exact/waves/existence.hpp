// Whether a sum of waves has an integral over the line, and what real poles that cancel add to it.
#pragma once

#include "exact/integrals/integral.hpp"
#include "exact/waves/waves.hpp"

namespace landen::exact {

/// A polynomial that each amplitude's denominators divide.
Polynomial common_denominator(const Waves& f);

/// Why f has no integral, or else nothing. Then f is left without real poles, and its integral has
/// lost the constant `taken`. Throws std::invalid_argument if terms may cancel, but that cannot be
/// shown.
std::optional<Outcome> remove_real_poles(Waves& f, Waves& taken, WaveAlgebra& waves,
                                         const Problem& problem, const Progress& progress);

/// Why f does not fall fast enough to have an integral, or else nothing. Throws likewise.
std::optional<Outcome> check_decay(const Waves& f, WaveAlgebra& waves);

}  // namespace landen::exact
