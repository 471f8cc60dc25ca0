// Splits an expression into tokens, and words the errors that point into it.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace landen::exact {

struct Token {
  enum class Kind { number, name, symbol, superscript, end };

  Kind kind;
  /// In ASCII where there is a choice: "*" for "×", "^" for "**", "-2" for "⁻²", "pi" for "π".
  std::string text;
  std::size_t offset;  ///< In bytes.

  bool is(std::string_view symbol) const { return kind == Kind::symbol && text == symbol; }
};

/// The last token is `end`.
std::vector<Token> tokenize(std::string_view source);

/// Throws std::invalid_argument with the problem, its column, and the text with a mark below it.
[[noreturn]] void fail_at(std::string_view source, std::size_t offset, std::string_view problem);

/// Where to send someone who wrote the modulus of a transfer function.
inline constexpr std::string_view h2_hint =
    "for the integral of |G(iω)|², give G(s) itself to 'landen h2'";

}  // namespace landen::exact
