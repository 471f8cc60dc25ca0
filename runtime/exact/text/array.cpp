// The grammar of arrays. Each entry and each factor is a formula.
//
//     text    = [label] [size] [common factor] (value | rows) [";"]
//     value   = [factor "*" | sign] literal {transpose} [("*" | "/") factor]
//     literal = bracket rows bracket | bracket literal … bracket | name "(" arguments ")"
#include "exact/text/array.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "exact/base/limits.hpp"
#include "exact/text/characters.hpp"
#include "exact/text/display.hpp"
#include "exact/text/printed_array.hpp"
#include "exact/text/scanner.hpp"
#include "exact/text/sheet.hpp"

namespace landen::exact {
namespace {

using Kind = Operation::Kind;

constexpr std::string_view no_arithmetic =
    "beside one list or matrix, only a sign and a scalar factor are read; write out the result";

struct Array {
  Grid grid;
  bool is_flat = true;     ///< With no rows in it.
  bool is_vector = false;  ///< With one dimension, so neither a row nor a column.
};

// Whether the result is the operand at `offset` in the source, times something.
bool is_factor(const Expression& formula, std::size_t offset) {
  const std::vector<Operation>& program = formula.program;
  const std::vector<std::size_t> starts = formula.starts();
  const auto operand = static_cast<std::size_t>(
      std::ranges::find(program, offset, &Operation::offset) - program.begin());
  for (std::size_t i = operand + 1; i < program.size(); ++i) {
    const Kind kind = program[i].kind;
    const bool is_linear = kind == Kind::negate || kind == Kind::multiply ||
                           (kind == Kind::divide && starts[i - 1] > operand);
    if (starts[i] <= operand && !is_linear) return false;
  }
  return operand < program.size();
}

class ArrayParser {
 public:
  ArrayParser(std::string_view source, bool is_list) : tokens_(source), is_list_(is_list) {}

  Array parse() const {
    Span rest = tokens_.all();
    take_label(tokens_, rest);
    if (!rest.empty() && at(rest.end - 1).is(";")) --rest.end;
    const std::optional<PrintedSize> size = take_size(tokens_, rest);
    const std::optional<Span> factor = take_common_factor(tokens_, rest);
    const bool is_vector = size && size->is_vector;

    const bool has_rows =
        tokens_.has(rest, ",") || tokens_.has(rest, ";") || arrays_in(rest).empty();
    Array array = !has_rows ? value(rest) : entries_of(join_blocks(tokens_, rest, [&](Span block) {
      return rows_of(block, !is_list_ && !is_vector);
    }));
    if (has_rows && array.grid.rows == 0 && !is_list_) refuse("there are no numbers");
    if (factor) array.grid.scale(parse_constant(tokens_.text(*factor)));
    if (size) require_size(array.grid, *size);
    array.is_vector = array.is_vector || is_vector;
    return array;
  }

  // As in 2j. An entry is not bound to names, so nothing else would say that it is complex.
  void refuse_imaginary_numbers() const {
    for (std::size_t i = 0; i < tokens_.all().end; ++i) {
      if (is_imaginary(i) && at(i + 1).text != "I")
        tokens_.fail(i, "the matrix is written with complex entries, but must be real");
    }
  }

 private:
  const Token& at(std::size_t i) const { return tokens_[i]; }

  bool is_imaginary(std::size_t i) const {
    return at(i).is_number() && at(i + 1).is_name() && may_be_imaginary_unit(at(i + 1).text) &&
           !tokens_.follows_space(i + 1);
  }

  void require_size(const Grid& grid, PrintedSize size) const {
    const bool is_column_as_list =
        is_list_ && size.columns == 1 && grid.entries.size() == size.rows;
    if ((grid.rows == size.rows && grid.columns == size.columns) || is_column_as_list) return;
    refuse(fmt::format("the heading says {}×{}, but there are {}×{} entries", size.rows,
                       size.columns, grid.rows, grid.columns));
  }

