// The grammar: tokens to a program, by recursive descent.
#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "exact/base/limits.hpp"
#include "exact/text/characters.hpp"
#include "exact/text/display.hpp"
#include "exact/text/even_powers.hpp"
#include "exact/text/expression.hpp"
#include "exact/text/functions.hpp"
#include "exact/text/heading.hpp"
#include "exact/text/second_readings.hpp"
#include "exact/text/unexpected.hpp"

namespace landen::exact {
namespace {

using Kind = Operation::Kind;

bool is_integer(const Token& token) {
  return token.is_number() && std::ranges::all_of(token.text, is_digit);
}

class Parser {
 public:
  Parser(std::string source, const NameSet& known, bool may_have_heading)
      : known_(known), result_{std::move(source), {}}, tokens_(tokenize(result_.source, known)) {
    if (may_have_heading) remove_heading(tokens_);
    if (tokens_.size() == 0) tokens_.fail(0, "there is no formula");
    result_.arguments = tokens_.arguments;
    result_.range = tokens_.range;
    result_.possible_names = tokens_.split_words;
    plain_names_.insert(tokens_.arguments.begin(), tokens_.arguments.end());
    for (std::size_t i = 0; i < tokens_.size(); ++i) {
      const Token& token = tokens_[i];
      const bool is_member = i > 0 && tokens_[i - 1].is(".");
      if (token.is_name() && !token.is_qualified && !is_member && !tokens_[i + 1].opens())
        plain_names_.insert(token.text);
    }
  }

  Expression parse() && {
    group();
    if (!peek().is_end()) fail_unexpected();
    square_moduli(result_);
    return std::move(result_);
  }

 private:
  const Token& peek(std::size_t ahead = 0) const { return tokens_[next_ + ahead]; }
  const Token& take() { return tokens_[next_++]; }
  void emit(Kind kind, const Token& token) {
    result_.program.push_back({kind, kind <= Kind::name ? token.text : "", token.offset});
  }
  void emit_number(std::string text, const Token& token) {
    result_.program.push_back({Kind::number, std::move(text), token.offset});
  }
  [[noreturn]] void fail(const Token& token, std::string_view problem) const {
    fail_at(result_.source, token.offset, problem);
  }
  [[noreturn]] void fail_unexpected(std::string_view expected = "") const {
    fail(peek(), explain_unexpected(tokens_, next_, expected));
  }
  void doubt(std::optional<SecondReading> reading) {
    if (reading) result_.second_readings.push_back(*std::move(reading));
  }

  bool at_operand() const {
    const Token& token = peek();
    return token.is_number() || token.is_name() || token.opens() ||
           (token.is("|") && !is_between_bars_) || token.is("√") || token.is("\\frac") ||
           token.is("\\sqrt") || token.is("\\overline") || token.is("\\lvert");
  }

  // Every recursion passes through this.
  template <class Body>
  void nested(Body body) {
    if (++depth_ > limits::nesting)
      fail(peek(), fmt::format("nested deeper than the limit of {}", limits::nesting));
    body();
    --depth_;
  }

  void group() {
    sum();
    if (!peek().is("\\over")) return;
    const Token& bar = take();
    sum();
    emit(Kind::divide, bar);
  }

  void sum() {
    product();
    while (peek().is_sign()) {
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
      } else {
        check_juxtaposition(after_division);
      }
      after_division = token.is("/");
      signed_power();
      emit(after_division ? Kind::divide : Kind::multiply, token);
    }
  }

  // For a factor with no operator before it.
  void check_juxtaposition(bool after_division) {
    const Token& before = tokens_[next_ - 1];
    if (peek().starts_line && depth_ == 0) {
      if (!before.closes() || !peek().opens() || after_division)
        fail(peek(), "no operator joins this line to the last; for a fraction, write (…)/(…)");
      if (result_.notes.empty())
        result_.notes.emplace_back("the lines are multiplied, as no bar or operator parts them");
    }
    const bool follows_unit =
        before.is_word("j") || (before.is_word("i") && before.end == peek().offset);
    if (after_division || (peek().is_number() && !follows_unit))
      fail(peek(), explain_missing_operator(tokens_, next_));
    if (follows_unit && peek().is_number() && peek().text == "0") fail(before, no_infinitesimal);
  }

