// Cuts a record into cells, as RFC 4180 does and more leniently.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace landen::exact {

/// A delimiter of ' ' stands for any run of spaces.
struct Cells {
  std::vector<std::string_view> cells;
  bool well_quoted = true;

  /// The cells point into `record` or into this object. They keep the spaces around them.
  void split(std::string_view record, char delimiter);
  bool is_blank() const;

 private:
  std::string unquoted_;
};

}  // namespace landen::exact
