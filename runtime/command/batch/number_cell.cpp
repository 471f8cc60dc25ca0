#include "command/batch/number_cell.hpp"

#include <array>
#include <charconv>
#include <cmath>
#include <cstdint>

#include "exact/input/text.hpp"

namespace landen::command {
namespace {

using exact::is_digit;

constexpr std::size_t npos = std::string_view::npos;
constexpr const char* no_number = "is not a number";
constexpr const char* ambiguous =
    "is ambiguous, as its mark may group thousands; give --decimal point or --decimal comma";

std::size_t count_digits(std::string_view text) {
  std::size_t count = 0;
  while (count < text.size() && is_digit(text[count])) ++count;
  return count;
}

// Digits with at most one point, and perhaps an exponent.
bool is_plain_decimal(std::string_view text) {
  if (text.starts_with('-')) text.remove_prefix(1);
  std::size_t at = count_digits(text);
  const bool has_point = at < text.size() && text[at] == '.';
  if (has_point) at += 1 + count_digits(text.substr(at + 1));
  if (at == (has_point ? 1U : 0U)) return false;
  if (at == text.size()) return true;
  if (text[at] != 'e' && text[at] != 'E') return false;
  text.remove_prefix(at + 1);
  if (text.starts_with('-') || text.starts_with('+')) text.remove_prefix(1);
  return !text.empty() && count_digits(text) == text.size();
}

// Whether the text is groups of three digits between single `separator`s, as in 1,234,567.
bool is_grouped(std::string_view text, char separator) {
  if (text.starts_with('-')) text.remove_prefix(1);
  const std::size_t lead = count_digits(text);
  if (lead < 1 || lead > 3 || text[0] == '0' || lead == text.size()) return false;
  for (text.remove_prefix(lead); !text.empty(); text.remove_prefix(4)) {
    if (text[0] != separator || count_digits(text.substr(1)) != 3) return false;
  }
  return true;
}

// One kind of minus sign, one kind of space, and Fortran's D as an exponent.
std::string in_ascii(std::string_view cell) {
  std::string text;
  for (cell = exact::trim(cell); !cell.empty();) {
    const char32_t c = exact::take_character(cell);
    text += exact::is_minus(c)                             ? '-'
            : exact::is_space(c) || c == U'’' || c == '\'' ? ' '
            : c == 'D' || c == 'd'                         ? 'e'
            : c < 0x80                                     ? static_cast<char>(c)
                                                           : '?';
  }
  if (text.starts_with(' ')) text.erase(0, 1);  // A spreadsheet's mark for text.
  if (text.starts_with('+') && !text.starts_with("+-")) text.erase(0, 1);
  return text;
}

// Sets `mark` to the decimal mark that the text has, if it has one.
const char* make_plain(std::string& text, DecimalMark decimal, char& mark) {
  const std::size_t last = text.find_last_of(".,");
  mark = last == npos ? '\0' : text[last];
  if (mark != 0 && is_grouped(text, mark)) {
    const bool single = text.find(mark) == last;
    if (single && mark != decimal.mark && !decimal.stated) return ambiguous;
    if (!single || mark != decimal.mark) mark = 0;
  }
  const std::size_t whole = mark == 0 ? text.size() : last;
  for (const char separator : {' ', ',', '.'}) {
    if (separator == mark || !is_grouped(std::string_view(text).substr(0, whole), separator))
      continue;
    std::string head = text.substr(0, whole);
    std::erase(head, separator);
    text.replace(0, whole, head);
    break;
  }
  if (mark == ',') text[text.rfind(',')] = '.';
  return is_plain_decimal(text) ? nullptr : no_number;
}

constexpr int largest_power = 270;

const Number& power_of_ten(int exponent) {
  static const auto table = [] {
    std::array<Number, 2 * largest_power + 1> powers{};
    for (int e = 0; e <= largest_power; ++e) {
      // By halves, so that each power has few roundings behind it.
      const Number power =
          e < 2 ? Number(e == 0 ? 1 : 10)
                : (powers[largest_power + e / 2] * powers[largest_power + (e + 1) / 2]);
      powers[largest_power + e] = power;
      powers[largest_power - e] = Number(1) / power;
    }
    return powers;
  }();
  return table[largest_power + exponent];
}

Number exactly(std::uint64_t integer) {
  detail::Lanes<2> high = static_cast<double>(integer >> 32) * 0x1p32;
  detail::Lanes<2> low = static_cast<double>(integer & 0xFFFFFFFF);
  add_exactly(high, low);
  return Number::around(high, low, 0.0);
}

}  // namespace

char evident_mark(std::string_view cell) {
  std::string text = in_ascii(cell);
  char mark = 0;
  return make_plain(text, {}, mark) == nullptr ? mark : '\0';
}

const char* read_number(std::string_view cell, DecimalMark decimal, std::string& plain) {
  if (decimal.mark == '.' && is_plain_decimal(cell)) {
    plain = cell;
    return nullptr;
  }
  if (const int sign = exact::infinity_sign(cell)) {
    plain = sign > 0 ? "inf" : "-inf";
    return nullptr;
  }
  plain = in_ascii(cell);
  if (plain.empty()) return "is empty";
  if (const std::size_t slash = plain.find('/'); slash != npos) {
    const std::string_view top = std::string_view(plain).substr(0, slash);
    const std::string_view bottom = std::string_view(plain).substr(slash + 1);
    const bool is_fraction = is_plain_decimal(top) && top.find_first_of(".eE") == npos &&
                             !bottom.empty() && count_digits(bottom) == bottom.size();
    return is_fraction ? nullptr : no_number;
  }
  char mark = 0;
  return make_plain(plain, decimal, mark);
}

std::optional<Number> approximate(std::string_view plain) {
  if (const std::size_t slash = plain.find('/'); slash != npos) {
    const std::optional<Number> top = approximate(plain.substr(0, slash));
    const std::optional<Number> bottom = approximate(plain.substr(slash + 1));
    return top && bottom && high_of(*bottom) != 0 ? std::optional(*top / *bottom) : std::nullopt;
  }
  const bool negative = plain.starts_with('-');
  if (negative) plain.remove_prefix(1);
  if (plain == "inf") return Number(negative ? -HUGE_VAL : HUGE_VAL);

  // The first 18 significant digits, and the next 18.
  constexpr int part_digits = 18;
  std::uint64_t parts[2] = {0, 0};
  int kept = 0;
  long exponent = 0;
  bool after_point = false;
  std::size_t at = 0;
  for (; at < plain.size() && plain[at] != 'e' && plain[at] != 'E'; ++at) {
    if (plain[at] == '.') {
      after_point = true;
    } else if (kept < 2 * part_digits) {
      std::uint64_t& part = parts[kept < part_digits ? 0 : 1];
      part = part * 10 + static_cast<unsigned>(plain[at] - '0');
      kept += parts[0] != 0 ? 1 : 0;
      exponent -= after_point ? 1 : 0;
    } else {
      exponent += after_point ? 0 : 1;
    }
  }
  if (kept == 0) return Number(0.0);
  if (at < plain.size()) {
    int stated = 0;
    const char* first = &plain[at + (plain[at + 1] == '+' ? 2 : 1)];
    if (std::from_chars(first, plain.data() + plain.size(), stated).ec != std::errc())
      return std::nullopt;
    exponent += stated;
  }
  if (exponent < -largest_power || exponent + kept > largest_power) return std::nullopt;

  Number value = exactly(parts[0]);
  if (kept > part_digits) value = (value * power_of_ten(kept - part_digits) + exactly(parts[1]));
  const bool is_exact = exponent == 0 && kept <= part_digits;
  if (!is_exact) value = (value * power_of_ten(static_cast<int>(exponent)));
  return negative ? -value : value;
}

}  // namespace landen::command
