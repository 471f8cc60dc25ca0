// A real function of x as it was written, ready to be run on complex balls. Unexpanded, it is
// short, and its values on wide balls stay tight.
#pragma once

#include <optional>

#include "exact/integrals/integrand.hpp"

namespace landen::exact {

/// A straight-line program on a finite range. Value 0 is x, and step k makes value k + 1. A
/// polynomial is in x, and begins with its constant term.
struct StraightLine {
  struct Step {
    enum class Kind { constant, negate, add, multiply, divide, power, polynomial };

    Kind kind;
    std::size_t left = 0;   ///< A value, or the index of a constant or a first coefficient.
    std::size_t right = 0;  ///< A value, an exponent, or the number of coefficients.
  };
  /// Upper bounds for what expanding would give.
  struct Size {
    double num_degree = 0;
    double den_degree = 0;
    double height = 0;
  };

  /// Nothing if the range is infinite or the function complex, or if expanding might refuse it.
  static std::optional<StraightLine> as_written(const Binding& binding,
                                                const Progress& progress = {});
  static StraightLine expanded(const Integrand& integrand);

  Algebra algebra;
  Fraction from;
  Fraction to;
  std::vector<Polynomial> constants{};  ///< The numerator and the denominator of each in turn.
  std::vector<Step> steps{};
  std::size_t result = 0;
  Size size{};
};

}  // namespace landen::exact
