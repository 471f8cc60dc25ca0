#include "exact/closed_forms/spelling.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdint>
#include <utility>

#include "exact/text/characters.hpp"
#include "exact/text/names.hpp"

namespace landen::exact::closed {
namespace {

std::string text_of(char32_t c) {
  std::string text;
  append_character(text, c);
  return text;
}

bool is_plain(char32_t c) { return is_ascii_letter(c) || is_digit(c); }

bool is_keyword(std::string_view name) {
  constexpr std::string_view keywords =
      " False None True and as assert async await break class continue def del elif else except "
      "finally for from global if import in is lambda nonlocal not or pass raise return try while "
      "with yield ";
  return keywords.find(fmt::format(" {} ", name)) != std::string_view::npos;
}

// Python would put other letters for some, as φ for ϕ, and then not find the name.
std::string python_name(std::string_view name) {
  std::string result;
  for (bool is_lowered = false; !name.empty();) {
    const char32_t c = take_character(name);
    if (is_subscript(c) && !std::exchange(is_lowered, true) && !result.ends_with('_'))
      result += '_';
    const bool is_kept = c < 0x100 || (is_greek(c) && c <= U'ω');
    const std::string key = name_key(text_of(c));
    result += is_kept                                   ? text_of(c)
              : is_plain(static_cast<char32_t>(key[0])) ? key
                                                        : fmt::format("u{:x}", std::uint32_t{c});
  }
  return is_keyword(result) ? result + "_" : result;
}

std::string latex_word(std::string_view word) {
  const std::string key = name_key(word);
  if (is_greek_name(key) && lower_case(key.substr(1)) == key.substr(1)) {
    // LaTeX has no command for a letter that looks Latin.
    static const NameSet latin{"Alpha", "Beta", "Epsilon", "Zeta",    "Iota",   "Kappa",
                               "Mu",    "Nu",   "Tau",     "Omicron", "omicron"};
    const std::string_view like = key == "Eta" ? "H" : key == "Rho" ? "P" : key == "Chi" ? "X" : "";
    if (!like.empty() || latin.contains(key))
      return fmt::format("\\mathrm{{{}}}", like.empty() ? key.substr(0, 1) : like);
    const bool is_variant = word == "varphi" || word == "varepsilon" || word == "vartheta";
    return "\\" + (is_variant ? std::string(word) : key);
  }
  std::string letters;
  for (std::string_view rest = key; !rest.empty();) {
    const char32_t c = take_character(rest);
    const bool is_accented = c < 0x100 && std::u32string_view(U"ÐÞðþ").find(c) == std::string::npos;
    letters += is_plain(c)   ? text_of(c)
               : is_accented ? fmt::format("\\textit{{{}}}", text_of(c))
                             : fmt::format("u{:x}", std::uint32_t{c});
  }
  const bool is_word = letters.size() > 1 && !std::ranges::all_of(letters, is_digit);
  return is_word ? fmt::format("\\mathit{{{}}}", letters) : letters;
}

}  // namespace

std::vector<std::string> python_names(const std::vector<std::string>& names) {
  NameSet taken(names.begin(), names.end());
  std::vector<std::string> result;
  for (const std::string& name : names) {
    std::string spelled = python_name(name);
    while (spelled != name && !taken.insert(spelled).second) spelled += '_';
    result.push_back(std::move(spelled));
  }
  return result;
}

std::string latex_name(std::string_view name) {
  std::string_view tail = name;
  take_character(tail);
  for (std::string_view rest = tail; !rest.empty(); tail = rest) {
    const char32_t c = take_character(rest);
    if (c == '_' || is_digit(c) || is_subscript(c)) break;
  }
  const std::string head = latex_word(name.substr(0, name.size() - tail.size()));
  const std::string below = latex_word(tail);
  return below.empty() ? head : fmt::format("{}_{{{}}}", head.empty() ? "{}" : head, below);
}

}  // namespace landen::exact::closed
