// Partial fractions in balls, at roots that Arb isolates.
#pragma once

#include <optional>
#include <span>

#include "exact/integrals/attempt.hpp"
#include "support/flint/complex.hpp"

namespace landen::exact {

using flint::Complex;

/// A power of a real polynomial whose roots are simple.
template <class Coefficients>
struct Divisor {
  Coefficients factor;
  int order;
  /// For a linear one whose root is known to be the lower limit, 0, or the upper one, 1.
  std::optional<int> limit{};
};

struct Pole {
  Complex place;  ///< With an imaginary part of exactly zero if it is proved to be real.
  int order;
  std::optional<int> limit;
};

/// Nothing if the precision or the work does not suffice to tell the roots of a factor apart.
std::optional<std::vector<Pole>> find_poles(std::span<const Divisor<Balls>> divisors,
                                            Effort& effort);

struct PartialFractions {
  /// Of num/den, for a den with just these poles. All lists begin with the highest power.
  PartialFractions(std::vector<Complex> num, const Balls& den, std::span<const Pole> poles);

  std::vector<Complex> polynomial;
  /// For each pole z, the coefficients of the powers of 1/(x - z).
  std::vector<std::vector<Complex>> terms;
};

}  // namespace landen::exact
