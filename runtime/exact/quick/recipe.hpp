// A formula compiled for the quick path: a circuit, and what its outputs are to the runtime.
#pragma once

#include <compare>

#include "exact/formula/bound_formula.hpp"
#include "exact/quick/circuit.hpp"
#include "exact/waves/partial_fractions.hpp"

namespace landen::exact {

/// What a circuit depends on besides the formula. Rows with the same shape share one.
struct Shape {
  std::vector<std::size_t> complex_columns{};
  std::vector<double> exponents{};  ///< The values of the formula's `exponents`.

  auto operator<=>(const Shape&) const = default;
};

struct Recipe {
  /// Consecutive outputs: the coefficients, highest power first, or a limit.
  struct Place {
    std::size_t first = 0;
    std::size_t size = 0;
  };
  /// e^(ikx) times a ratio, whose denominator is the product of the divisors.
  struct Wave {
    Place k;
    Place num;
    Place imag_num;
    Place den;
    std::vector<Divisor<Place>> divisors{};
  };
  struct Input {
    std::size_t column;
    Values Column::*part;
  };

  std::vector<Input> inputs{};
  Circuit circuit{};
  /// The integrand, if there is one. For a band it is the part of |G|²/π, in tan(ω/2) if the time
  /// is discrete, while the limits are still frequencies.
  Place num{};
  Place imag_num{};
  Place den{};
  Place from{};
  Place to{};
  /// For a periodic function, whose variable is then a tangent: how often the whole line counts
  /// too.
  Place periods{};
  /// For Fourier factors, in place of the ratio. If `is_real`, only the real part counts.
  std::vector<Wave> waves{};
  bool is_real = false;
  /// For a norm. With a band, this system has a norm only if the true one is stable and allowed.
  Place system_num{};
  Place system_den{};
};

/// Nothing if all rows of this shape need exact arithmetic.
std::optional<Recipe> make_recipe(const BoundFormula& formula, const Shape& shape);

}  // namespace landen::exact
