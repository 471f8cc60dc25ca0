#include "exact/text/layout.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <span>
#include <stdexcept>
#include <vector>

#include "exact/base/errors.hpp"
#include "exact/text/characters.hpp"
#include "exact/text/names.hpp"

namespace landen::exact {
namespace {

// The work grows with the lines times the characters.
constexpr int most_lines = 100;

// A character that is not a space.
struct Cell {
  int row;
  int column;
  char32_t character;
  std::size_t offset;
};

using Cells = std::vector<Cell>;
using Rows = std::map<int, Cells>;

bool is_dash(char32_t c) { return is_minus(c) || c == U'─' || c == U'━' || c == U'―'; }
bool is_among(char32_t c, std::u32string_view set) {
  return set.find(c) != std::u32string_view::npos;
}
bool ends_operand(char32_t c) {
  return is_latin(c) || is_greek(c) || is_digit(c) || is_subscript(c) || is_among(c, U")]|");
}

bool has_any(const Cells& row, std::u32string_view set) {
  return std::ranges::any_of(row, [&](const Cell& cell) { return is_among(cell.character, set); });
}

Cells cells_of(std::string_view text) {
  Cells cells;
  int row = 0;
  int column = 0;
  for (std::string_view rest = text; !rest.empty(); ++column) {
    const std::size_t offset = text.size() - rest.size();
    const char32_t c = take_character(rest);
    if (!is_space(c)) cells.push_back({row, column, c, offset});
    if (c == '\n') ++row, column = -1;
  }
  return cells;
}

Rows rows_of(std::span<const Cell> cells) {
  Rows rows;
  for (const Cell& cell : cells) rows[cell.row].push_back(cell);
  return rows;
}

int width(const Cells& row) { return row.back().column - row.front().column + 1; }

bool is_bar(const Cells& row) {
  return width(row) == std::ssize(row) &&
         std::ranges::all_of(row, [](const Cell& cell) { return is_dash(cell.character); });
}

// Whether a line holds nothing but integers, as a line of exponents does.
bool is_integers(const Cells& row) {
  for (std::size_t i = 0; i < row.size(); ++i) {
    const bool is_sign = is_minus(row[i].character) && i + 1 < row.size() &&
                         row[i + 1].column == row[i].column + 1 &&
                         (i == 0 || row[i - 1].column + 1 < row[i].column);
    if (!is_sign && !is_digit(row[i].character)) return false;
  }
  return true;
}

const Cell* cell_at(const Cells& row, int column) {
  const auto found = std::ranges::lower_bound(row, column, {}, &Cell::column);
  return found != row.end() && found->column == column ? &*found : nullptr;
}

// Whether `upper` fits into the gaps of `lower`, beginning just after an operand.
bool is_raised(const Cells& upper, const Cells& lower) {
  const Cell* base = cell_at(lower, upper[0].column - 1);
  return base != nullptr && ends_operand(base->character) &&
         std::ranges::none_of(upper, [&](const Cell& c) { return cell_at(lower, c.column); });
}

// Whether a row has a bar: dashes that cannot be signs, or that have something over and under them.
bool has_bar(const Rows& rows, const Rows::value_type& entry) {
  const auto& [index, row] = entry;
  const auto above = rows.find(index - 1);
  const auto below = rows.find(index + 1);
  const bool is_between = above != rows.end() && below != rows.end();
  // Under a row with operators, a lone dash is as likely a sign in a column of terms.
  const bool is_under_sparse_row = is_between && !has_any(above->second, U"+*/^(");
  int run = 0;
  for (std::size_t i = 0; i < row.size(); ++i) {
    const Cell& cell = row[i];
    run = !is_dash(cell.character)                        ? 0
          : i > 0 && row[i - 1].column + 1 == cell.column ? run + 1
                                                          : 1;
    const Cell* next = cell_at(row, cell.column + 1);
    if (run == 0 || (next != nullptr && is_dash(next->character))) continue;
    const bool are_signs = next != nullptr && run < 5 && is_minus(cell.character) &&
                           !is_among(next->character, U")]|*/");  // Right before their operand.
    if (are_signs) continue;
    if (run >= 3 || !is_minus(cell.character) || (run == 2 && is_between)) return true;
    const auto is_alone = [&](const Cells& other) {
      return cell_at(other, cell.column) && !cell_at(other, cell.column - 1) &&
             !cell_at(other, cell.column + 1) &&
             ends_operand(cell_at(other, cell.column)->character);
    };
    if (is_under_sparse_row && is_alone(above->second) && is_alone(below->second)) return true;
  }
  return false;
}

// Whether an operator or a bracket ties two lines together. Dashes at both ends may be bars.
bool are_joined(const Cells& upper, const Cells& lower) {
  const auto joins = [](const Cells& row, const Cell& cell, std::u32string_view brackets) {
    if (is_minus(cell.character))
      return !is_dash(row[0].character) || !is_dash(row.back().character);
    return is_among(cell.character, U"+*/^·×÷") || is_among(cell.character, brackets);
  };
  const bool is_dotted = lower[0].character == '.' && lower.size() > 1;  // As in ".*".
  return joins(upper, upper.back(), U"([{") || joins(lower, lower[is_dotted ? 1 : 0], U")]}");
}

// Whether `upper` may be the exponents of `lower`, in their places or not.
bool may_be_exponents(const Cells& upper, const Cells& lower, bool is_first) {
  // A first line loses its indent when it is copied.
  const bool may_be_polynomial =
      ends_operand(lower[0].character) || (is_minus(lower[0].character) && !has_any(lower, U"^/("));
  if (is_first && is_integers(upper) && may_be_polynomial) return true;
  return !has_any(upper, U"+*/^·×÷(){}\\") && !is_among(lower[0].character, U"+*/·×÷)") &&
         is_raised(upper, lower);
}

bool is_two_dimensional(const Rows& rows) {
  bool is_one_line = true;
  for (auto upper = rows.begin(), lower = std::next(upper); lower != rows.end(); upper = lower++) {
    if (lower->first == upper->first + 1 &&
        may_be_exponents(upper->second, lower->second, upper == rows.begin())) {
      return true;
    }
    is_one_line = is_one_line && are_joined(upper->second, lower->second);
  }
  return !is_one_line &&
         std::ranges::any_of(rows, [&](const auto& entry) { return has_bar(rows, entry); });
}

// The bracket or bar that a column of several pieces draws, or 0.
char32_t tall_bracket(std::span<const Cell> column) {
  if (column.size() < 2 || column.back().row - column.front().row + 1 != std::ssize(column))
    return 0;
  const auto is_piece = [](const Cell& cell) { return is_among(cell.character, U"|│⎜⎟⎢⎥"); };
  if (!std::ranges::all_of(column.subspan(1, column.size() - 2), is_piece)) return 0;
  const std::u32string ends{column.front().character, column.back().character};
  if (ends == U"⎛⎝" || ends == U"⎡⎣" || ends == U"/\\") return '(';
  if (ends == U"⎞⎠" || ends == U"⎤⎦" || ends == U"\\/") return ')';
  return ends == U"││" || ends == U"||" ? '|' : 0;
}

class Flattener {
 public:
  explicit Flattener(std::string_view text) : text_(text) {}

