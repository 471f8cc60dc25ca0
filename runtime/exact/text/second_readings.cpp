#include "exact/text/second_readings.hpp"

#include "exact/text/functions.hpp"

namespace landen::exact {
namespace {

bool is_eulers_letter(const Token& token) { return token.is_word("e") || token.is_word("E"); }

// A name that begins no function, and no e^x.
bool is_plain_factor(const Tokens& tokens, std::size_t i) {
  return tokens[i].is_name() && !find_function(tokens[i].text) &&
         !(is_eulers_letter(tokens[i]) && tokens[i + 1].is("^"));
}

NameSet names_between(const Tokens& tokens, std::size_t first, std::size_t end) {
  NameSet names;
  for (; first < end; ++first) {
    if (tokens[first].is_name()) names.insert(tokens[first].text);
  }
  return names;
}

// Only a sum or a quotient needs brackets to be a factor.
bool needs_its_brackets(const Tokens& tokens, std::size_t opening, std::size_t end) {
  for (std::size_t i = opening + 1; i < end; i = tokens.after(i)) {
    if ((tokens[i].is_sign() && i > opening + 1) || tokens[i].is("/") || tokens[i].is("\\frac"))
      return true;
  }
  return false;
}

}  // namespace

std::optional<SecondReading> doubt_argument(const Tokens& tokens, std::size_t opening,
                                            std::size_t next, bool is_exponential) {
  if (!is_plain_factor(tokens, next) && !tokens[next].is("(") && !tokens[next].is("{"))
    return std::nullopt;
  // LaTeX does not show braces; but SymPy puts round brackets inside them.
  const bool is_braced = tokens[opening].is("{") && tokens.source[tokens[opening].offset] == '{';
  if (is_braced && tokens[opening + 1].is("(") && tokens.after(opening + 1) + 1 == next)
    return std::nullopt;
  const Token& function = tokens[opening - 1];
  const bool is_code =
      tokens[opening].is("[") && (function.is_word("Sin") || function.is_word("Cos"));
  if (!is_braced && (is_exponential || is_code || !needs_its_brackets(tokens, opening, next - 1)))
    return std::nullopt;

  NameSet names = names_between(tokens, opening, next);
  if (is_braced || tokens[next].is_word("pi")) {
    // With the variable on both sides, the other reading would be no wave.
    const NameSet others = names_between(tokens, next, tokens.after(next));
    std::erase_if(names, [&](const std::string& name) { return !others.contains(name); });
  }
  return SecondReading{tokens[next].offset,
                       "this has two readings, as sin(a+b)x does; write sin((a+b)x) or sin(a+b)*x",
                       names};
}

SecondReading doubt_divisor(const Tokens& tokens, std::size_t slash) {
  return {tokens[slash].offset,
          "this has two readings, as sin x/(2a) does; write sin(x/(2a)) or sin(x)/(2a)",
          names_between(tokens, slash, tokens.after(slash + 1))};
}

std::optional<SecondReading> doubt_exponent(const Tokens& tokens, std::size_t caret,
                                            std::size_t next) {
  const Token& last = tokens[next - 1];
  if (!is_eulers_letter(tokens[caret - 1]) || !(last.is_name() || last.is_number()))
    return std::nullopt;
  // Nobody means e^i for a factor.
  const bool is_unit = last.is_name() && may_be_imaginary_unit(last.text);
  const Token& after = tokens[next];
  if (!is_plain_factor(tokens, next) &&
      !(is_unit && (after.is("*") || after.opens() || after.is_number() || after.is("\\frac"))))
    return std::nullopt;
  return SecondReading{after.offset,
                       "this has two readings, as e^-iwt does; write e^(-i*w*t) or e^(-i)*w*t",
                       {},
                       tokens[caret - 1].text};
}

std::optional<SecondReading> doubt_radicand(const Tokens& tokens, std::size_t sign,
                                            std::size_t next) {
  // √2ω is far more likely a product, and so is anything with the variable.
  if (next != sign + 2 || !is_plain_factor(tokens, next) ||
      (tokens[sign + 1].is_number() && !tokens[next].is_word("pi")))
    return std::nullopt;
  return SecondReading{tokens[next].offset,
                       "this has two readings, as √2π does; write √(2π) or √(2)π",
                       {tokens[next].text}};
}

}  // namespace landen::exact
