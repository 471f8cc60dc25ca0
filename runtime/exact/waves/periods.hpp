// From a function that is rational in cos, sin and exp(i…) to rational integrals.
#pragma once

#include "exact/algebra/problem.hpp"
#include "exact/formula/half_angle.hpp"
#include "exact/integrals/outcome.hpp"

namespace landen::exact {

struct Periods {
  /// The integrals add up: one on the line for all whole periods, and one for what is left.
  std::vector<ComplexProblem> pieces{};
  /// Overrules them: for an infinite range, which has none, or a pole at a limit.
  std::optional<Outcome> verdict{};
};

/// For a form that needs the half angle. Throws std::invalid_argument for frequencies that are
/// unrelated.
Periods unroll(const Binding& binding, const WaveForm& form, bool principal_value,
               const Progress& progress);

}  // namespace landen::exact
