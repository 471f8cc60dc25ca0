// The tokens of a list or a matrix: which brackets hold arrays, and where entries begin and end.
#pragma once

#include <string_view>
#include <vector>

#include "exact/text/tokens.hpp"

namespace landen::exact {

/// The tokens from `first` up to `end`, with whole brackets.
struct Span {
  std::size_t first;
  std::size_t end;

  bool empty() const { return first == end; }
  std::size_t size() const { return end - first; }
};
using Spans = std::vector<Span>;

class ArrayTokens {
 public:
  /// Throws std::invalid_argument unless the brackets match.
  explicit ArrayTokens(std::string_view source);

  const Token& operator[](std::size_t i) const { return tokens_[i]; }
  Span all() const { return {0, tokens_.size()}; }
  std::string_view text(Span span) const;
  [[noreturn]] void fail(std::size_t i, std::string_view problem) const {
    tokens_.fail(i, problem);
  }

  /// The index after a token, or after all that it encloses if it is a bracket.
  std::size_t after(std::size_t i) const { return closing_[std::min(i, tokens_.size())] + 1; }
  Span inside(std::size_t bracket) const { return {bracket + 1, closing_[bracket]}; }
  bool follows_space(std::size_t i) const {
    return i > 0 && tokens_[i].offset > tokens_[i - 1].end;
  }

  /// Whether a bracket holds an array, or the arguments of a function that makes one.
  bool holds_array(std::size_t bracket) const { return holds_array_[bracket]; }
  /// Whether a bracket holds the arguments of the name before it.
  bool is_call(std::size_t bracket) const;

  // These look only outside brackets.

  /// The first such symbol, or else the end.
  std::size_t find(Span span, std::string_view symbol) const;
  bool has(Span span, std::string_view symbol) const { return find(span, symbol) < span.end; }
  /// The parts between separators. There is none after a last separator.
  Spans split(Span span, std::string_view separator) const;
  Spans lines(Span span) const;
  /// The parts between spaces, as MATLAB takes them: "1 -2" has two, and "1 - 2" has one.
  Spans words(Span span) const;

 private:
  void match_brackets();
  bool has_array_in(std::size_t bracket) const;

  Tokens tokens_;
  std::vector<std::size_t> closing_;  // The token itself, unless it opens a bracket.
  std::vector<bool> holds_array_;
};

/// Whether a function of this name is the array of its first argument, as np.array is.
bool wraps_array(std::string_view name);

}  // namespace landen::exact