  void signed_power(bool is_exponent = false) {
    nested([&] {
      if (peek().is_sign() || peek().is("√")) {
        const std::size_t start = next_;
        const Token& prefix = take();
        signed_power(is_exponent);
        if (prefix.is("-")) emit(Kind::negate, prefix);
        if (!prefix.is("√")) return;
        doubt(doubt_radicand(tokens_, start, next_));
        return root(prefix);
      }
      if (!is_exponent) refuse_mixed_number();
      operand();
      members();
      if (is_exponent) refuse_dotted_tower();
      exponent();
    });
  }

  // Python's z.real, z.imag and z.conjugate().
  void members() {
    while (peek().is(".") && peek(1).is_name()) {
      const std::optional<FunctionName> member = find_function(peek(1).text);
      if (!member || member->function < Function::modulus ||
          member->function > Function::imaginary_part)
        return;
      take();
      apply(member->function, take());
      if (peek().is("(") && peek(1).is(")")) next_ += 2;
    }
  }

  void refuse_dotted_tower() const {
    // The dot may have been read as the end of a number.
    if (peek().is("^") && result_.source.substr(peek().offset - 1, 3).find(".^") < 2)
      fail(peek(), "a.^b.^c has two readings, MATLAB's and Julia's; add brackets");
  }

  void refuse_mixed_number() const {
    if (!is_integer(peek()) || !peek(1).is("\\frac")) return;
    const bool is_braced = peek(2).is("{") && is_integer(peek(3)) && peek(4).is("}") &&
                           peek(5).is("{") && is_integer(peek(6)) && peek(7).is("}");
    if (is_braced || (is_integer(peek(2)) && peek(2).text.size() == 2))
      fail(peek(1), "this has two readings, a mixed number and a product; write + or \\cdot");
  }

