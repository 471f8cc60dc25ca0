#include "exact/text/grid.hpp"

#include <fmt/format.h>

#include <algorithm>
#include "exact/base/limits.hpp"

namespace landen::exact {

void Grid::append(std::vector<Expression> row) {
  if (rows > 0 && row.size() != columns) {
    refuse(fmt::format("row {} has length {}, but row 1 has {}", rows + 1, row.size(), columns));
  }
  ++rows;
  columns = row.size();
  std::ranges::move(row, std::back_inserter(entries));
}

void Grid::scale(const Expression& factor) {
  std::size_t size = 0;
  for (const Operation& operation : factor.program) size += operation.text.size() + 1;
  size *= entries.size();
  for (Expression& entry : entries) {
    if ((size += entry.program.size()) > limits::text_bytes)
      refuse("with its factor in each entry, this is longer than the limit");
    entry.source.clear();  // The factor's places are in another text.
    entry.program.insert(entry.program.end(), factor.program.begin(), factor.program.end());
    entry.program.push_back({Operation::Kind::multiply});
    entry.possible_names.insert(entry.possible_names.end(), factor.possible_names.begin(),
                                factor.possible_names.end());
  }
}

Grid Grid::transposed() const {
  Grid result{columns, rows};
  for (std::size_t j = 0; j < columns; ++j) {
    for (std::size_t i = 0; i < rows; ++i) result.entries.push_back(entries[i * columns + j]);
  }
  return result;
}

}  // namespace landen::exact
