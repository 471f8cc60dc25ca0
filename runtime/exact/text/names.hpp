// The letters that names are made of, and the several ways to spell one name.
#pragma once

#include <algorithm>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace landen::exact {

using NameSet = std::set<std::string, std::less<>>;

inline bool contains(const std::vector<std::string>& names, std::string_view name) {
  return std::ranges::find(names, name) != names.end();
}

inline bool is_ascii_letter(char32_t c) { return ('a' <= c && c <= 'z') || ('A' <= c && c <= 'Z'); }
/// With accents, and the underscore.
bool is_latin(char32_t c);
bool is_greek(char32_t c);
/// A lowered digit or letter.
bool is_subscript(char32_t c);

/// Whether the word spells a Greek letter, as "omega", "Omega" and "varphi" do.
bool is_greek_name(std::string_view word);

/// With Greek letters in place of the micro and ohm signs, which look the same.
std::string plain_letters(std::string_view name);

/// What ω₀, ω_0, omega0 and omega_0 have in common.
std::string name_key(std::string_view name);

/// Whether the name is of several Latin letters or digits, and is no word such as "tau" or "eps".
bool may_be_a_product(std::string_view name);

/// As "jw" and "ix" do.
bool begins_with_imaginary_unit(std::string_view name);

/// Whether the name is the imaginary unit where it has no value and is not the variable.
inline bool may_be_imaginary_unit(std::string_view name) {
  return name == "i" || name == "j" || name == "I" || name == "im";
}

}  // namespace landen::exact
