// A formula compiled for the quick path: a circuit, and what its outputs are to the runtime.
#pragma once

#include <array>
#include <compare>

#include "exact/formula/bound_formula.hpp"
#include "exact/formula/columns.hpp"
#include "exact/quick/circuit.hpp"
#include "exact/waves/partial_fractions.hpp"

namespace landen::exact {

/// What a circuit depends on besides the formula. Rows with the same shape share one.
struct Shape {
  std::vector<std::size_t> complex_columns{};
  std::vector<double> exponents{};  ///< The values of the formula's `exponents`.
  /// For a principal value, the sign of each limit that is an infinite column, or else 0.
  std::array<int, 2> infinities{};

  auto operator<=>(const Shape&) const = default;
};

/// The rewrites that come before a formula is expanded. Each suits other rows.
struct Way {
  bool by_terms = false;
  /// The less usual of two origins: zero, or the mean of the poles. For a discrete system, the
  /// circle becomes the axis.
  bool is_moved = false;
  /// The written real poles of a principal value, or the sections of a system.
  bool takes_poles_out = false;

  auto operator<=>(const Way&) const = default;
};

struct Recipe {
  /// Consecutive outputs: the coefficients, highest power first, or a limit.
  struct Place {
    std::size_t first = 0;
    std::size_t size = 0;
  };
  /// The integral of a real ratio.
  struct Piece {
    Place num;
    Place den;
    Place from;
    Place to;
    Place weight{};  ///< A factor, if there is one.
    /// For a periodic function, whose variable is a tangent: how often the whole line counts too.
    Place periods{};
    bool is_odd = false;  ///< By its form, like the next.
    bool has_opposite_limits = false;
  };
  /// e^(ikx) times a ratio, whose denominator is the product of the divisors.
  struct Wave {
    Place k;
    Place num;
    Place imag_num;
    Place den;
    Place from;
    Place to;
    std::vector<Divisor<Place>> divisors{};
  };
  struct System {
    Place num;
    Place den;
  };
  struct Input {
    std::size_t column;
    Values Column::*part;
  };

  std::vector<Input> inputs{};
  Circuit circuit{};
  /// The real part and the imaginary one, as sums. A band has a piece of |G|²/π for each entry, in
  /// tan(ω/2) if the time is discrete, while its limits are still frequencies.
  std::vector<Piece> parts[2]{};
  /// For Fourier factors, in place of the pieces. If `is_real`, only the real part counts.
  std::vector<Wave> waves{};
  bool is_real = false;
  /// For a norm, the entries of the matrix. With a band, they have norms only if the true ones are
  /// stable and allowed.
  std::vector<System> systems{};
  Time system_time = Time::continuous;
  Place squared_norm{};  ///< In place of the systems.

  static bool is_one_integral(std::span<const Piece> pieces);
  /// Whether it adds up values that the runtime finds apart, other than in a band.
  bool is_sum() const;
};

/// Throws NotQuick if no row of this shape can go this way, or if the way would change nothing.
Recipe make_recipe(const BoundFormula& formula, const Shape& shape, Way way);

}  // namespace landen::exact