  // The literals outside brackets, each with any name before it.
  Spans arrays_in(Span span) const {
    Spans arrays;
    for (std::size_t i = span.first; i < span.end; i = tokens_.after(i)) {
      if (!tokens_.holds_array(i)) continue;
      std::size_t first = tokens_.is_call(i) ? i - 1 : i;
      while (first < i && first >= span.first + 2 && at(first - 1).is(".") &&
             at(first - 2).is_name())
        first -= 2;
      arrays.push_back({first, tokens_.after(i)});
    }
    return arrays;
  }

  Array value(Span span) const {
    const Spans arrays = arrays_in(span);
    if (arrays.empty()) return entries_of({{span}});
    if (arrays.size() > 1 && at(arrays[1].first).is("(") && at(arrays[1].first).starts_line)
      tokens_.fail(span.first, "a sparse display is not read; give the full rows");
    if (arrays.size() > 1) tokens_.fail(arrays[1].first, no_arithmetic);
    Span core = arrays[0];
    Array array = literal(core);
    if (core.size() < span.size()) refuse_repetition(span, core, array);
    bool is_transposed = false;
    while (core.end < span.end) {
      const bool has_dot = at(core.end).is(".");
      const std::size_t member = core.end + (has_dot ? 1 : 0);
      if (has_dot && at(member).is_word("astype") && at(member + 1).is("(")) {
        check_option(tokens_.inside(member + 1), array);
        core.end = tokens_.after(member + 1);
      } else if (at(member).is("'") || (has_dot && at(member).is_word("T"))) {
        if (!has_dot) doubt_conjugation(array.grid);
        is_transposed = !is_transposed;
        core.end = member + 1;
      } else {
        break;
      }
    }
    if (is_transposed && !array.is_vector) array = {array.grid.transposed(), false};
    if (core.size() < span.size()) array.grid.scale(factor_around(span, core));
    return array;
  }

  // What the span would be with 1 for its array.
  Expression factor_around(Span span, Span array) const {
    const Span before{span.first, array.first};
    const Span after{array.end, span.end};
    if (!before.empty() && !at(before.end - 1).is_sign() && !at(before.end - 1).is("*"))
      tokens_.fail(before.end - 1, no_arithmetic);
    if (!after.empty() && !at(after.first).is("*") && !at(after.first).is("/"))
      tokens_.fail(after.first, no_arithmetic);
    Expression factor = in_place("the factor", [&] {
      return parse_constant(fmt::format("{}(1){}", tokens_.text(before), tokens_.text(after)));
    });
    if (!is_factor(factor, tokens_.text(before).size() + 1))
      tokens_.fail(array.first, no_arithmetic);
    return factor;
  }

  // In Python [1/3]*3 has three items, and 2*[1, 0] four.
  void refuse_repetition(Span span, Span core, const Array& array) const {
    if (!array.is_flat || at(core.first).is_name()) return;
    const bool is_single = array.grid.entries.size() == 1;
    if (!is_single && !tokens_.has(tokens_.inside(core.first), ",")) return;
    const auto may_count = [&](std::size_t star, Span count) {
      if (tokens_.text({star, star + 1}) != "*") return false;
      if (count.size() == 1 && at(count.first).is_number())
        return count_in(at(count.first)).has_value();
      return is_single;
    };
    if ((core.first > span.first && may_count(core.first - 1, {span.first, core.first - 1})) ||
        (core.end < span.end && may_count(core.end, {core.end + 1, span.end}))) {
      tokens_.fail(core.first,
                   "this has two readings, a product and Python's repeated list; write the items "
                   "out, or the factor as in 2.0");
    }
  }

  Array literal(Span span) const {
    std::size_t bracket = span.first;
    while (!at(bracket).opens()) ++bracket;
    return bracket == span.first ? bracketed(bracket, !is_list_) : call(bracket);
  }

