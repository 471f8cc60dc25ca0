// Splits an expression into tokens, and words the errors that point into it.
#pragma once

#include <cstddef>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace landen::exact {

using NameSet = std::set<std::string, std::less<>>;

struct Token {
  enum class Kind { number, name, symbol, superscript, end };

  Kind kind;
  /// In ASCII where there is a choice: "*" for "×", "^" for "**", "-2" for "⁻²", "pi" for "π".
  /// LaTeX's own constructs are symbols, such as "\frac".
  std::string text;
  std::size_t offset;  ///< In bytes.
  std::size_t end = offset;
  /// A name from a library, as in np.real or \Re, which no parameter can hide.
  bool is_qualified = false;

  bool is(std::string_view symbol) const { return kind == Kind::symbol && text == symbol; }
  bool opens() const { return is("(") || is("[") || is("{"); }
  bool closes() const { return is(")") || is("]") || is("}"); }
};

struct WrittenRange {
  std::string from;
  std::string to;
};

struct Tokens {
  std::vector<Token> list;  ///< The last one is `end`.
  std::optional<WrittenRange> range{};
  std::vector<std::string> split_words{};  ///< Read as products of their letters, as LaTeX does.
};

/// A word in `known` is never split.
Tokens tokenize(std::string_view source, const NameSet& known = {});

/// The index of the bracket that closes the one at `opening`, or else of `end`.
std::size_t closing_bracket(const std::vector<Token>& tokens, std::size_t opening);

/// Throws std::invalid_argument with the problem, its place, and the line with a mark below it.
[[noreturn]] void fail_at(std::string_view source, std::size_t offset, std::string_view problem);

inline constexpr std::string_view h2_hint = "write i*sqrt(…) of its negative";

}  // namespace landen::exact
