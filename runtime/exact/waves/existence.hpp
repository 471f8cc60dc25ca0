// Whether a sum of waves has an integral. Poles of its amplitudes may cancel in the sum.
#pragma once

#include "exact/integrals/integral.hpp"
#include "exact/waves/partial_fractions.hpp"
#include "exact/waves/waves.hpp"

namespace landen::exact {

/// A sum of waves over one denominator.
struct OverOne {
  OverOne(const Waves& f, Algebra& algebra);

  Polynomial den = 1;
  Waves nums;  ///< With polynomials for amplitudes.
};

/// The roots of den by their order, with those at the problem's limits apart. Throws
/// std::invalid_argument if the constants leave that in doubt.
std::vector<Divisor<Polynomial>> divisors_of(const Polynomial& den, Problem& problem);

// These say why f has no integral, or else nothing. They throw std::invalid_argument if terms may
// cancel, but that cannot be shown.

std::optional<Outcome> check_poles(const Waves& f, WaveAlgebra& waves, Problem& problem,
                                   bool principal_value, const Progress& progress);
/// For an infinite range.
std::optional<Outcome> check_decay(const Waves& f, WaveAlgebra& waves);

}  // namespace landen::exact