  void exponent() {
    if (peek().is("^")) {
      const std::size_t start = next_;
      const Token& caret = take();
      if (peek().is("*") || (peek().is("{") && peek(1).is("*") && peek(2).is("}")))
        fail(caret, "a raised star may be a conjugate or part of a name; write conj(…)");
      signed_power(true);
      doubt(doubt_exponent(tokens_, start, next_));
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
    if (peek().opens()) return bracket();
    if (peek().is_number()) return emit(Kind::number, take());
    if (peek().is_name()) return name();
    if (peek().is("|") || peek().is("\\lvert")) return bars();
    if (!peek().is("\\frac") && !peek().is("\\sqrt") && !peek().is("\\overline")) fail_unexpected();
    const Token& command = take();
    if (command.is("\\sqrt") && peek().is("["))
      fail(command, "square roots are the only roots allowed");
    latex_argument();
    if (command.is("\\sqrt")) return root(command);
    if (command.is("\\frac")) latex_argument();
    emit(command.is("\\frac") ? Kind::divide : Kind::conjugate, command);
  }

  // Without braces it is one character, as in \frac12 and \frac x2.
  void latex_argument() {
    Token& token = tokens_.list[next_];
    const bool is_split = token.text.size() > 1 && is_digit(token.text[1]) &&
                          token.text[0] != '.' &&
                          std::ranges::all_of(token.text.substr(1), is_digit);
    if (is_split) {
      emit(is_digit(token.text[0]) ? Kind::number : Kind::name, token);
      result_.program.back().text.resize(1);
      token = {Token::Kind::number, token.text.substr(1), token.offset + 1, token.end};
    } else {
      nested([&] { operand(); });
    }
  }

  // With `pair`, two expressions and a comma between them.
  void bracket(bool pair = false) {
    const Token& opening = take();
    const bool was_between_bars = std::exchange(is_between_bars_, false);
    group();
    if (pair) {
      expect(",", opening);
      group();
    }
    expect(opening.is("(") ? ")" : opening.is("[") ? "]" : "}", opening);
    is_between_bars_ = was_between_bars;
  }

  void bars() {
    const Token& opening = take();
    const bool was_between_bars = std::exchange(is_between_bars_, opening.is("|"));
    group();
    expect(opening.is("|") ? "|" : "\\rvert", opening);
    is_between_bars_ = was_between_bars;
    emit(Kind::modulus, opening);
  }

  void expect(std::string_view symbol, const Token& opening) {
    if (peek().is_end()) fail(opening, "this bracket is never closed");
    if (!peek().is(symbol)) fail_unexpected(symbol);
    take();
  }

  void root(const Token& token) {
    std::vector<Operation>& program = result_.program;
    const std::size_t size = program.size();
    if (program.back().kind == Kind::negate && program[size - 2].kind == Kind::number &&
        program[size - 2].text == "1") {
      program.erase(program.end() - 2, program.end());
      return emit(Kind::imaginary_unit, token);
    }
    emit(Kind::root, token);
  }

  void name() {
    const Token& token = take();
    const std::string lower = lower_case(token.text);
    if (lower == "pi") return emit(Kind::pi, token);
    if (lower == "nan" || infinity_sign(lower) != 0)
      fail(token, token.text + " is not a finite number");
    if (const std::optional<Function> function = called_function(token))
      return call(*function, token);
    if (token.is_qualified) return library_constant(token);
    if (token.text == "M_PI" && !known_.contains(token.text)) {
      result_.possible_names.push_back(token.text);
      result_.program.push_back({Kind::pi, token.text, token.offset});
      return;
    }
    refuse_index(token);
    emit(Kind::name, token);
  }

  void library_constant(const Token& token) {
    if (token.text == "I" || token.text == "i" || token.text == "j")
      return emit(Kind::imaginary_unit, token);
    if (token.text != "e" && token.text != "E") {
      fail(token, peek().opens() ? explain_unknown_function(token.text)
                                 : quote(token.text) + " is not a known constant");
    }
    if (peek().is("^")) {
      const std::size_t caret = next_++;
      signed_power(true);
      if (const std::optional<SecondReading> other = doubt_exponent(tokens_, caret, next_))
        fail(peek(), other->problem);
    } else {
      emit_number("1", token);
    }
    emit(Kind::exponential, token);
  }

  // p[0] is no product, and in code neither is p[1] or p(1).
  void refuse_index(const Token& name) const {
    if (!peek().opens() || peek().is("{") || peek().offset != name.end) return;
    if (!is_integer(peek(1)) || !peek(2).closes()) return;
    if (!result_.arguments.empty() || (peek().is("[") && peek(1).text == "0")) {
      fail(peek(), fmt::format("an index is not read; give the element a name, such as {}{}",
                               name.text, peek(1).text));
    }
  }

  std::optional<Function> called_function(const Token& token) {
    const std::optional<FunctionName> found = find_function(token.text);
    if (!found) return std::nullopt;
    if (found->is_reserved || token.is_qualified) return found->function;
    if (!peek().opens() || known_.contains(token.text) || plain_names_.contains(token.text))
      return std::nullopt;
    if (found->function >= Function::power) {
      // Without its comma this is a product, and binding will say if the name has no value.
      std::size_t i = next_ + 1;
      while (!tokens_[i].is_end() && !tokens_[i].closes() && !tokens_[i].is(","))
        i = tokens_.after(i);
      if (!tokens_[i].is(",")) return std::nullopt;
    }
    result_.possible_names.push_back(token.text);
    return found->function;
  }

  // Of the operations from `first` on.
  bool may_be_fraction(std::size_t first) const {
    bool has_sign = false;
    for (const Operation& step : std::span(result_.program).subspan(first)) {
      has_sign = has_sign || step.kind == Kind::negate || step.kind == Kind::subtract;
      if (step.kind == Kind::divide || step.kind == Kind::root || step.kind == Kind::pi ||
          step.is_wave() || (step.kind == Kind::power && has_sign))
        return true;
      const std::size_t point = step.text.find_first_of(".-");
      if (step.kind == Kind::number &&
          step.text.find_first_not_of(".0", point) != std::string::npos)
        return true;
    }
    return false;
  }

  void call(Function function, const Token& token) {
    if (function == Function::not_rational) fail(token, token.text + " is not rational");
    const bool is_wave = Function::cosine <= function && function <= Function::cosecant;
    // As in cos²x. The exponent is read first, and runs last.
    const std::size_t exponent_start = result_.program.size();
    if (is_wave && (peek().is("^") || peek().kind == Token::Kind::superscript)) {
      refuse_long_exponent(token);
      exponent();
      if (result_.program.end()[-2].kind != Kind::number)
        fail(token, fmt::format("this may be an inverse function; write {}(x)^n", token.text));
    }
    const std::size_t argument_start = result_.program.size();
    if (peek().opens()) {
      const std::size_t opening = next_;
      bracket(function >= Function::power);
      if (is_wave || function == Function::exponential)
        doubt(doubt_argument(tokens_, opening, next_, !is_wave));
    } else if (is_wave || (token.is_qualified && result_.source[token.offset] == '\\')) {
      if (function >= Function::power) fail_unexpected("(");
      bare_argument(token);
    } else {
      fail(token, fmt::format("{0} needs brackets, as in {0}(2)", token.text));
    }
    if (lower_case(token.text) == "integer" && may_be_fraction(argument_start))
      fail(token, "this would round its number");
    apply(function, token);
    const auto start = result_.program.begin();
    std::rotate(start + static_cast<std::ptrdiff_t>(exponent_start),
                start + static_cast<std::ptrdiff_t>(argument_start), result_.program.end());
  }

  // TeX raises one digit, so \sin^22x is sin²2x.
  void refuse_long_exponent(const Token& function) const {
    const Token& number = peek(1);
    if (!peek().is("^") || !number.is_number() || number.text.size() == 1) return;
    const bool is_tex = result_.source[function.offset] == '\\';
    if (is_tex ? number.text[0] != '1' || number.end == peek(2).offset : !peek(2).opens())
      fail(number, "this has two readings, as sin^22x does; write sin(2x)^2 or sin(x)^22");
  }

  // As in \cos 2\pi x or \Re\frac{1}{z}. Where its end is open to doubt, it is refused.
  void bare_argument(const Token& function) {
    const auto at_name = [&] { return peek().is_name(); };
    const auto fail_in_argument = [&] {
      fail(peek(),
           fmt::format("this has two readings; put the argument of {} in brackets", function.text));
    };
    signed_power();
    while (at_name() && !find_function(peek().text)) {
      const Token& factor = peek();
      // A space that was asked for may be meant to end it.
      const std::size_t gap = tokens_[next_ - 1].end;
      if (std::string_view(result_.source)
              .substr(gap, factor.offset - std::min(gap, factor.offset))
              .find_first_of("\\~") != std::string_view::npos)
        fail_in_argument();
      signed_power();
      emit(Kind::multiply, factor);
    }
    if ((at_operand() && !at_name()) || peek().is("*") || (peek().is("/") && !peek(1).opens()))
      fail_in_argument();
    if (peek().is("/")) doubt(doubt_divisor(tokens_, next_));
  }

  void apply(Function function, const Token& token) {
    switch (function) {
      case Function::root: return root(token);
      case Function::modulus: return emit(Kind::modulus, token);
      case Function::squared_modulus: return emit(Kind::squared_modulus, token);
      case Function::conjugate: return emit(Kind::conjugate, token);
      case Function::real_part: return emit(Kind::real_part, token);
      case Function::imaginary_part: return emit(Kind::imaginary_part, token);
      case Function::cosine: return emit(Kind::cosine, token);
      case Function::sine: return emit(Kind::sine, token);
      case Function::tangent: return emit(Kind::tangent, token);
      case Function::cotangent: return emit(Kind::cotangent, token);
      case Function::secant:
      case Function::cosecant:
        apply(function == Function::secant ? Function::cosine : Function::sine, token);
        return apply(Function::reciprocal, token);
      case Function::exponential: return emit(Kind::exponential, token);
      case Function::power: return emit(Kind::power, token);
      case Function::quotient: return emit(Kind::divide, token);
      case Function::square: emit_number("2", token); return emit(Kind::power, token);
      case Function::reciprocal:
        emit_number("1", token);
        emit(Kind::negate, token);
        return emit(Kind::power, token);
      case Function::complex:
        emit(Kind::imaginary_unit, token);
        emit(Kind::multiply, token);
        return emit(Kind::add, token);
      case Function::identity:
      case Function::not_rational: return;
    }
  }

  const NameSet& known_;
  Expression result_;
  Tokens tokens_;
  NameSet plain_names_;  // Those that stand somewhere without a bracket after them.
  std::size_t next_ = 0;
  int depth_ = 0;
  bool is_between_bars_ = false;  // Then a bar after an operand closes, and does not open.
};

}  // namespace

Expression parse_expression(std::string_view source, const NameSet& known) {
  if (source.size() > limits::text_bytes) {
    refuse(fmt::format("the expression is longer than the limit of {} bytes", limits::text_bytes));
  }
  Display display = read_display(source);
  Expression expression = Parser(std::move(display.formula), known, true).parse();
  expression.time = display.time;
  return expression;
}

Expression parse_constant(std::string_view source) {
  Expression constant = Parser(std::string(source), {}, false).parse();
  for (const SecondReading& other : constant.second_readings) {
    if (other.if_constant.empty()) fail_at(source, other.offset, other.problem);
  }
  return constant;
}

}  // namespace landen::exact
