#include "exact/text/grid.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace landen::exact {

void Grid::append(std::vector<Expression> row) {
  if (rows > 0 && row.size() != columns) {
    refuse(fmt::format("row {} has length {}, but row 1 has {}", rows + 1, row.size(), columns));
  }
  ++rows;
  columns = row.size();
  std::ranges::move(row, std::back_inserter(entries));
}

}  // namespace landen::exact
