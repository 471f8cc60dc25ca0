// The certified H2 norm of a system.
#pragma once

#include "exact/formula/forms.hpp"
#include "exact/integrals/integral.hpp"

namespace landen::exact {

struct SquaredNorm {
  Outcome outcome;
  std::string note;  ///< What its user should know beside the value, if anything.
};

/// The problem is that of `names_in(system)`, and its limits are the band.
SquaredNorm squared_norm(const System& system, Problem problem, Time time, long digits,
                         const Progress& progress);

}  // namespace landen::exact
