// UTF-8, and the spaces and signs that arrive with text pasted from a page.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace landen::exact {

inline constexpr char32_t not_a_character = 0xFFFFFFFF;

/// Removes and returns the first character of non-empty text. For a byte that begins none, removes
/// that byte and returns `not_a_character`.
char32_t take_character(std::string_view& text);

void append_character(std::string& text, char32_t character);
bool is_utf8(std::string_view text);

/// Any white space, no-break and zero-width spaces included.
bool is_space(char32_t character);
/// The hyphen, the minus sign and the dashes that stand in for it.
bool is_minus(char32_t character);
inline bool is_digit(char32_t character) { return '0' <= character && character <= '9'; }

std::string_view trim(std::string_view text);
/// Changes ASCII letters only.
std::string lower_case(std::string_view text);
/// In quotes, shortened, and without control characters: fit for a message.
std::string quote(std::string_view text);

/// Throws std::invalid_argument with the problem, its place, and the line with a mark below it.
[[noreturn]] void fail_at(std::string_view source, std::size_t offset, std::string_view problem);

/// 1 or -1 for any spelling of infinity, and otherwise 0.
int infinity_sign(std::string_view text);

}  // namespace landen::exact
