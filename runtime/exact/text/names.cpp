#include "exact/text/names.hpp"

#include <algorithm>
#include <array>

#include "exact/text/characters.hpp"

namespace landen::exact {
namespace {

constexpr char32_t micro_sign = 0xB5;
constexpr char32_t ohm_sign = 0x2126;

// In Unicode's order, which has a second sigma for the end of a word.
constexpr std::array<std::string_view, 25> greek_alphabet{
    "alpha", "beta",   "gamma",   "delta", "epsilon", "zeta",    "eta",  "theta", "iota",
    "kappa", "lambda", "mu",      "nu",    "xi",      "omicron", "pi",   "rho",   "sigma",
    "sigma", "tau",    "upsilon", "phi",   "chi",     "psi",     "omega"};

constexpr std::u32string_view subscripts = U"₀₁₂₃₄₅₆₇₈₉ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜₓ";

std::string spelled_out(char32_t c) {
  const std::size_t variant = std::u32string_view(U"ϵϑϕϱ").find(c);
  if (variant != std::u32string_view::npos) c = U"εθφρ"[variant];
  if (U'α' <= c && c <= U'ω') return std::string(greek_alphabet[c - U'α']);
  std::string text;
  if (U'Α' <= c && c <= U'Ω') {
    text = greek_alphabet[c - U'Α'];
    text[0] = static_cast<char>(text[0] - 'a' + 'A');
  } else if (is_subscript(c)) {
    text = "0123456789aehijklmnoprstx"[subscripts.find(c)];
  } else if (c != '_') {
    append_character(text, c);
  }
  return text;
}

}  // namespace

bool is_latin(char32_t c) {
  return is_ascii_letter(c) || c == '_' || (U'À' <= c && c <= U'ɏ' && c != U'×' && c != U'÷');
}

bool is_greek(char32_t c) { return (U'Α' <= c && c <= U'ϵ') || c == micro_sign || c == ohm_sign; }

bool is_subscript(char32_t c) {
  return c > 0x7F && subscripts.find(c) != std::u32string_view::npos;
}

bool is_greek_name(std::string_view word) {
  if (word.starts_with("var")) word.remove_prefix(3);
  return std::ranges::find(greek_alphabet, lower_case(word)) != greek_alphabet.end();
}

bool may_be_a_product(std::string_view name) {
  const auto is_plain = [](char c) { return is_ascii_letter(c) || is_digit(c); };
  return name.size() > 1 && std::ranges::all_of(name, is_plain) && !is_greek_name(name) &&
         lower_case(name) != "eps";
}

bool begins_with_imaginary_unit(std::string_view name) {
  return name.size() > 1 && (name[0] == 'j' || name[0] == 'i') &&
         (name[1] == 'w' || name[1] == 'x' || name.substr(1).starts_with("omega"));
}

std::string plain_letters(std::string_view name) {
  std::string plain;
  while (!name.empty()) {
    const char32_t c = take_character(name);
    append_character(plain, c == micro_sign ? U'μ' : c == ohm_sign ? U'Ω' : c);
  }
  return plain;
}

std::string name_key(std::string_view name) {
  if (name.starts_with("var") && is_greek_name(name.substr(0, name.find('_'))))
    name.remove_prefix(3);
  const std::string plain = plain_letters(name);
  std::string key;
  for (std::string_view rest = plain; !rest.empty();) key += spelled_out(take_character(rest));
  return key;
}

}  // namespace landen::exact