  Array bracketed(std::size_t bracket, bool lines_are_rows) const {
    const Span content = tokens_.inside(bracket);
    const bool is_divided = tokens_.has(content, ",") || tokens_.has(content, ";");
    if (at(bracket).is("(") && !is_divided && !arrays_in(content).empty()) return value(content);
    if (is_row(content.first, bracket)) return nested(bracket);
    if (Span rest = content; is_list_ && take_common_factor(tokens_, rest))
      tokens_.fail(
          content.first,
          "this has two readings, a factor of all items and of one; put it before the bracket");
    return entries_of(rows_of(content, lines_are_rows));
  }

  // Whether a row begins here, within that bracket.
  bool is_row(std::size_t i, std::size_t outer) const {
    const Span rest{i, tokens_.inside(outer).end};
    const bool has_call = at(i).is_name() && tokens_.holds_array(i + 1) && tokens_.is_call(i + 1);
    const bool is_braced = at(i).is("{") && at(outer).is("{");
    return !rest.empty() && (has_call || is_braced || tokens_.holds_array(i));
  }

  Array nested(std::size_t outer) const {
    const Span content = tokens_.inside(outer);
    Array array{{}, false};
    for (std::size_t i = content.first; i < content.end;) {
      if (!is_row(i, outer))
        tokens_.fail(i, at(i).is_name() || at(i).is_number() ? "a row in brackets belongs here"
                                                             : no_arithmetic);
      const bool has_call = at(i).is_name();
      const std::size_t end = tokens_.after(has_call ? i + 1 : i);
      refuse_continuation({i, end + 1});
      Array row = in_place(fmt::format("row {}", array.grid.rows + 1), [&] {
        if (!has_call && is_row(i + 1, i))
          tokens_.fail(i + 1, "a row is nested in a row; give each one pair of brackets");
        return has_call ? call(i + 1) : entries_of(rows_of(tokens_.inside(i), false), false);
      });
      // MATLAB and Julia put columns side by side that way.
      const bool is_beside = is_row(end, outer) && !at(end).starts_line;
      if (!row.is_flat || (is_beside && tokens_.has(tokens_.inside(i), ",")))
        tokens_.fail(
            i, "this has two readings, a row and a column or block; write the matrix row by row");
      array.grid.append(std::move(row.grid.entries));
      i = at(end).is(",") || at(end).is(";") ? end + 1 : end;
    }
    return array;
  }

  // MATLAB continues a line with "...". Where that is not the writer, NumPy has left entries out.
  void refuse_continuation(Span span) const {
    for (std::size_t i = span.first; i < span.end; ++i) {
      if (at(i).follows_dots) tokens_.fail(i, no_shortening);
    }
  }

  Array call(std::size_t bracket) const {
    Span rest = tokens_.inside(bracket);
    refuse_continuation(rest);
    const std::string& name = at(bracket - 1).text;
    Array array =
        wraps_array(name) ? take_array(rest) : take_diagonal(rest, bracket, name == "eye");
    if (!rest.empty() && !at(rest.first).is(",")) tokens_.fail(rest.first, no_arithmetic);
    for (const Span option : tokens_.split({rest.first + 1, rest.end}, ","))
      check_option(option, array);
    return array;
  }

  Array take_array(Span& rest) const {
    const std::size_t first = rest.first;
    if (at(first).is("'") || at(first).is("\"")) {  // As in np.matrix('0 1; 2 3').
      const Span text{first + 1, tokens_.find({first + 1, rest.end}, at(first).text)};
      if (text.end == rest.end) tokens_.fail(first, "this quote is never closed");
      rest.first = text.end + 1;
      return arrays_in(text).empty() ? entries_of(rows_of(text, true)) : value(text);
    }
    const Span argument{first, rest.first = tokens_.find(rest, ",")};
    const bool is_bracket = tokens_.holds_array(first) && tokens_.after(first) == argument.end;
    // Before it is an array, Python would repeat a list, and never scale it.
    const Spans arrays = arrays_in(argument);
    if (!is_bracket && arrays.size() == 1 && at(arrays[0].first).opens())
      tokens_.fail(first, no_arithmetic);
    Array array = is_bracket ? bracketed(first, false) : value(argument);
    array.is_vector = array.is_flat;
    return array;
  }

