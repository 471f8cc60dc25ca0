// An expression as a list of tokens, with what the text around the formula said.
#pragma once

#include <algorithm>

#include "exact/text/expression.hpp"

namespace landen::exact {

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
  /// After a line break that no mark continues, or in LaTeX after \\.
  bool starts_line = false;
  bool follows_dots = false;  ///< After a line that "..." continues.

  bool is(std::string_view symbol) const { return kind == Kind::symbol && text == symbol; }
  bool is_name() const { return kind == Kind::name; }
  bool is_word(std::string_view word) const { return is_name() && text == word; }
  bool is_number() const { return kind == Kind::number; }
  bool is_end() const { return kind == Kind::end; }
  bool is_sign() const { return is("+") || is("-"); }
  bool opens() const { return is("(") || is("[") || is("{"); }
  bool closes() const { return is(")") || is("]") || is("}"); }
};

struct Tokens {
  std::string_view source;
  std::vector<Token> list{};  ///< The last one is `end`.
  std::vector<std::string> arguments{};
  std::optional<WrittenRange> range{};
  std::vector<std::string> split_words{};  ///< Read as products of their letters, as LaTeX does.

  /// `end` for any index past it.
  const Token& operator[](std::size_t i) const { return list[std::min(i, size())]; }
  /// Without `end`.
  std::size_t size() const { return list.size() - 1; }
  void erase(std::size_t first, std::size_t count);
  void insert(std::size_t at, std::string_view symbol);
  /// The index of the bracket that closes the one at `opening`, or else of `end`.
  std::size_t closing(std::size_t opening) const;
  /// The index after a token, or after all that it encloses if it is a bracket.
  std::size_t after(std::size_t i) const { return std::min(closing(i) + 1, size()); }
  /// Whether the bracket at `opening` closes at the very end.
  bool encloses_rest(std::size_t opening) const {
    return (*this)[opening].opens() && closing(opening) + 1 == size();
  }
  [[noreturn]] void fail(std::size_t i, std::string_view problem) const;
};

/// A word in `known` is never split.
Tokens tokenize(std::string_view source, const NameSet& known = {});

}  // namespace landen::exact
