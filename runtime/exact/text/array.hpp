// Lists and matrices, as people type them, as programs print them, and as files hold them.
#pragma once

#include <string_view>
#include <vector>

#include "exact/text/grid.hpp"

namespace landen::exact {

// Both use all of their text, or throw std::invalid_argument, which names the place.

/// Reads "1,4,15", "[1. 4. 15.]", "array([1, 4, 15])", "[1 -1]/2" and the like.
std::vector<Expression> parse_list(std::string_view text);

struct MatrixReading {
  /// Whether an array with one dimension, as NumPy and Julia have, is a column and not a row.
  bool vector_is_column = false;
  /// Whether a single line may be a spreadsheet's row, as "0,5;1,5" is with decimal commas.
  bool may_be_sheet_row = false;
};

/// Reads "[0 1; -4 -0.4]", "-array([[0., 1.], [4., 0.4]])", lines of numbers, and the like.
Grid parse_matrix(std::string_view text, MatrixReading reading = {});

}  // namespace landen::exact