  // "3", "2, 3" or "(2, 3)".
  std::vector<std::size_t> take_sizes(Span& rest) const {
    if (at(rest.first).opens()) {
      Span inner = tokens_.inside(rest.first);
      rest.first = tokens_.after(rest.first);
      std::vector<std::size_t> sizes = take_sizes(inner);
      if (inner.size() > (at(inner.first).is(",") ? 1U : 0U)) sizes.clear();
      return sizes;
    }
    std::vector<std::size_t> sizes;
    for (std::size_t i = rest.first; i < rest.end && at(i).is_number(); i += 2) {
      sizes.push_back(count_in(at(i)).value_or(limits::text_bytes));
      rest.first = i + 1;
      if (!at(i + 1).is(",")) break;
    }
    return sizes;
  }

  Array take_diagonal(Span& rest, std::size_t bracket, bool has_ones) const {
    const std::vector<std::size_t> sizes = take_sizes(rest);
    if (sizes.empty() || sizes.size() > 2 || std::ranges::max(sizes) > limits::states)
      tokens_.fail(bracket,
                   fmt::format("eye and zeros need one or two sizes from 0 to {}", limits::states));
    Grid grid{sizes.front(), sizes.back()};
    grid.entries.resize(grid.rows * grid.columns, parse_constant("0"));
    for (std::size_t i = 0; has_ones && i < std::ranges::min(sizes); ++i)
      grid.entries[i * grid.columns + i] = parse_constant("1");
    return {std::move(grid), false};
  }

  // An option is passed over only if it leaves the entries as they are.
  void check_option(Span option, const Array& array) const {
    static const NameSet idle{"copy",  "device", "grad_fn",       "weak_type",
                              "ndmin", "order",  "requires_grad", "variable"};
    const bool has_key = at(option.first).is_name() && at(option.first + 1).is("=");
    const std::string key = has_key ? at(option.first).text : "dtype";
    Span setting{option.first + (has_key ? 2 : 0), option.end};
    if (idle.contains(key)) return;
    if (key == "shape") {
      const std::vector<std::size_t> sizes = take_sizes(setting);
      if (!sizes.empty() && sizes.size() <= 2 && setting.empty())
        return require_size(array.grid, {sizes.size() == 1 ? 1 : sizes[0], sizes.back()});
    }
    if (at(setting.first).is("'") || at(setting.first).is("\""))
      setting = {setting.first + 1, setting.end - 1};
    if (key == "dtype" && setting.size() == 1 &&
        std::ranges::all_of(array.grid.entries, [&](const Expression& entry) {
          return fits_type(entry, at(setting.first).text);
        }))
      return;
    tokens_.fail(option.first,
                 "this argument may change the entries, and is not read; leave it out");
  }

  static bool fits_type(const Expression& entry, std::string_view type) {
    if (type.starts_with("int") || type.starts_with("uint")) {
      const std::string_view digits =
          std::string_view(entry.source)
              .substr(type[0] == 'i' && entry.source.starts_with('-') ? 1 : 0);
      return !digits.empty() && std::ranges::all_of(digits, is_digit);
    }
    return type.starts_with("float") || type.starts_with("complex") || type.ends_with("double") ||
           type == "object";
  }

  SpanRows rows_of(Span span, bool lines_are_rows) const {
    if (is_list_) refuse_continuation(span);
    const Spans parts = tokens_.split(span, ";");
    if (is_list_ && parts.size() > 1) return column_of_list(span, parts);
    SpanRows rows;
    for (const Span part : parts) {
      for (const Span row : lines_are_rows ? tokens_.lines(part) : Spans{part}) {
        if (!row.empty())
          rows.push_back(entries_in(row, span.first > 0 ? at(span.first - 1).text : ""));
      }
    }
    return rows;
  }