  // A part of the display that holds a whole expression.
  std::string block(std::span<const Cell> cells) {
    const Rows rows = rows_of(cells);
    if (rows.size() == 1) return along_baseline(cells);
    if (const std::optional<int> bar = only_bar(rows)) {
      const Cells& dashes = rows.at(*bar);
      if (dashes.size() == 1 && is_minus(dashes[0].character) && rows.size() == 3)
        fail(dashes[0], "this may be a minus sign or the bar of a fraction");
      return fraction(cells, dashes[0], width(dashes));
    }
    return along_baseline(cells);
  }

  // With exponents above the line, each gap in it must have its exponent, or lines have shifted.
  void check_gaps() const {
    if (has_exponents_ && empty_gap_)
      fail(*empty_gap_, "an exponent seems to be missing after this");
  }

 private:
  using Column = std::span<const Cell>;

  [[noreturn]] void fail(const Cell& cell, std::string_view problem) const {
    fail_at(text_, cell.offset,
            fmt::format("the display cannot be read for certain: {}; write it on one line, with ^ "
                        "and /",
                        problem));
  }

  // A bar alone on its row, in a block that has no other, divides the block however it is aligned.
  static std::optional<int> only_bar(const Rows& rows) {
    std::optional<int> found;
    for (const auto& entry : rows) {
      if (!has_bar(rows, entry)) continue;
      if (found || !is_bar(entry.second)) return std::nullopt;
      found = entry.first;
    }
    return found;
  }

  std::string fraction(std::span<const Cell> cells, const Cell& bar, int length) {
    Cells above;
    Cells below;
    for (const Cell& cell : cells) {
      if (cell.row != bar.row) (cell.row < bar.row ? above : below).push_back(cell);
    }
    if (above.empty() || below.empty())
      fail(bar, above.empty() ? "nothing stands over this bar" : "nothing stands under this bar");
    const std::string numerator = side(above, length);
    return fmt::format("(({})/({}))", numerator, side(below, length));
  }

  // MATLAB breaks a side that is longer than the bar, before a sign or a bracket.
  std::string side(const Cells& cells, int bar_length) {
    constexpr int narrowest_window = 40;
    const Rows rows = rows_of(cells);
    int length = 0;
    bool is_broken = bar_length >= narrowest_window;
    for (const auto& entry : rows) {
      const auto& [index, row] = entry;
      const bool continues = is_minus(row[0].character) || is_among(row[0].character, U"+(");
      is_broken =
          is_broken && (length == 0 || continues) && !has_bar(rows, entry) &&
          !(rows.contains(index + 1) && (is_integers(row) || is_raised(row, rows.at(index + 1))));
      length += width(row) + 1;
    }
    if (!is_broken || length <= bar_length) return block(cells);
    std::string text;
    for (const auto& [index, row] : rows) text += (text.empty() ? "" : " ") + along_baseline(row);
    return text;
  }

