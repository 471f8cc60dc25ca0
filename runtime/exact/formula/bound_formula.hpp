// A formula whose names are bound, and what its form alone says about its rows.
#pragma once

#include "exact/formula/binding.hpp"
#include "exact/formula/half_angle.hpp"
#include "exact/formula/terms.hpp"

namespace landen::exact {

struct BoundFormula {
  /// A limit that is a column or its negative, and so may be infinite.
  struct BareLimit {
    std::size_t column;
    int sign;
  };

  BoundFormula(const Expression& function, const Question& question);

  std::optional<Time> norm;
  bool principal_value;
  std::vector<std::string> column_names;
  Binding binding;
  WaveForm waves;
  Terms terms;                              ///< For a norm, the entries of a matrix.
  std::optional<BareLimit> bare_limits[2];  ///< The lower and the upper.
  /// The used columns but for those that are only bare limits. These must be finite.
  std::vector<std::size_t> operands;
  /// Those among them that an exponent or a ratio of frequencies depends on, and so the degrees.
  std::vector<std::size_t> exponents;
  bool is_complex[2];  ///< With real columns, and with complex ones.
};

}  // namespace landen::exact
