#include "exact/text/number_cell.hpp"

#include "exact/text/characters.hpp"
#include "exact/text/si_prefix.hpp"

namespace landen::exact {
namespace {

constexpr std::size_t npos = std::string_view::npos;
constexpr const char* no_number = "is not a number";
constexpr const char* misplaced_minus = "is not a number; a negative one begins with a minus";
constexpr const char* ambiguous =
    "is ambiguous, as its mark may group thousands; give --decimal point or --decimal comma";

std::size_t count_digits(std::string_view text) {
  std::size_t count = 0;
  while (count < text.size() && is_digit(text[count])) ++count;
  return count;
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

// One kind of digit, of minus sign and of space, and Fortran's D as an exponent.
std::string in_ascii(std::string_view cell) {
  std::string text;
  for (cell = trim(cell); !cell.empty();) {
    char32_t c = take_character(cell);
    if (U'！' <= c && c <= U'～') c -= U'！' - '!';  // The full-width forms.
    text += is_minus(c)                             ? '-'
            : is_space(c) || c == U'’' || c == '\'' ? ' '
            : c == 'D' || c == 'd'                  ? 'e'
            : c < 0x80                              ? static_cast<char>(c)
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

// As (3) or 3-. Brackets may as well be a complex number's, so these are not read.
bool is_accountants_negative(std::string_view cell) {
  const std::string text = in_ascii(cell);
  return text.find_first_not_of("0123456789., ()-") == npos &&
         text.find_first_of("0123456789") != npos &&
         (text.ends_with('-') || (text.starts_with('(') && text.ends_with(')')));
}

// Takes the imaginary unit off either end of a term, as in 2j, 2*I and j2.
std::string_view take_unit(std::string_view& term) {
  for (const std::string_view unit : {"im", "i", "j", "I", "J"}) {
    if (term.ends_with(unit)) {
      term = trim(term.substr(0, term.size() - unit.size()));
      if (term.ends_with('*')) term.remove_suffix(1);
      return unit;
    }
    if (term.starts_with(unit)) {
      term = trim(term.substr(unit.size()));
      if (term.starts_with('*')) term.remove_prefix(1);
      return unit;
    }
  }
  return "";
}

// Of the sign between two terms, or 0. NumPy has written "+-" there.
std::size_t place_of_sign(std::string_view text) {
  for (std::size_t at = 1; at < text.size(); ++at) {
    if ((text[at] == '+' || text[at] == '-') && text[at - 1] != 'e' && text[at - 1] != 'E')
      return at;
  }
  return 0;
}

}  // namespace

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

const char* NumberCell::read_real(std::string_view text, DecimalMark decimal, std::string& plain) {
  plain = in_ascii(text);
  if (const std::size_t slash = plain.find('/'); slash != npos) {
    const std::string_view top = std::string_view(plain).substr(0, slash);
    const std::string_view bottom = std::string_view(plain).substr(slash + 1);
    const bool is_fraction = is_plain_decimal(top) && top.find_first_of(".eE") == npos &&
                             !bottom.empty() && count_digits(bottom) == bottom.size();
    return is_fraction ? nullptr : no_number;
  }
  char mark = 0;
  const char* problem = make_plain(plain, decimal, mark);
  has_point = has_point || (problem == nullptr && mark == '.');
  has_comma = has_comma || (problem == nullptr && mark == ',');
  return problem;
}

const char* NumberCell::read_prefixed(std::string_view cell, DecimalMark decimal) {
  std::string_view suffix = cell;
  for (std::string_view rest = cell; !rest.empty(); suffix = rest) {
    const char32_t c = take_character(rest);
    if (is_latin(c) || is_greek(c)) break;
  }
  if (const char* problem = read_real(cell.substr(0, cell.size() - suffix.size()), decimal, real))
    return problem;
  std::optional<Prefixed> prefixed = exact::read_prefixed(real.append(suffix));
  if (!prefixed) return no_number;
  real = std::move(prefixed->decimal);
  letters = std::move(prefixed->letters);
  return nullptr;
}

const char* NumberCell::read_complex(std::string_view cell, DecimalMark decimal) {
  const std::string ascii = in_ascii(cell);
  std::string_view term = ascii;
  if (term.starts_with('(') && term.ends_with(')')) term = trim(term.substr(1, term.size() - 2));
  const std::size_t split = place_of_sign(term);
  const std::string_view first = split == 0 ? "0" : term.substr(0, split);
  term.remove_prefix(split);
  if (term.starts_with('+')) term = trim(term.substr(1));
  const std::string sign = term.starts_with('-') ? "-" : "";
  term = trim(term.substr(sign.size()));
  letters = take_unit(term);
  // A lone letter is more likely a label than the unit.
  if (letters.empty() || (term.empty() && split == 0)) return no_number;
  const char* problem = read_real(first, decimal, real);
  if (problem == no_number) return problem;
  const char* other = read_real(sign + (term.empty() ? "1" : std::string(term)), decimal, imag);
  if (other == no_number) imag.clear();
  return other != nullptr ? other : problem;
}

const char* NumberCell::read(std::string_view cell, DecimalMark decimal) {
  imag.clear();
  letters.clear();
  has_point = has_comma = false;
  const char* problem = read_real(cell, decimal, real);
  if (problem != no_number) return problem;
  if (real.empty()) return "is empty";
  if (const int sign = infinity_sign(cell)) {
    real = sign > 0 ? "inf" : "-inf";
    return nullptr;
  }
  problem = read_prefixed(cell, decimal);
  if (problem == no_number) problem = read_complex(cell, decimal);
  return problem == no_number && is_accountants_negative(cell) ? misplaced_minus : problem;
}

}  // namespace landen::exact
