#pragma once

#include <vector>

#include "exact/text/expression.hpp"

namespace landen::exact {

/// A matrix of constant expressions, row after row.
struct Grid {
  std::size_t rows = 0;
  std::size_t columns = 0;
  std::vector<Expression> entries{};

  /// Throws std::invalid_argument if the row's length differs from that of the rows before.
  void append(std::vector<Expression> row);
};

}  // namespace landen::exact
