#include "exact/input/tokens.hpp"

#include <fmt/format.h>

#include <stdexcept>

#include "exact/input/text.hpp"
#include "exact/limits.hpp"

namespace landen::exact {
namespace {

bool is_latin(char32_t c) {
  return ('a' <= c && c <= 'z') || ('A' <= c && c <= 'Z') || c == '_' ||
         (U'À' <= c && c <= U'ɏ' && c != U'×' && c != U'÷');
}
bool is_greek(char32_t c) { return (U'Α' <= c && c <= U'ϵ') || c == U'µ'; }
bool is_subscript(char32_t c) { return U'₀' <= c && c <= U'₉'; }

// The ASCII character that a superscript stands for, or 0.
char lowered(char32_t c) {
  const std::size_t at = std::u32string_view(U"⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻").find(c);
  return at == std::u32string_view::npos ? '\0' : "0123456789+-"[at];
}

// The ASCII operator or bracket that a character stands for, or 0.
char symbol_for(char32_t c) {
  if (is_minus(c)) return '-';
  constexpr std::u32string_view written = U"+*/^()[]{}·⋅∙×∗÷∕⁄＋（）";
  const std::size_t at = written.find(c);
  return at == std::u32string_view::npos ? '\0' : "+*/^()[]{}*****///+()"[at];
}

class Tokenizer {
 public:
  explicit Tokenizer(std::string_view source) : source_(source), rest_(source) {}

  Token next() {
    while (is_space(peek())) take();
    const std::size_t offset = source_.size() - rest_.size();
    if (rest_.empty()) return {Token::Kind::end, "", offset};
    const char32_t c = peek();
    if (is_digit(c) || (c == '.' && is_digit(peek(1))))
      return {Token::Kind::number, number(), offset};
    if (is_latin(c) || is_greek(c)) return {Token::Kind::name, name(), offset};
    if (lowered(c) != 0) {
      std::string exponent;
      while (lowered(peek()) != 0) exponent += lowered(take());
      return {Token::Kind::superscript, exponent, offset};
    }
    // MATLAB's element-wise operators.
    if (c == '.' && (peek(1) == '*' || peek(1) == '/' || peek(1) == '^')) take();
    const char32_t symbol = take();
    if (symbol == '*' && peek() == '*') {
      take();
      return {Token::Kind::symbol, "^", offset};
    }
    if (symbol == U'√') return {Token::Kind::symbol, "√", offset};
    if (symbol_for(symbol) == 0) reject(symbol, offset);
    return {Token::Kind::symbol, std::string(1, symbol_for(symbol)), offset};
  }

 private:
  char32_t peek(int ahead = 0) const {
    std::string_view rest = rest_;
    for (; ahead > 0 && !rest.empty(); --ahead) take_character(rest);
    return rest.empty() ? 0 : take_character(rest);
  }
  char32_t take() { return take_character(rest_); }

  std::string number() {
    std::string text;
    const auto digits = [&] {
      while (is_digit(peek())) append_character(text, take());
    };
    digits();
    if (peek() == '.') append_character(text, take());
    digits();
    const bool has_sign = is_minus(peek(1)) || peek(1) == '+';
    if ((peek() == 'e' || peek() == 'E') && is_digit(peek(has_sign ? 2 : 1))) {
      take();
      text += has_sign && is_minus(take()) ? "e-" : "e";
      digits();
    }
    return text;
  }

  // A Greek letter is a name of its own, with any index after it, so 2ζω₀x is a product.
  std::string name() {
    const char32_t first = take();
    if (first == U'π') return "pi";
    std::string text;
    append_character(text, first);
    bool is_word = is_latin(first);
    for (;;) {
      const char32_t c = peek();
      is_word = is_word || c == '_';
      if (!is_digit(c) && !is_subscript(c) && !(is_word && is_latin(c))) return text;
      append_character(text, take());
    }
  }

  [[noreturn]] void reject(char32_t c, std::size_t offset) const {
    if (c == not_a_character) fail_at(source_, offset, "the text is not UTF-8");
    if (c == '|')
      fail_at(source_, offset, fmt::format("abs, or |…|, is not rational; {}", h2_hint));
    if (c == ',') fail_at(source_, offset, "unexpected ','; decimals take a point");
    std::string text;
    append_character(text, c);
    fail_at(source_, offset, "unexpected " + quote(text));
  }

  std::string_view source_;
  std::string_view rest_;
};

}  // namespace

std::vector<Token> tokenize(std::string_view source) {
  if (source.size() > limits::text_bytes) {
    throw std::invalid_argument(
        fmt::format("the expression is longer than the limit of {} bytes", limits::text_bytes));
  }
  Tokenizer tokenizer(source);
  std::vector<Token> tokens;
  do {
    tokens.push_back(tokenizer.next());
  } while (tokens.back().kind != Token::Kind::end);
  return tokens;
}

void fail_at(std::string_view source, std::size_t offset, std::string_view problem) {
  constexpr std::size_t context = 36;
  std::u32string characters;
  std::size_t column = 0;
  for (std::string_view rest = source; !rest.empty() && characters.size() < column + context;) {
    if (source.size() - rest.size() < offset) ++column;
    const char32_t c = take_character(rest);
    characters += is_space(c) ? U' ' : c < ' ' || c == not_a_character ? U'\uFFFD' : c;
  }
  const std::size_t first = column > context ? column - context : 0;
  std::string shown;
  for (const char32_t c : characters.substr(first)) append_character(shown, c);
  throw std::invalid_argument(fmt::format("column {}: {}\n  {}\n  {:>{}}", column + 1, problem,
                                          shown, '^', column - first + 1));
}

}  // namespace landen::exact
