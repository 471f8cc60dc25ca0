// Finds a table's header and dialect, and which of its columns the integrals need.
#pragma once

#include <string>
#include <vector>

#include "command/batch/number_cell.hpp"
#include "command/batch/records.hpp"

namespace landen::command {

/// The columns that a header must have.
struct Wanted {
  bool coefficients = false;  ///< a0 … ap and b0 … b(p - shortfall), or more.
  std::size_t shortfall = 2;
  std::vector<std::string> names{};  ///< Parameters.
  /// Names of which all but at most one must be columns; that one is the variable.
  std::vector<std::string> candidates{};
};

struct Column {
  std::string name;  ///< As the integrand spells it.
  std::size_t index;
};

struct Layout {
  char delimiter = ',';
  DecimalMark decimal;
  std::vector<std::string> header;
  /// The denominator's coefficients, the numerator's, and then the parameters.
  std::vector<Column> columns;
  std::size_t den_size = 0;
  std::size_t num_size = 0;
};

/// Reads past any title and the header. `stated_mark` is '.', ',' or 0. Throws
/// std::invalid_argument, which names what the nearest thing to a header lacks.
Layout read_layout(RecordReader& reader, const Wanted& wanted, char stated_mark);

}  // namespace landen::command
