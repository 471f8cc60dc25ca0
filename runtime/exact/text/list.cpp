#include "exact/text/list.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "exact/base/limits.hpp"
#include "exact/text/characters.hpp"

namespace landen::exact {
namespace {

using Pieces = std::vector<std::string_view>;

int depth_change(char32_t c) {
  return c == '(' || c == '[' || c == '{' ? 1 : c == ')' || c == ']' || c == '}' ? -1 : 0;
}

// At the separators outside all brackets.
template <class IsSeparator>
Pieces split(std::string_view text, IsSeparator is_separator) {
  Pieces pieces;
  const char* start = text.data();
  for (int depth = 0; !text.empty();) {
    const char* here = text.data();
    const char32_t c = take_character(text);
    depth += depth_change(c);
    if (depth != 0 || !is_separator(c)) continue;
    pieces.push_back(trim({start, here}));
    start = text.data();
  }
  pieces.push_back(trim({start, text.data()}));
  return pieces;
}

Pieces words(std::string_view text) {
  Pieces pieces = split(text, is_space);
  std::erase(pieces, "");
  return pieces;
}

// Whether the first character is a bracket that the last one closes.
bool is_bracketed(std::string_view text) {
  int depth = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    depth += depth_change(static_cast<unsigned char>(text[i]));
    if (depth <= 0) return depth == 0 && i > 0 && i + 1 == text.size();
  }
  return false;
}

// Strips "np.array(…, dtype=…)", "np.float64(…)" and plain brackets.
std::string_view unwrap(std::string_view text) {
  for (int layer = 0; layer < 4; ++layer) {
    std::string_view rest = text = trim(text);
    for (const std::string_view prefix : {"np.", "numpy.", "array", "poly1d", "float64", "float32",
                                          "int64", "int32", "complex128"}) {
      if (rest.starts_with(prefix)) rest.remove_prefix(prefix.size());
    }
    if (!is_bracketed(rest)) break;
    text = rest.substr(1, rest.size() - 2);
    text = trim(text.substr(0, text.rfind("dtype=")));
    if (text.ends_with(',')) text.remove_suffix(1);
  }
  return text;
}

// MATLAB heads the parts of a long row with "Columns 1 through 8" or "Column 9".
void drop_column_headings(Pieces& pieces) {
  Pieces kept;
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    const std::size_t heading = pieces[i] == "Columns" ? 3 : pieces[i] == "Column" ? 1 : 0;
    if (heading == 0) kept.push_back(pieces[i]);
    i += heading;
  }
  pieces = std::move(kept);
}

bool is_imaginary(std::string_view word) {
  const std::size_t end = word.find_last_of("0123456789.");
  return end != std::string_view::npos && may_be_imaginary_unit(word.substr(end + 1));
}

// NumPy pads a real part, as in [1. +2.j 0.5+1.j], where MATLAB would see another item.
void refuse_padded_parts(std::string_view first, std::string_view second) {
  if (first.find('.') == std::string_view::npos || is_imaginary(first) || !second.ends_with('j'))
    return;
  const bool has_real_part = second.find_first_of("+-", 1) < second.find('e');
  if (has_real_part || second.find_first_of("+-") != 0) return;
  refuse(quote({first.data(), second.data() + second.size()}) +
         " may be one item or two; put commas between the items");
}

// MATLAB and Julia print a complex number with spaces in it, as "1.0 - 2.0i".
void join_complex_parts(Pieces& pieces) {
  Pieces joined;
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    const bool is_sum = i + 2 < pieces.size() && (pieces[i + 1] == "+" || pieces[i + 1] == "-") &&
                        is_imaginary(pieces[i + 2]);
    if (!is_sum && i + 1 < pieces.size()) refuse_padded_parts(pieces[i], pieces[i + 1]);
    const char* start = pieces[i].data();
    i += is_sum ? 2 : 0;
    joined.emplace_back(start, pieces[i].data() + pieces[i].size());
  }
  pieces = std::move(joined);
}

// "1 -2" is two items to MATLAB and one to Python.
bool may_be_two_items(std::string_view item) {
  const Pieces parts = words(item);
  return parts.size() > 1 &&
         std::ranges::any_of(std::span(parts).subspan(1), [](std::string_view part) {
           const char32_t sign = take_character(part);
           return (is_minus(sign) || sign == '+') && !part.empty();
         });
}

bool has_several_words(std::string_view text) {
  const Pieces parts = words(text);
  const auto is_number = [](std::string_view part) {
    return part.find_first_not_of("0123456789.e+-") == std::string_view::npos &&
           part.find_first_of("0123456789") != std::string_view::npos;
  };
  return parts.size() > 1 && std::ranges::all_of(parts, is_number);
}

// Whether an item is itself a list, as in [[1, 2], [3, 4]] and [1 2; 3 4].
bool is_row(std::string_view item, bool has_semicolons) {
  const std::string_view inside = unwrap(item);
  if (inside.size() == item.size())
    return has_semicolons && has_several_words(item) && !may_be_two_items(item);
  return split(inside, [](char32_t c) { return c == ',' || c == ';'; }).size() > 1 ||
         (!item.starts_with('(') && has_several_words(inside));
}

}  // namespace

std::vector<Expression> parse_list(std::string_view text) {
  if (text.size() > limits::text_bytes) {
    refuse(fmt::format("the list is longer than the limit of {} bytes", limits::text_bytes));
  }
  if (text.find("...") != std::string_view::npos) {
    refuse("'...' shows that the list was shortened when it was printed");
  }
  if (const Pieces sides = split(text, [](char32_t c) { return c == '='; }); sides.size() == 2) {
    text = sides[1];  // As in "den = …".
  }
  if (const std::size_t colon = text.find("}:");
      text.find("-element ") < colon && colon != std::string_view::npos)
    text.remove_prefix(colon + 2);  // Julia's "3-element Vector{Int64}:".
  if (trim(text).ends_with(';')) text = text.substr(0, text.rfind(';'));
  text = unwrap(text);

  const Pieces by_comma = split(text, [](char32_t c) { return c == ','; });
  const Pieces by_semicolon = split(text, [](char32_t c) { return c == ';'; });
  if (by_comma.size() > 1 && by_semicolon.size() > 1) {
    refuse(
        "the list has both ',' and ';', as a matrix or decimal commas have; give one row, with "
        "decimal points");
  }
  Pieces items = by_comma.size() > 1 ? by_comma : by_semicolon;
  std::string_view factor;  // MATLAB prints a common one first, as in "1.0e+03 *".
  if (items.size() == 1) {
    items = words(text);
    drop_column_headings(items);
    join_complex_parts(items);
    if (items.size() > 3 && items[1] == "*" && items[0].starts_with("1.0e")) {
      factor = items[0];
      items.erase(items.begin(), items.begin() + 2);
    }
  }
  if (items.size() > 1 && items.back().empty()) items.pop_back();
  if (items.empty()) refuse("the list is empty");
  if (std::ssize(items) > limits::degree + 1) {
    refuse(fmt::format("the degree is past the limit of {}", limits::degree));
  }

  std::vector<Expression> list;
  for (const std::string_view item : items) {
    list.push_back(in_place(fmt::format("item {}", list.size() + 1), [&] {
      if (is_row(item, by_semicolon.size() > 1))
        refuse("the list is nested, or a matrix; give one row of coefficients");
      if (may_be_two_items(item)) refuse(quote(item) + " may be one item or two");
      return parse_expression(factor.empty() ? std::string(unwrap(item))
                                             : fmt::format("({})*{}", item, factor));
    }));
  }
  return list;
}

}  // namespace landen::exact
