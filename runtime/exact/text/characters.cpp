#include "exact/text/characters.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <stdexcept>
#include "exact/base/errors.hpp"

namespace landen::exact {

char32_t take_character(std::string_view& text) {
  const auto first = static_cast<unsigned char>(text[0]);
  const std::string_view whole = text;
  text.remove_prefix(1);
  if (first < 0x80) return first;
  const auto length = static_cast<std::size_t>(std::countl_one(first));
  if (length < 2 || length > 4 || whole.size() < length) return not_a_character;
  char32_t character = first & (0x7FU >> length);
  for (const char byte : whole.substr(1, length - 1)) {
    if ((byte & 0xC0) != 0x80) return not_a_character;
    character = character << 6 | (byte & 0x3FU);
  }
  constexpr std::array<char32_t, 3> least{0x80, 0x800, 0x10000};
  if (character < least[length - 2] || character > 0x10FFFF || (character >> 11) == 0x1B) {
    return not_a_character;
  }
  text = whole.substr(length);
  return character;
}

void append_character(std::string& text, char32_t character) {
  if (character < 0x80) {
    text += static_cast<char>(character);
    return;
  }
  const int more = character < 0x800 ? 1 : character < 0x10000 ? 2 : 3;
  text += static_cast<char>(0xFF80U >> more | character >> 6 * more);
  for (int i = more - 1; i >= 0; --i)
    text += static_cast<char>(0x80U | (character >> 6 * i & 0x3FU));
}

bool is_utf8(std::string_view text) {
  char all_bits = 0;
  for (const char byte : text) all_bits |= byte;
  if ((all_bits & 0x80) == 0) return true;
  while (!text.empty()) {
    if (take_character(text) == not_a_character) return false;
  }
  return true;
}

bool is_space(char32_t character) {
  if (character < 0x80) return character == ' ' || (character >= '\t' && character <= '\r');
  return (character >= 0x2000 && character <= 0x200F) ||
         std::u32string_view(U"\u00A0\u202F\u205F\u2060\u2061\u2062\u3000\uFEFF").find(character) !=
             std::u32string_view::npos;
}

bool is_minus(char32_t character) {
  return character == '-' || character == U'−' || character == U'－' ||
         (character >= U'‐' && character <= U'—');
}

std::string_view trim(std::string_view text) {
  for (std::string_view rest = text; !rest.empty() && is_space(take_character(rest));) text = rest;
  while (!text.empty()) {
    std::size_t start = text.size() - 1;
    while (start > 0 && text.size() - start < 4 && (text[start] & 0xC0) == 0x80) --start;
    std::string_view last = text.substr(start);
    if (!is_space(take_character(last)) || !last.empty()) break;
    text = text.substr(0, start);
  }
  return text;
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = 'A' <= c && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return lower;
}

std::string quote(std::string_view text) {
  std::string shown = "'";
  while (!text.empty() && shown.size() < 60) {
    const char32_t character = take_character(text);
    const bool printable =
        character >= ' ' && (character < 0x7F || character > 0x9F) && character != not_a_character;
    append_character(shown, printable ? character : U'\uFFFD');
  }
  return shown + (text.empty() ? "'" : "…'");
}

void fail_at(std::string_view source, std::size_t offset, std::string_view problem) {
  std::string line;
  if (trim(source).find('\n') != std::string_view::npos) {
    offset = std::min(offset, source.find_last_not_of("\r\n") + 1);
    const std::string_view before = source.substr(0, offset);
    const std::size_t start = before.rfind('\n') + 1;
    line = fmt::format("line {}, ", std::ranges::count(before, '\n') + 1);
    source = source.substr(start, source.find('\n', start) - start);
    offset -= start;
  }
  constexpr std::size_t context = 36;
  std::u32string characters;
  std::size_t column = 0;
  for (std::string_view rest = source; !rest.empty() && characters.size() < column + context;) {
    if (source.size() - rest.size() < offset) ++column;
    const char32_t c = take_character(rest);
    characters += is_space(c) ? U' ' : c < ' ' || c == not_a_character ? U'\uFFFD' : c;
  }
  const std::size_t first = column > context ? column - context : 0;
  std::string shown;
  for (const char32_t c : characters.substr(first)) append_character(shown, c);
  refuse(fmt::format("{}column {}: {}\n  {}\n  {:>{}}", line, column + 1, problem, shown, '^',
                     column - first + 1));
}

int infinity_sign(std::string_view text) {
  text = trim(text);
  if (text.empty()) return 0;
  std::string_view rest = text;
  const char32_t first = take_character(rest);
  std::string word = lower_case(is_minus(first) || first == '+' ? trim(rest) : text);
  for (const std::string_view library :
       {"np.", "numpy.", "math.", "sp.", "sympy.", "scipy.", "mp.", "mpmath."}) {
    if (word.starts_with(library)) word.erase(0, library.size());
  }
  constexpr std::array spellings{"inf", "infinity",     "infty",        "\\infty",       "oo",
                                 "∞",   "\\[infinity]", "float('inf')", "float(\"inf\")"};
  if (std::ranges::find(spellings, word) == spellings.end()) return 0;
  return is_minus(first) ? -1 : 1;
}

}  // namespace landen::exact
