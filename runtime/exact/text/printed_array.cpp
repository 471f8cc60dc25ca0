#include "exact/text/printed_array.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "exact/text/characters.hpp"

namespace landen::exact {
namespace {

std::optional<std::size_t> count_in(std::string_view text) {
  if (text.empty() || text.size() > 6 || !std::ranges::all_of(text, is_digit)) return std::nullopt;
  return std::stoul(std::string(text));
}

// "Columns 1 through 8", "Columns 9 and 10:" or "Column 9".
struct ColumnHeading {
  std::size_t first_column;
  std::size_t last_column;
  std::size_t end;
};

std::optional<ColumnHeading> column_heading(const ArrayTokens& tokens, std::size_t i) {
  const bool has_two = tokens[i].is_word("Columns") &&
                       (tokens[i + 2].is_word("through") || tokens[i + 2].is_word("and"));
  if (!has_two && !tokens[i].is_word("Column")) return std::nullopt;
  const std::size_t last = i + (has_two ? 3 : 1);
  const std::optional<std::size_t> from = count_in(tokens[i + 1]);
  const std::optional<std::size_t> to = count_in(tokens[last]);
  if (!from || !to) return std::nullopt;
  return ColumnHeading{*from, *to, last + (tokens[last + 1].is(":") ? 2 : 1)};
}

// The x1, u1 and y1 around a printed state-space model, and a spreadsheet's Column1.
bool is_label(const ArrayTokens& tokens, Span entry) {
  const std::string_view word = tokens.text(entry);
  return std::ranges::any_of(std::array{"x", "u", "y", "Column"}, [&](std::string_view start) {
    return word.starts_with(start) && count_in(word.substr(start.size()));
  });
}

// `block` goes to the right of `rows`.
void append_block(SpanRows& rows, const SpanRows& block, const ArrayTokens& tokens,
                  std::size_t place) {
  if (rows.empty()) rows.resize(block.size());
  if (block.size() != rows.size())
    tokens.fail(place, fmt::format("this block has {} rows, but the first has {}", block.size(),
                                   rows.size()));
  for (std::size_t i = 0; i < block.size(); ++i) {
    if (!rows[i].empty() && block[i].size() != block[0].size())
      tokens.fail(place, "the rows of this block differ in length");
    rows[i].insert(rows[i].end(), block[i].begin(), block[i].end());
  }
}

// A row of labels heads each block, and a label begins each row.
SpanRows join_labelled_blocks(const ArrayTokens& tokens, const SpanRows& lines) {
  const auto is_heading = [&](const Spans& line) {
    return std::ranges::all_of(line, [&](Span entry) { return is_label(tokens, entry); });
  };
  SpanRows rows;
  for (auto line = lines.begin(); line != lines.end();) {
    const Spans& heading = *line++;
    SpanRows block;
    for (; line != lines.end() && !is_heading(*line); ++line) {
      if (line->size() != heading.size() + 1 || !is_label(tokens, line->front()))
        tokens.fail(line->front().first, "this row does not fit the labels above it");
      block.emplace_back(line->begin() + 1, line->end());
    }
    append_block(rows, block, tokens, heading[0].first);
  }
  return rows;
}

SpanRows without_labels(const ArrayTokens& tokens, SpanRows lines) {
  if (lines.size() < 2 || std::ranges::any_of(lines, &Spans::empty)) return lines;
  const auto label = [&](Span entry) { return is_label(tokens, entry); };
  if (std::ranges::all_of(lines[0], label) && label(lines[1][0]) &&
      lines[1].size() == lines[0].size() + 1)
    return join_labelled_blocks(tokens, lines);
  std::string names;
  for (const Span entry : lines[0]) names += lower_case(tokens.text(entry)) + " ";
  const bool is_numbered = names.starts_with("column") && std::ranges::all_of(lines[0], label);
  if (is_numbered || names == "b0 b1 b2 a0 a1 a2 ") lines.erase(lines.begin());
  return lines;
}

}  // namespace

std::optional<std::size_t> count_in(const Token& token) {
  return token.is_number() ? count_in(token.text) : std::nullopt;
}

void take_label(const ArrayTokens& tokens, Span& rest) {
  const std::size_t equals = tokens.find(rest, "=");
  if (equals == rest.end || (equals > rest.first && !tokens[rest.first].is_name())) return;
  for (std::size_t i = rest.first + 1; i < equals; i = tokens.after(i)) {
    const bool is_index = tokens[i].opens() && !tokens.follows_space(i) &&
                          !(tokens.is_call(i) && tokens.holds_array(i));
    if (tokens[i].starts_line ||
        !(tokens[i].is_name() || tokens[i].is(".") || tokens[i].is(":") || is_index))
      return;
  }
  rest.first = equals + 1;
}

std::optional<PrintedSize> take_size(const ArrayTokens& tokens, Span& rest) {
  std::size_t i = rest.first;
  const std::optional<std::size_t> first = count_in(tokens[i]);
  if (!first || rest.size() < 3 || tokens.follows_space(i + 1)) return std::nullopt;
  const std::string_view mark = tokens.text({i + 1, i + 2});
  const bool is_vector = mark == "-" && tokens[i + 2].is_word("element");
  const std::optional<std::size_t> second = is_vector               ? first
                                            : mark == "×"           ? count_in(tokens[i + 2])
                                            : mark.starts_with('x') ? count_in(mark.substr(1))
                                                                    : std::nullopt;
  i += mark.starts_with('x') ? 2 : 3;
  if (!second || !(tokens[i].starts_line || tokens[i].is_name())) return std::nullopt;
  // The name of the type ends with its line, or with a colon.
  while (i < rest.end && !tokens[i].starts_line && !tokens[i - 1].is(":")) {
    const bool is_part = tokens[i].is_name() || tokens[i].is(".") || tokens[i].is(":") ||
                         tokens.is_call(i) || tokens.text({i, i + 1}) == "×";
    if (!is_part) return std::nullopt;
    i = tokens.after(i);
  }
  if (i == rest.end) return std::nullopt;
  rest.first = i;
  return PrintedSize{is_vector ? 1 : *first, *second, is_vector};
}

std::optional<Span> take_common_factor(const ArrayTokens& tokens, Span& rest) {
  const std::size_t i = rest.first;
  if (rest.size() < 3 || !tokens[i].text.starts_with("1.0e") || !tokens[i + 1].is("*"))
    return std::nullopt;
  // On one line with commas it is code, whose factor belongs to the first entry.
  if (!tokens[i + 2].starts_line) {
    if (!tokens.follows_space(i + 1) || tokens.has(rest, ",")) return std::nullopt;
    if (tokens.has(rest, ";"))
      tokens.fail(i, "this has two readings, a factor of all entries and of one; add brackets");
  }
  rest.first += 2;
  return Span{i, i + 1};
}

SpanRows join_blocks(const ArrayTokens& tokens, Span all,
                     const std::function<SpanRows(Span)>& rows_of) {
  SpanRows rows;
  const auto width = [&] { return rows.empty() ? 0 : rows[0].size(); };
  while (!all.empty()) {
    const std::optional<ColumnHeading> heading = column_heading(tokens, all.first);
    Span block{heading ? std::min(heading->end, all.end) : all.first, 0};
    block.end = block.first;
    while (block.end < all.end && !column_heading(tokens, block.end))
      block.end = tokens.after(block.end);
    const std::size_t before = width();
    append_block(rows, without_labels(tokens, rows_of(block)), tokens, all.first);
    if (heading && (heading->first_column != before + 1 || heading->last_column != width())) {
      tokens.fail(all.first,
                  fmt::format("the entries under this heading are those of columns {} to {}",
                              before + 1, width()));
    }
    all.first = block.end;
  }
  return rows;
}

}  // namespace landen::exact
