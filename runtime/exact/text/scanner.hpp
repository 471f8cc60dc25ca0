// A place in a formula's text, and the tokens of plain text and of code.
#pragma once

#include "exact/text/characters.hpp"
#include "exact/text/tokens.hpp"

namespace landen::exact {

// Why these are refused, in plain text and in LaTeX.
inline constexpr std::string_view no_conditions =
    "a comparison or a condition is not read; give the formula alone";
inline constexpr std::string_view no_two_signs = "'±' stands for two formulas; give one";
inline constexpr std::string_view no_dots = "'...' leaves terms out; write them all";
inline constexpr std::string_view no_shortening =
    "'...' shows that this was shortened when it was printed";
inline constexpr std::string_view no_norm_bars =
    "double bars are a norm, which is not read; for a modulus, write |…|";

class Scanner {
 public:
  /// Scans `part`, which lies within `source`.
  Scanner(std::string_view source, std::string_view part) : source_(source), rest_(part) {}

  /// For an array, quotes, angle brackets and the marks of LaTeX are kept as symbols.
  enum class Marks { refuse, keep };
  Token token(Marks marks = Marks::refuse);

  std::string_view rest() const { return rest_; }
  std::size_t offset() const { return static_cast<std::size_t>(rest_.data() - source_.data()); }
  /// 0 past the end.
  char32_t peek(int ahead = 0) const;
  char32_t take() { return take_character(rest_); }
  /// Passes the text if it comes next.
  bool skip(std::string_view text);

  template <class Predicate>
  std::string_view take_while(Predicate belongs) {
    const char* start = rest_.data();
    while (!rest_.empty() && belongs(peek())) take();
    return {start, rest_.data()};
  }

  [[noreturn]] void fail(std::size_t at, std::string_view problem) const {
    fail_at(source_, at, problem);
  }

 private:
  void skip_spaces(Token& next);
  std::string number();
  std::string name();
  std::string named_character();
  std::string symbol();
  bool skip_library();
  bool at_bar() const;

  std::string_view source_;
  std::string_view rest_;
};

}  // namespace landen::exact
