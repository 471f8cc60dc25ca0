#pragma once

#include <vector>

#include "exact/text/expression.hpp"

namespace landen::exact {

/// A matrix of constant expressions, row after row.
struct Grid {
  std::size_t rows = 0;
  std::size_t columns = 0;
  std::vector<Expression> entries{};
  std::string note{};  ///< For the user, if its text could be read otherwise.

  /// Throws std::invalid_argument if the row's length differs from that of the rows before.
  void append(std::vector<Expression> row);
  /// Throws std::invalid_argument if so many copies of the factor are past the limit.
  void scale(const Expression& factor);
  Grid transposed() const;
};

}  // namespace landen::exact
