#include "exact/text/cells.hpp"

#include <algorithm>

#include "exact/text/characters.hpp"

namespace landen::exact {

constexpr std::size_t npos = std::string_view::npos;

void Cells::split(std::string_view record, char delimiter) {
  cells.clear();
  well_quoted = true;
  unquoted_.clear();
  unquoted_.reserve(record.size());  // So that views into it stay valid.
  if (delimiter == ' ') record = trim(record);
  for (;;) {
    const std::size_t first = std::min(record.find_first_not_of(' '), record.size());
    if (delimiter == ' ') record.remove_prefix(first);
    std::size_t at = delimiter == ' ' ? 0 : first;
    const bool quoted = at < record.size() && record[at] == '"';
    const std::size_t begin = unquoted_.size();
    for (bool open = quoted; open;) {
      const std::size_t close = record.find('"', at + 1);
      unquoted_ += record.substr(at + 1, close - at - 1);
      well_quoted = well_quoted && close != npos;
      at = close == npos ? record.size() : close + 1;
      open = at < record.size() && record[at] == '"';
      if (open) unquoted_ += '"';
    }
    const std::size_t end = record.find(delimiter, at);
    if (quoted) {
      const std::string_view after = trim(record.substr(at, end - at));
      well_quoted = well_quoted && after.empty();
      unquoted_ += after;
    }
    cells.push_back(quoted ? std::string_view(unquoted_).substr(begin) : record.substr(0, end));
    if (end == npos) return;
    record.remove_prefix(end + 1);
  }
}

bool Cells::is_blank() const {
  return std::ranges::all_of(cells, [](std::string_view cell) {
    return trim(cell).empty() || cell == "\x1A";  // The end mark of old DOS files.
  });
}

}  // namespace landen::exact