  // As in "2 pi; 1", where a space may multiply unless the rows make a matrix.
  SpanRows column_of_list(Span span, const Spans& items) const {
    if (tokens_.has(span, ",")) {
      refuse(
          "the list has both ',' and ';', as a matrix or decimal commas have; give one row, with "
          "decimal points");
    }
    SpanRows rows;
    for (const Span item : items) rows.push_back(tokens_.words(item));
    if (std::ranges::all_of(rows, [](const Spans& row) { return row.size() > 1; })) return rows;
    return {items};
  }

  // What a space means depends on the bracket around the row, which shows its language.
  Spans entries_in(Span row, std::string_view bracket) const {
    if (!is_list_ && bracket == "[" && at(row.first).is("[") && tokens_.after(row.first) == row.end)
      row = tokens_.inside(row.first);
    if (tokens_.has(row, ",")) {
      Spans items = tokens_.split(row, ",");
      for (std::size_t n = 0; bracket == "[" && n < items.size(); ++n) {
        if (tokens_.words(items[n]).size() > 1) refuse_one_or_two(items[n], n + 1);
      }
      return items;
    }
    Spans words = tokens_.words(row);
    const auto may_multiply = [&](Span word) {
      return at(word.first).is_name() || at(word.first).opens();
    };
    if (bracket == "{" && words.size() > 1 &&
        std::ranges::all_of(words.begin() + 1, words.end(), may_multiply))
      return {row};  // Mathematica's product.
    if (bracket != "[" && words.size() == 2 && lower_case(at(words[1].first).text) == "pi" &&
        tokens_.text(words[0]) != "1")
      refuse_one_or_two(row, 1);
    for (std::size_t n = 0; (is_list_ || bracket != "[") && n < words.size(); ++n) {
      // Outside MATLAB's code, spaces around a sign are as likely a slip; but "1.0 - 2.0i" is
      // printed so.
      for (std::size_t i = words[n].first + 1; i < words[n].end; i = tokens_.after(i)) {
        const bool is_doubtful = is_list_ || (at(i - 1).is_number() && at(i + 1).is_number());
        if (at(i).is_sign() && tokens_.follows_space(i + 1) && !is_imaginary(i + 1) &&
            !at(i - 1).opens() && is_doubtful)
          refuse_one_or_two(words[n], n + 2);
      }
      // NumPy pads a real part, as in [1. +2.j 0.5+1.j], where MATLAB would see another item.
      const Span word = words[n];
      const bool is_padded = n > 0 && word.size() == 3 && at(word.first).is_sign() &&
                             is_imaginary(word.first + 1) && at(word.end - 1).text == "j";
      if (is_padded && at(word.first - 1).is_number() &&
          at(word.first - 1).text.find('.') != std::string::npos)
        refuse_one_or_two({words[n - 1].first, word.end}, n);
    }
    return words;
  }

  [[noreturn]] void refuse_one_or_two(Span span, std::size_t item) const {
    refuse(fmt::format("item {}: {} may be one item or two; put commas between the items", item,
                       quote(tokens_.text(span))));
  }

  Array entries_of(const SpanRows& rows, bool names_rows = true) const {
    Array array{{}, rows.size() < 2};
    for (const Spans& row : rows) {
      if (array.grid.rows == 1 && array.grid.columns > 0 && row.size() != array.grid.columns &&
          !is_list_ && rows[0][0].first == 0 && at(0).is_name())
        tokens_.fail(
            0, "this line differs in length from the next; if it is a title, begin it with #");
      const auto parse_row = [&] {
        std::vector<Expression> entries;
        for (const Span item : row) entries.push_back(entry(item, entries.size() + 1));
        return entries;
      };
      array.grid.append(names_rows && !is_list_
                            ? in_place(fmt::format("row {}", array.grid.rows + 1), parse_row)
                            : parse_row());
    }
    return array;
  }

  static void doubt_conjugation(Grid& grid) {
    for (Expression& entry : grid.entries) {
      for (const std::string& name : entry.names()) {
        if (may_be_imaginary_unit(name))
          entry.second_readings.push_back(
              {0, "the ' may conjugate the entries; write .' or leave it out", {}, name});
      }
    }
  }

