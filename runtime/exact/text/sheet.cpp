#include "exact/text/sheet.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <set>
#include <vector>

#include "exact/base/errors.hpp"
#include "exact/text/cells.hpp"
#include "exact/text/characters.hpp"
#include "exact/text/number_cell.hpp"

namespace landen::exact {
namespace {

constexpr auto npos = std::string_view::npos;
using Row = std::vector<std::string>;

bool has(std::string_view text, std::string_view characters) {
  return text.find_first_of(characters) != npos;
}

// Excel's "sep=;" on the first line, which becomes empty.
std::optional<char> take_stated_delimiter(std::string& text) {
  const std::string_view all = trim(text);
  const auto start = static_cast<std::size_t>(all.data() - text.data());
  const std::size_t end = std::min(text.find('\n', start), text.size());
  std::string line = text.substr(start, end - start);
  std::erase(line, '"');
  if (line.size() < 5 || !lower_case(line).starts_with("sep=") ||
      has(line.substr(4, 1), "0123456789.+-") ||
      line.find_first_not_of(line.substr(4, 1) + " ", 5) != npos) {
    return std::nullopt;
  }
  text.erase(0, end);
  return line[4];
}

// Whether the text has brackets, a label or a call with arguments.
bool is_code(std::string_view text) {
  int depth = 0;
  for (const char c : text) {
    depth += c == '(' ? 1 : c == ')' ? -1 : 0;
    if (depth > 0 && (c == ',' || c == ';' || c == '\n')) return true;
  }
  return has(text, "[{=:");
}

// An empty line has no cells, and no line ends in an empty one.
std::vector<Row> rows_of(std::string_view text, char delimiter) {
  std::vector<Row> rows;
  Cells cells;
  for (std::size_t start = 0, end = 0; start <= text.size(); start = end + 1) {
    end = std::min(text.find('\n', start), text.size());
    std::string line(text.substr(start, end - start));
    if (delimiter == ' ') std::ranges::replace(line, '\t', ' ');
    cells.split(line, delimiter);
    Row& row = rows.emplace_back();
    if (cells.is_blank()) continue;
    if (!cells.well_quoted)
      refuse(fmt::format("line {}: a quote is not closed, or has text after it", rows.size()));
    for (const std::string_view cell : cells.cells) row.emplace_back(trim(cell));
    while (row.back().empty()) row.pop_back();
  }
  return rows;
}

template <class Predicate>
bool any_cell(const std::vector<Row>& rows, Predicate holds) {
  return std::ranges::any_of(rows, [&](const Row& row) { return std::ranges::any_of(row, holds); });
}

bool is_wide(const std::vector<Row>& rows) {
  return std::ranges::any_of(rows, [](const Row& row) { return row.size() > 1; });
}

// Whether each comma can be a decimal mark, and one is.
bool has_decimal_commas(std::string_view text, char delimiter) {
  const std::vector<Row> rows = rows_of(text, delimiter);
  return any_cell(rows, [](const std::string& cell) { return has(cell, ","); }) &&
         !any_cell(rows, [](const std::string& cell) {
           NumberCell number;
           return has(cell, ",") &&
                  (cell.starts_with(',') || cell.ends_with(',') ||
                   number.read(cell, {',', true}) != nullptr || !number.has_comma);
         });
}

// Nobody writes the entry 5 as 05, so "0,05" is one number.
bool has_padded_fraction(std::string_view text) {
  for (std::size_t at = 0; (at = text.find(",0", at + 1)) != npos;) {
    if (at + 2 < text.size() && is_digit(text[at + 2]) && is_digit(text[at - 1])) return true;
  }
  return false;
}

// With as many tabs in each line, they do not merely align, and an empty cell counts.
bool has_columns_of_tabs(std::string_view text) {
  std::set<std::ptrdiff_t> counts;
  for (std::size_t start = 0, end = 0; start < text.size(); start = end + 1) {
    end = std::min(text.find('\n', start), text.size());
    const std::string_view line = text.substr(start, end - start);
    if (!trim(line).empty()) counts.insert(std::ranges::count(line, '\t'));
  }
  return counts.size() == 1 && !counts.contains(0) && is_wide(rows_of(text, '\t')) &&
         !any_cell(rows_of(text, '\t'), [](const std::string& cell) {
           return cell.ends_with(',') || (has(cell, " ") && !cell.starts_with("- "));
         });
}

// Nothing where ';' ends the rows, as it does in MATLAB.
std::optional<char> find_delimiter(std::string_view text, bool is_one_line) {
  // Quotes can be told only once the delimiter is.
  std::string bare(text);
  std::erase(bare, '"');
  if (has(bare, ";")) {
    const bool parts_cells =
        is_wide(rows_of(bare, ';')) && (!is_one_line || has(text, "\"") ||
                                        (!has(trim(text), " \t") && has_decimal_commas(bare, ';')));
    if (parts_cells || (has_padded_fraction(bare) && has_decimal_commas(bare, ';'))) return ';';
    return std::nullopt;
  }
  if (has(text, "\"")) return text.find("\",") != npos || text.find(",\"") != npos ? ',' : ' ';
  if (has_columns_of_tabs(text)) return '\t';
  if (!has(text, ",")) return ' ';
  const bool may_be_decimals = is_wide(rows_of(text, ' ')) || has_padded_fraction(text);
  return may_be_decimals && has_decimal_commas(text, ' ') ? ' ' : ',';
}

// As a table's: the one that its cells show, or else that of its delimiter.
DecimalMark find_decimal_mark(const std::vector<Row>& rows, char delimiter) {
  const auto shows = [&](bool NumberCell::*mark) {
    return any_cell(rows, [&](const std::string& cell) {
      NumberCell number;
      return number.read(cell, {}) == nullptr && number.*mark;
    });
  };
  if (!any_cell(rows, [](const std::string& cell) { return has(cell, ","); })) return {'.'};
  return {likely_mark(shows(&NumberCell::has_point), shows(&NumberCell::has_comma), delimiter)};
}

// A cell that is no number is left to the grammar.
std::string plain_cell(std::string cell, char delimiter, DecimalMark decimal) {
  NumberCell number;
  const bool is_read = number.read(cell, decimal) == nullptr && number.letters.empty();
  if (is_read && (delimiter == ';' || delimiter == '\t' || !has(cell, " "))) return number.real;
  if (NumberCell().read(cell, {',', true}) == nullptr && !is_read)
    refuse(quote(cell) +
           " has two readings, as its mark may group thousands; write it as in 1234.0");
  if (cell.starts_with('(') && cell.ends_with(')') &&
      cell.find_first_not_of("(0123456789.,)") == npos)
    refuse(quote(cell) + " has two readings, as accountants write a negative number so");
  if (has(cell, ",") && (has(cell, ". ") || delimiter != ';')) {
    refuse(fmt::format(
        "{} is not a number{}", quote(cell),
        delimiter == ';' ? "; on several lines, ';' parts the entries and not the rows" : ""));
  }
  std::ranges::replace(cell, ',', '.');
  return cell;
}

}  // namespace

Sheet read_sheet(std::string text, bool may_be_one_row) {
  std::optional<char> delimiter = take_stated_delimiter(text);
  Sheet sheet;
  if (!delimiter) {
    const bool is_alone = !has(trim(text), "\n");
    if (is_code(text) || (is_alone && !may_be_one_row)) return {std::move(text)};
    delimiter = find_delimiter(text, is_alone);
    sheet.is_vector = is_alone && has(text, ";") && (delimiter || !has(trim(text), ", \t"));
    if (!delimiter) return {std::move(text), "", sheet.is_vector};
    if (is_alone && delimiter == ';' && !has(text, "\""))
      sheet.note =
          quote(trim(text)) + " is read with decimal commas; for several rows, add brackets";
  }

  std::vector<Row> rows = rows_of(text, *delimiter);
  const DecimalMark decimal = find_decimal_mark(rows, *delimiter);
  // Empty columns are passed over on the left, and between tabs.
  std::set<std::size_t> filled;
  for (const Row& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) {
      if (!row[i].empty()) filled.insert(i);
    }
  }
  for (std::size_t line = 0; line < rows.size(); ++line, sheet.rows += '\n') {
    for (std::size_t i = 0; i < rows[line].size(); ++i) {
      if (i < *filled.begin() || (delimiter == '\t' && !filled.contains(i))) continue;
      if (i > *filled.begin()) sheet.rows += delimiter == ' ' ? " " : ", ";
      sheet.rows += in_place(fmt::format("line {}", line + 1), [&] {
        return plain_cell(std::move(rows[line][i]), *delimiter, decimal);
      });
    }
  }
  return sheet;
}

}  // namespace landen::exact
