// The integral of rational functions times cos, sin and exp(i…) of kx + c.
#pragma once

#include "exact/certify/integral.hpp"

namespace landen::exact {

struct ComplexOutcome {
  Outcome real;                   ///< Or why there is no integral.
  std::optional<Outcome> imag{};  ///< Nothing if the function is real, or has no integral.
};

bool has_fourier_factor(const Expression& function);

/// Throws std::invalid_argument for another range than the line or half of it, for another
/// argument, and past a limit.
ComplexOutcome enclose_fourier(const Binding& binding, long digits, const Progress& progress);

}  // namespace landen::exact
