#include "exact/system/matrix_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <string>

#include "exact/input/list.hpp"
#include "exact/input/text.hpp"
#include "exact/limits.hpp"

namespace landen::exact {
namespace {

using Lines = std::vector<std::string_view>;
constexpr auto npos = std::string_view::npos;

[[noreturn]] void refuse(const std::string& reason) { throw std::invalid_argument(reason); }

// Trimmed, and without the empty ones.
Lines pieces_of(std::string_view text, std::string_view separators) {
  Lines pieces;
  while (!text.empty()) {
    const std::size_t end = std::min(text.find_first_of(separators), text.size());
    if (const auto piece = trim(text.substr(0, end)); !piece.empty()) pieces.push_back(piece);
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return pieces;
}

// Drops comments, and joins a line that MATLAB's "..." continues. NumPy's "...", which marks rows
// left out, has a line to itself and stays.
std::string without_comments(std::string_view text) {
  std::string kept;
  for (std::string_view line : pieces_of(text, "\r\n")) {
    line = trim(line.substr(0, line.find_first_of("#%")));
    const bool goes_on = line.size() > 3 && line.ends_with("...");
    kept.append(line.substr(0, line.size() - (goes_on ? 3 : 0))).push_back(goes_on ? ' ' : '\n');
  }
  return kept;
}

// Spaces part the entries of a row, except on both sides of an operator, as in [a - b, 1].
std::vector<Expression> parse_row(std::string_view text, std::size_t number) {
  std::string row;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const bool is_operator = !row.empty() && row.back() == ' ' && i + 1 < text.size() &&
                             text[i + 1] == ' ' && std::string_view("+-*/^").find(text[i]) != npos;
    if (is_operator) row.erase(row.find_last_not_of(' ') + 1);
    row += text[i];
    while (is_operator && i + 1 < text.size() && text[i + 1] == ' ') ++i;
  }
  return in_place(fmt::format("row {}", number), [&] { return parse_list(row); });
}

// "[0, 1], [2, 3]", where a row may run over several lines.
Grid from_nested(std::string_view text) {
  Grid grid;
  while (!text.empty()) {
    const std::size_t end = text.find(']');
    if (!text.starts_with('[') || end == npos || text.find('[', 1) < end) {
      refuse(fmt::format("row {}: expected numbers in one pair of brackets, not {}", grid.rows + 1,
                         quote(text)));
    }
    grid.append(parse_row(text.substr(1, end - 1), grid.rows + 1));
    text = trim(text.substr(end + 1));
    if (text.starts_with(',') || text.starts_with(';')) text = trim(text.substr(1));
  }
  return grid;
}

// The x1, u1 and y1 around the matrices of a printed state-space model.
bool is_label(std::string_view word) {
  return word.size() > 1 && std::string_view("xuy").find(word[0]) != npos &&
         std::ranges::all_of(word.substr(1), is_digit);
}

bool is_all_labels(std::string_view line) {
  return std::ranges::all_of(pieces_of(line, " \t"), is_label);
}

// MATLAB prints a wide matrix in blocks of columns, each under a heading, after a common factor.
Grid from_lines(Lines lines) {
  std::optional<Expression> factor;
  if (lines[0].starts_with("1.0e") && lines[0].ends_with('*')) {
    factor = parse_expression(lines[0].substr(0, lines[0].size() - 1));
    lines.erase(lines.begin());
  }
  const bool has_labels = lines.size() > 1 && is_all_labels(lines[0]) &&
                          is_label(pieces_of(lines[1], " \t")[0]) && !is_all_labels(lines[1]);
  std::vector<std::vector<Expression>> rows;
  std::size_t row = 0;
  for (std::string_view line : lines) {
    if (line.starts_with("Column") || (has_labels && is_all_labels(line))) {
      row = 0;
      continue;
    }
    if (has_labels) line.remove_prefix(std::min(line.find_first_of(" \t"), line.size()));
    if (row++ == rows.size()) rows.emplace_back();
    for (Expression& entry : parse_row(line, row)) {
      if (factor) {
        entry.program.insert(entry.program.end(), factor->program.begin(), factor->program.end());
        entry.program.push_back({Operation::Kind::multiply});
      }
      rows[row - 1].push_back(std::move(entry));
    }
  }
  Grid grid;
  for (std::vector<Expression>& entries : rows) grid.append(std::move(entries));
  return grid;
}

// Whether the text is a call such as "np.array([…], dtype=float)", which is cut to its brackets.
bool strip_call(std::string_view& text) {
  const std::size_t open = text.find('(');
  if (open == npos || !text.ends_with(')')) return false;
  const std::string name = lower_case(text.substr(0, open));
  const std::string_view inside = trim(text.substr(open + 1));
  if (!(name.ends_with("array") || name.ends_with("matrix")) || !inside.starts_with('['))
    return false;
  text = inside.substr(0, inside.rfind(']') + 1);
  return true;
}

}  // namespace

Grid parse_matrix(std::string_view source, Vector vector) {
  if (source.size() > limits::text_bytes) {
    refuse(fmt::format("the matrix is longer than the limit of {} bytes; {}", limits::text_bytes,
                       limits::beyond_state_space));
  }
  if (!is_utf8(source) || source.find('\0') != npos)
    refuse("the matrix is not UTF-8 text; save it as rows of numbers");
  const std::string cleaned = without_comments(source);
  std::string_view text = trim(cleaned);
  if (text.find("...") != npos)
    refuse("'...' shows that the matrix was shortened when it was printed");
  if (const std::size_t equals = text.find('='); equals < text.find_first_of("[(\n"))
    text = trim(text.substr(equals + 1));  // As in "A = …".
  if (text.ends_with(';')) text = trim(text.substr(0, text.size() - 1));
  const bool is_array = strip_call(text);

  if (!text.starts_with('[')) {
    const Lines lines = pieces_of(text, "\n");
    const Lines rows = pieces_of(text, "\n;");
    if (rows.empty()) refuse("there are no numbers");
    if (lines.size() > 1 && rows.size() > lines.size())
      refuse("';' and the end of a line both end a row; part the entries by spaces or commas");
    return from_lines(rows);
  }
  if (!text.ends_with(']')) refuse("the matrix begins with '[', but does not end with ']'");
  text = trim(text.substr(1, text.size() - 2));
  if (text.starts_with('[')) return from_nested(text);
  const Lines rows = pieces_of(text, is_array ? "" : "\n;");
  if (rows.empty()) return {};
  Grid grid = from_lines(rows);
  if (is_array && vector == Vector::column) std::swap(grid.rows, grid.columns);
  return grid;
}

}  // namespace landen::exact