  Expression entry(Span span, std::size_t item) const {
    // "1 -2" is two items to MATLAB and one to Python.
    for (const Span word : tokens_.words(span)) {
      if (word.first > span.first && at(word.first).is_sign()) refuse_one_or_two(span, item);
    }
    return in_place(fmt::format("item {}", item), [&] {
      for (std::size_t i = span.first; i < span.end; ++i) {
        if (tokens_.holds_array(i) && !groups_terms(i))
          tokens_.fail(i, "a list is nested here, where one entry belongs");
      }
      // NumPy prints its own numbers with their types.
      static const NameSet types{"float32", "complex128", "int32", "int64"};
      const bool has_type = at(span.first).is_name() && types.contains(at(span.first).text) &&
                            at(span.first + 1).is("(") && tokens_.after(span.first + 1) == span.end;
      Expression number =
          parse_constant(tokens_.text(has_type ? tokens_.inside(span.first + 1) : span));
      if (has_type && !fits_type(number, at(span.first).text))
        tokens_.fail(span.first, "this would round its number");
      for (std::size_t i = span.first; i + 2 < span.end; ++i) {
        if (is_imaginary(i) && at(i + 2).is("^")) {
          number.second_readings.push_back(
              {0,
               fmt::format("item {} has two readings, as 2j^2 does; add brackets", item),
               {},
               at(i + 1).text});
        }
      }
      return number;
    });
  }

  // As the brackets of 2*[1+a] and 1/[a*b] do.
  bool groups_terms(std::size_t bracket) const {
    const Span content = tokens_.inside(bracket);
    if (content.empty() || tokens_.is_call(bracket) || tokens_.has(content, ",") ||
        tokens_.words(content).size() > 1)
      return false;
    const Span rest{tokens_.after(content.first), content.end};
    return tokens_.has(rest, "+") || tokens_.has(rest, "-") || tokens_.has(rest, "*");
  }

  ArrayTokens tokens_;
  bool is_list_;
};

// With spaces for prompts and comments.
std::string plain_text(std::string_view source, std::string_view beyond_limit) {
  if (source.size() > limits::text_bytes)
    refuse(fmt::format("the text is longer than the limit of {} bytes{}", limits::text_bytes,
                       beyond_limit));
  // These say so only in a comment, and their lines are no rows.
  for (const char* mark : {"%%MatrixMarket", "# type: sparse", "# type: diagonal", "# type: perm",
                           "# type: range", "# type: double_range", "# ndims"}) {
    if (source.find(mark) != std::string_view::npos)
      refuse("Matrix Market, sparse and other packed formats are not read; save the full rows");
  }
  std::string text = read_transcript(source);
  if (!is_utf8(text) || source.find('\0') != std::string_view::npos)
    refuse("this is not UTF-8 text; save the rows with numpy.savetxt or with writematrix");
  return text;
}

}  // namespace

std::vector<Expression> parse_list(std::string_view text) {
  Grid grid = ArrayParser(plain_text(text, ""), true).parse().grid;
  if (grid.entries.empty()) refuse("the list is empty");
  if (std::min(grid.rows, grid.columns) > 1)
    refuse("the list is nested, or a matrix; give one row of coefficients");
  if (std::ssize(grid.entries) > limits::degree + 1)
    refuse(fmt::format("the degree is past the limit of {}", limits::degree));
  return std::move(grid.entries);
}

Grid parse_matrix(std::string_view text, MatrixReading reading) {
  const Sheet sheet = read_sheet(plain_text(text, fmt::format("; {}", limits::beyond_state_space)),
                                 reading.may_be_sheet_row);
  const ArrayParser parser(sheet.rows, false);
  parser.refuse_imaginary_numbers();
  Array array = parser.parse();
  Grid grid = std::move(array.grid);
  if ((array.is_vector || sheet.is_vector) &&
      (reading.vector_is_column ? grid.columns : grid.rows) > 1)
    grid = grid.transposed();
  grid.note = sheet.note;
  return grid;
}

}  // namespace landen::exact
