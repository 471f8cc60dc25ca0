// A matrix as a spreadsheet saves it, with any delimiter and decimal mark.
#pragma once

#include <string>

namespace landen::exact {

struct Sheet {
  std::string rows;    ///< With commas between the entries, and decimal points.
  std::string note{};  ///< For the user, if the text could be read otherwise.
  /// One line with semicolons, which is a spreadsheet's row and MATLAB's column.
  bool is_vector = false;
};

/// Text that is no sheet comes back as it is. Unless `may_be_one_row`, that includes any single
/// line. Throws std::invalid_argument.
Sheet read_sheet(std::string text, bool may_be_one_row);

}  // namespace landen::exact
