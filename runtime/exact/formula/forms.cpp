#include "exact/formula/forms.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <span>

#include "support/flint/integer.hpp"

namespace landen::exact {
namespace {

constexpr std::size_t section_width = 6;

// By halves, so that few products are long.
void append_sections(std::vector<Operation>& program, std::span<const Expression> taps) {
  if (taps.size() == section_width) {
    const auto middle = taps.begin() + section_width / 2;
    const Expression section = ratio_of({taps.begin(), middle}, {middle, taps.end()});
    program.insert(program.end(), section.program.begin(), section.program.end());
    return;
  }
  const std::size_t half = taps.size() / section_width / 2 * section_width;
  append_sections(program, taps.first(half));
  append_sections(program, taps.subspan(half));
  program.push_back({Operation::Kind::multiply});
}

}  // namespace

void Grid::append(std::vector<Expression> row) {
  if (rows > 0 && row.size() != columns) {
    throw std::invalid_argument(
        fmt::format("row {} has length {}, but row 1 has {}", rows + 1, row.size(), columns));
  }
  ++rows;
  columns = row.size();
  std::ranges::move(row, std::back_inserter(entries));
}

Expression exact_number(double value) {
  if (!std::isfinite(value))
    throw std::invalid_argument(fmt::format("{} is not a finite number", value));
  return parse_expression(flint::Rational::from_double(value).str());
}

Expression ratio_of_taps(std::vector<Expression> num, std::vector<Expression> den) {
  const std::size_t length = std::max(num.size(), den.size());
  num.resize(length, exact_number(0));
  den.resize(length, exact_number(0));
  return ratio_of(num, den);
}

Expression ratio_of_sections(const Grid& sections) {
  if (sections.rows == 0 || sections.columns != section_width) {
    throw std::invalid_argument(
        fmt::format("the sections are {}×{}, but each needs a row of six: b0 b1 b2 a0 a1 a2",
                    sections.rows, sections.columns));
  }
  Expression product;
  append_sections(product.program, sections.entries);
  return product;
}

}  // namespace landen::exact
