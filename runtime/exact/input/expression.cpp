#include "exact/input/expression.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>

#include "exact/input/text.hpp"
#include "exact/limits.hpp"

namespace landen::exact {
namespace {

using Kind = Operation::Kind;

bool is_other_function(const std::string& lower_name) {
  constexpr std::array names{"sin",  "cos",  "tan",    "cot",    "sec",    "csc",   "asin",
                             "acos", "atan", "arcsin", "arccos", "arctan", "sinh",  "cosh",
                             "tanh", "sech", "exp",    "log",    "ln",     "log10", "log2",
                             "erf",  "sinc", "cbrt",   "floor",  "ceil",   "sign",  "pow"};
  return std::ranges::find(names, lower_name) != names.end();
}

class Parser {
 public:
  explicit Parser(std::string_view source)
      : tokens_(tokenize(source)), result_{std::string(source), {}} {}

  Expression parse() && {
    sum();
    if (peek().kind != Token::Kind::end) fail(peek(), "unexpected " + quote(peek().text));
    return std::move(result_);
  }

 private:
  const Token& peek() const { return tokens_[next_]; }
  const Token& take() { return tokens_[next_++]; }
  void emit(Kind kind, const Token& token) {
    result_.program.push_back({kind, kind <= Kind::name ? token.text : "", token.offset});
  }
  [[noreturn]] void fail(const Token& token, std::string_view problem) const {
    fail_at(result_.source, token.offset, problem);
  }
  bool at_bracket() const { return peek().is("(") || peek().is("[") || peek().is("{"); }
  bool at_operand() const {
    return peek().kind == Token::Kind::number || peek().kind == Token::Kind::name || at_bracket() ||
           peek().is("√");
  }

  void sum() {
    product();
    while (peek().is("+") || peek().is("-")) {
      const Token& sign = take();
      product();
      emit(sign.is("+") ? Kind::add : Kind::subtract, sign);
    }
  }

  void product() {
    signed_power();
    for (bool after_division = false;;) {
      const Token& token = peek();
      if (token.is("*") || token.is("/")) {
        take();
      } else if (!at_operand()) {
        return;
      } else if (token.kind == Token::Kind::number) {
        fail(token, "an operator is missing before this number");
      } else if (after_division) {
        const bool ends_in_dx = token.text == "dx" && tokens_[next_ + 1].kind == Token::Kind::end;
        fail(token, ends_in_dx ? "leave out the dx"
                               : "this has two readings, as 1/2x does; write 1/(2x) or (1/2)x");
      }
      after_division = token.is("/");
      signed_power();
      emit(after_division ? Kind::divide : Kind::multiply, token);
    }
  }

  void signed_power() {
    if (++depth_ > limits::nesting) {
      fail(peek(), fmt::format("nested deeper than the limit of {}", limits::nesting));
    }
    if (peek().is("+") || peek().is("-") || peek().is("√")) {
      const Token& prefix = take();
      signed_power();
      if (!prefix.is("+")) emit(prefix.is("-") ? Kind::negate : Kind::root, prefix);
    } else {
      operand();
      exponent();
    }
    --depth_;
  }

  void exponent() {
    if (peek().is("^")) {
      const Token& caret = take();
      signed_power();
      emit(Kind::power, caret);
    } else if (peek().kind == Token::Kind::superscript) {
      Token raised = take();
      const char sign = raised.text[0];
      if (!is_digit(sign)) raised.text.erase(0, 1);
      if (raised.text.empty() || !std::ranges::all_of(raised.text, is_digit)) {
        fail(raised, "a superscript must be an integer");
      }
      emit(Kind::number, raised);
      if (sign == '-') emit(Kind::negate, raised);
      emit(Kind::power, raised);
    }
  }

  void operand() {
    if (at_bracket()) return bracket();
    if (peek().kind == Token::Kind::number) return emit(Kind::number, take());
    if (peek().kind == Token::Kind::name) return name();
    fail(peek(), peek().kind == Token::Kind::end
                     ? "a number, a name or a bracket is missing at the end"
                     : "unexpected " + quote(peek().text));
  }

  void bracket() {
    const Token& opening = take();
    sum();
    const char* closing = opening.is("(") ? ")" : opening.is("[") ? "]" : "}";
    if (peek().kind == Token::Kind::end) fail(opening, "this bracket is never closed");
    if (!peek().is(closing))
      fail(peek(), fmt::format("expected '{}', not {}", closing, quote(peek().text)));
    take();
  }

  void name() {
    const Token& token = take();
    const std::string lower = lower_case(token.text);
    if (lower == "pi") return emit(Kind::pi, token);
    if (lower == "sqrt") {
      if (!at_bracket()) fail(token, "sqrt needs brackets, as in sqrt(2)");
      bracket();
      return emit(Kind::root, token);
    }
    if (lower == "abs" || lower == "conj") {
      fail(token, fmt::format("{} is not rational; {}", token.text, h2_hint));
    }
    if (is_other_function(lower)) {
      fail(token, token.text + " is not rational; only sqrt of a constant is allowed");
    }
    if (lower == "nan" || infinity_sign(lower) != 0)
      fail(token, token.text + " is not a finite number");
    emit(Kind::name, token);
  }

  std::vector<Token> tokens_;
  std::size_t next_ = 0;
  int depth_ = 0;
  Expression result_;
};

void append_polynomial(std::vector<Operation>& program,
                       const std::vector<Expression>& coefficients) {
  program.push_back({Kind::number, "0"});
  for (const Expression& coefficient : coefficients) {
    program.insert(program.end(), {{Kind::name, std::string(list_variable)}, {Kind::multiply}});
    program.insert(program.end(), coefficient.program.begin(), coefficient.program.end());
    program.push_back({Kind::add});
  }
}

}  // namespace

std::vector<std::string> Expression::names() const {
  std::vector<std::string> found;
  std::set<std::string_view> seen;
  for (const Operation& operation : program) {
    if (operation.kind == Kind::name && seen.insert(operation.text).second)
      found.push_back(operation.text);
  }
  return found;
}

Expression parse_expression(std::string_view source) { return Parser(source).parse(); }

Expression ratio_of(const std::vector<Expression>& num, const std::vector<Expression>& den) {
  Expression ratio;
  append_polynomial(ratio.program, num);
  append_polynomial(ratio.program, den);
  ratio.program.push_back({Kind::divide});
  return ratio;
}

}  // namespace landen::exact
