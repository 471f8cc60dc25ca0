// Expands an expression for one row in double-double, with a radius for every coefficient.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "command/batch/number_cell.hpp"

namespace landen::command {

/// Lowest power first.
using NumberPoly = std::vector<Number>;

struct NumberFraction {
  NumberPoly num;
  NumberPoly den{};  ///< Empty for 1.
};

/// A machine for `Expression::run`. It cancels nothing, and refuses nothing: where it cannot go on,
/// as at a divisor that may be zero, it sets `failed`, and the row is left to exact arithmetic.
class QuickAlgebra {
 public:
  std::map<std::string, NumberFraction, std::less<>> values;
  bool failed = false;

  NumberFraction number(const std::string& decimal);
  NumberFraction name(const std::string& name);
  static NumberFraction pi();
  static NumberFraction negate(NumberFraction f);
  NumberFraction root(const NumberFraction& f);
  NumberFraction add(const NumberFraction& f, const NumberFraction& g);
  NumberFraction multiply(const NumberFraction& f, const NumberFraction& g);
  NumberFraction divide(const NumberFraction& f, const NumberFraction& g);
  NumberFraction power(const NumberFraction& base, const NumberFraction& exponent);

  /// The value of a fraction that should hold no variable.
  Number constant(const NumberFraction& f);

 private:
  NumberFraction fail();
  NumberPoly product(const NumberPoly& f, const NumberPoly& g);
};

}  // namespace landen::command