  static const Cell* on_row(Column column, int row) {
    const auto found = std::ranges::find(column, row, &Cell::row);
    return found == column.end() ? nullptr : &*found;
  }

  // The number of columns from `first` on that have a dash in that row, with no gap between.
  static std::size_t dashes(const std::vector<Column>& columns, std::size_t first, int row) {
    std::size_t last = first;
    for (; last < columns.size(); ++last) {
      const Cell* cell = on_row(columns[last], row);
      if (cell == nullptr || !is_dash(cell->character)) break;
      if (last > first && cell->column != columns[last - 1][0].column + 1) break;
    }
    return last - first;
  }

  // An expression begins on its baseline, with a character or with its longest bar.
  int baseline(const std::vector<Column>& columns) const {
    std::size_t first = 0;
    while (first + 1 < columns.size() && tall_bracket(columns[first]) != 0) ++first;
    const Column column = columns[first];
    const auto length = [&](const Cell& cell) { return dashes(columns, first, cell.row); };
    const Cell& best = *std::ranges::max_element(column, {}, length);
    if (std::ranges::count(column, length(best), length) > 1)
      fail(column.back(), "this stands under something else, with no bar between them");
    return best.row;
  }

  static std::span<const Cell> joined(const std::vector<Column>& columns, std::size_t first,
                                      std::size_t count) {
    return {columns[first].begin(), columns[first + count - 1].end()};
  }

  std::string along_baseline(std::span<const Cell> unsorted) {
    Cells cells(unsorted.begin(), unsorted.end());
    std::ranges::sort(cells, {}, [](const Cell& c) { return std::pair(c.column, c.row); });
    const Rows rows = rows_of(cells);
    for (const auto& [index, row] : rows) {
      if (index != rows.begin()->first && !rows.contains(index - 1))
        fail(row[0], "this stands apart from the lines above it");
    }
    std::vector<Column> columns;
    for (auto first = cells.begin(); first != cells.end();) {
      const auto last = std::find_if(first, cells.end(),
                                     [&](const Cell& c) { return c.column != first->column; });
      columns.emplace_back(first, last);
      first = last;
    }
    const int row = baseline(columns);
    std::string text;
    bool after_operand = false;
    for (std::size_t i = 0, count = 1; i < columns.size(); i += count) {
      const int gap = i == 0 ? 0 : columns[i][0].column - columns[i - 1][0].column - 1;
      if (gap > 1 && after_operand) empty_gap_ = columns[i - 1].back();
      if (gap > 0) text += ' ';
      const Cell* cell = on_row(columns[i], row);
      count = cell == nullptr ? 1 : std::max<std::size_t>(dashes(columns, i, row), 1);
      if (cell == nullptr) {
        while (i + count < columns.size() && on_row(columns[i + count], row) == nullptr) ++count;
        text += exponent(joined(columns, i, count), row, after_operand && gap == 0);
        after_operand = false;
      } else if (is_dash(cell->character) && joined(columns, i, count).size() > count) {
        text += fraction(joined(columns, i, count), *cell, static_cast<int>(count));
        after_operand = false;
      } else {
        const char32_t c = columns[i].size() > 1 ? tall_bracket(columns[i]) : cell->character;
        if (c == 0)
          fail(columns[i][0], "this stands over something else, with no bar between them");
        if (count > 2) fail(*cell, "nothing stands over this bar");
        for (std::size_t k = 0; k < count; ++k) append_character(text, c);
        after_operand = ends_operand(c);
      }
    }
    return text;
  }

  std::string exponent(std::span<const Cell> cells, int baseline_row, bool has_base) {
    for (const Cell& cell : cells) {
      if (cell.row > baseline_row) fail(cell, "this stands below the line");
    }
    if (!has_base) fail(cells[0], "this stands above the line, but not just after a base");
    has_exponents_ = true;
    return "^(" + block(cells) + ")";
  }

  std::string_view text_;
  bool has_exponents_ = false;
  std::optional<Cell> empty_gap_;
};

}  // namespace

std::optional<std::string> flatten_layout(std::string_view text) {
  const Cells cells = cells_of(text);
  const Rows rows = rows_of(cells);
  if (rows.size() < 2 || !is_two_dimensional(rows)) return std::nullopt;
  if (std::ssize(rows) > most_lines) {
    refuse(fmt::format("the display has more lines than the limit of {}", most_lines));
  }
  // The columns are unknown after a tab, and only a plain fraction can do without them.
  const bool is_plain = rows.size() == 3 && is_bar(std::next(rows.begin())->second);
  if (const std::size_t tab = text.find('\t'); tab != std::string_view::npos && !is_plain)
    fail_at(text, tab, "a tab hides how the lines of this display are aligned; use spaces");
  Flattener flattener(text);
  std::string line = flattener.block(cells);
  flattener.check_gaps();
  return line;
}

}  // namespace landen::exact
