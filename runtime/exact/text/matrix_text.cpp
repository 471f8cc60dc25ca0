#include "exact/text/matrix_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <optional>
#include <string>

#include "exact/base/limits.hpp"
#include "exact/text/characters.hpp"
#include "exact/text/list.hpp"

namespace landen::exact {
namespace {

using Lines = std::vector<std::string_view>;
constexpr auto npos = std::string_view::npos;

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

// Without the prompt of MATLAB, Python or Julia. A command that only asks for the matrix goes too.
std::string_view without_prompt(std::string_view line) {
  if (line.starts_with("Out[") && line.find("]:") != npos) return line.substr(line.find("]:") + 2);
  for (const auto& [start, end] :
       {std::pair(">>>", ">>>"), {">>", ">>"}, {"julia>", ">"}, {"In [", "]:"}}) {
    if (!line.starts_with(start) || line.find(end) == npos) continue;
    line.remove_prefix(line.find(end) + std::string_view(end).size());
    return line.find('[') == npos ? "" : line;
  }
  return line;
}

// Drops comments, and joins a line that MATLAB's "..." continues. NumPy's "...", which marks rows
// left out, has a line to itself and stays.
std::string without_comments(std::string_view text) {
  std::string kept;
  for (std::string_view line : pieces_of(text, "\r\n")) {
    line = trim(without_prompt(line.substr(0, line.find_first_of("#%"))));
    const bool goes_on = line.size() > 3 && line.ends_with("...");
    kept.append(line.substr(0, line.size() - (goes_on ? 3 : 0))).push_back(goes_on ? ' ' : '\n');
  }
  return kept;
}

bool is_name_character(char c) { return std::isalnum(static_cast<unsigned char>(c)) != 0; }

// Each of these would otherwise be misread, or be refused for a reason that does not help.
void require_plain_rows(std::string_view source, std::string_view text) {
  if (!is_utf8(text) || source.find('\0') != npos) {
    refuse("the matrix is not UTF-8 text; save its rows with numpy.savetxt or with writematrix");
  }
  if (source.find("%%MatrixMarket") != npos || source.find("# type: sparse") != npos)
    refuse("Matrix Market and sparse formats are not read; save the full rows");
  if (text.find("...") != npos || text.find("⋮") != npos || text.find("…") != npos)
    refuse("'...' shows that the matrix was shortened when it was printed");
  for (std::size_t at = 0; (at = text.find_first_of("ij", at + 1)) != npos;) {
    const bool ends_word = at + 1 == text.size() || !is_name_character(text[at + 1]);
    std::size_t start = at;
    while (start > 0 && (is_digit(text[start - 1]) || text[start - 1] == '.')) --start;
    if (ends_word && start < at && (start == 0 || !is_name_character(text[start - 1])))
      refuse("the matrix is written with complex entries, but must be real");
  }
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

// Python's tuples, and the braces of C and Mathematica, as square brackets.
std::string with_square_brackets(std::string_view source) {
  std::string text(source);
  std::vector<std::pair<std::size_t, bool>> open;  // The place, and whether it opens a list.
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '(' || text[i] == '[' || text[i] == '{') {
      open.emplace_back(i, text[i] == '{' && source.starts_with('{'));
    } else if (text[i] == ',' && !open.empty()) {
      const std::size_t start = open.back().first;
      if (start == 0 || !is_name_character(text[start - 1])) open.back().second = true;
    } else if ((text[i] == ')' || text[i] == ']' || text[i] == '}') && !open.empty()) {
      const auto [start, is_list] = open.back();
      open.pop_back();
      if (!is_list || text[start] == '[' || text[i] == ']') continue;
      text[start] = '[';
      text[i] = ']';
    }
  }
  return text;
}

// Lines with no brackets around them. Between semicolons on several lines, a comma is a point.
Grid from_file_rows(std::string text) {
  std::erase(text, '"');
  Lines lines = pieces_of(text, "\n");
  if (lines.size() > 1 && pieces_of(text, "\n;").size() > lines.size()) {
    if (text.find(',') != npos && text.find_first_of(". \t") != npos)
      refuse("';' and the end of a line both end a row; part the entries by spaces or commas");
    std::ranges::replace(text, ',', '.');
    std::ranges::replace(text, ';', ',');
  }
  lines = pieces_of(text, "\n;");
  if (lines.empty()) refuse("there are no numbers");
  const std::string first = lower_case(lines[0]);
  if (lines.size() > 1 && pieces_of(first, ", \t") == Lines{"b0", "b1", "b2", "a0", "a1", "a2"})
    lines.erase(lines.begin());
  return from_lines(lines);
}

Grid from_rows(std::string_view source, bool is_array, Vector vector) {
  const std::string squared = with_square_brackets(source);
  std::string_view text = squared;
  if (!text.starts_with('[')) return from_file_rows(std::string(source));
  if (is_array) text = text.substr(0, text.rfind(']', text.find('=')) + 1);  // As in "dtype=".
  if (!text.ends_with(']')) {
    refuse(source.starts_with('(') ? "a sparse display is not read; give the full rows"
                                   : "the matrix begins with '[', but does not end with ']'");
  }
  text = trim(text.substr(1, text.size() - 2));
  if (text.starts_with('[')) return from_nested(text);
  const Lines rows = pieces_of(text, is_array ? "" : "\n;");
  if (rows.empty()) return {};
  Grid grid = from_lines(rows);
  if (is_array && vector == Vector::column) std::swap(grid.rows, grid.columns);
  return grid;
}

// The rows and columns in "2, 3" or "2×3", where one number stands for both.
std::optional<std::pair<std::size_t, std::size_t>> read_size(const Lines& numbers) {
  const auto is_count = [](std::string_view n) {
    return n.size() < 5 && std::ranges::all_of(n, is_digit);
  };
  if (numbers.empty() || numbers.size() > 2 || !std::ranges::all_of(numbers, is_count)) return {};
  return std::pair(std::stoul(std::string(numbers.front())),
                   std::stoul(std::string(numbers.back())));
}

Grid with_diagonal(std::string_view size_text, double diagonal) {
  const auto size = read_size(pieces_of(size_text, "(),"));
  if (!size || std::max(size->first, size->second) > limits::states)
    refuse(fmt::format("eye and zeros need sizes from 0 to {}", limits::states));
  Grid grid{size->first, size->second};
  grid.entries.resize(grid.rows * grid.columns, parse_expression("0"));
  for (std::size_t i = 0; i < std::min(grid.rows, grid.columns); ++i)
    grid.entries[i * grid.columns + i] = parse_expression(diagonal == 0 ? "0" : "1");
  return grid;
}

// Rows, or a call such as "np.array([…], dtype=float)" or "eye(3)".
Grid from_call(std::string_view text, Vector vector) {
  const std::size_t open = text.find('(');
  if (open == npos || !text.ends_with(')')) return from_rows(text, false, vector);
  const std::string name = lower_case(text.substr(0, open));
  const std::string_view inside = trim(text.substr(open + 1, text.size() - open - 2));
  const std::string last_name = name.substr(name.rfind('.') + 1);
  if (last_name == "eye" || last_name == "zeros")
    return with_diagonal(inside, last_name == "eye" ? 1 : 0);
  if (!name.ends_with("array") && !name.ends_with("matrix") && last_name != "tensor")
    return from_rows(text, false, vector);
  if (inside.starts_with('\'') || inside.starts_with('"'))
    return from_rows(inside.substr(1, inside.rfind(inside[0]) - 1), false, vector);
  return from_rows(inside, true, vector);
}

// As in "2×3 single matrix" or "2×3 Matrix{Float64}:", above the rows.
std::optional<std::pair<std::size_t, std::size_t>> take_size_heading(std::string_view& text) {
  const std::size_t end = text.find('\n');
  if (end == npos) return {};
  const Lines words = pieces_of(text.substr(0, end), " ");
  const Lines numbers = pieces_of(words[0], "x×");
  if (numbers.size() != 2 || (words.size() > 1 && std::isalpha(words[1][0] & 0x7F) == 0)) return {};
  const auto size = read_size(numbers);
  if (size) text = trim(text.substr(end));
  return size;
}

Grid transposed(const Grid& grid) {
  Grid result{grid.columns, grid.rows};
  for (std::size_t j = 0; j < grid.columns; ++j) {
    for (std::size_t i = 0; i < grid.rows; ++i)
      result.entries.push_back(grid.entries[i * grid.columns + j]);
  }
  return result;
}

}  // namespace

Grid parse_matrix(std::string_view source, Vector vector) {
  if (source.size() > limits::text_bytes) {
    refuse(fmt::format("the matrix is longer than the limit of {} bytes; {}", limits::text_bytes,
                       limits::beyond_state_space));
  }
  const std::string cleaned = without_comments(source);
  std::string_view text = trim(cleaned);
  require_plain_rows(source, text);
  if (const std::size_t equals = text.find('='); equals < text.find_first_of("[(\n"))
    text = trim(text.substr(equals + 1));  // As in "A = …".
  if (text.ends_with(';')) text = trim(text.substr(0, text.size() - 1));
  for (const std::string_view mark : {".'", "'", ".T"}) {
    if (text.ends_with(mark))
      return transposed(from_call(text.substr(0, text.size() - mark.size()), Vector::row));
  }
  const auto size = take_size_heading(text);
  Grid grid = from_call(text, vector);
  if (size && *size != std::pair(grid.rows, grid.columns)) {
    refuse(fmt::format("the heading says {}×{}, but the matrix is {}×{}", size->first, size->second,
                       grid.rows, grid.columns));
  }
  return grid;
}

}  // namespace landen::exact
