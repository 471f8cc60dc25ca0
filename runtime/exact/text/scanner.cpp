#include "exact/text/scanner.hpp"

#include <algorithm>
#include <array>

#include "exact/text/names.hpp"

namespace landen::exact {
namespace {

// The ASCII character that a superscript stands for, or 0.
char lowered(char32_t c) {
  const std::size_t at = std::u32string_view(U"⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻").find(c);
  return at == std::u32string_view::npos ? '\0' : "0123456789+-"[at];
}

// The ASCII operator, bracket or punctuation that a character stands for, or 0.
char symbol_for(char32_t c) {
  if (is_minus(c)) return '-';
  constexpr std::u32string_view written = U"+*/^()[]{}|,;:=@.·⋅∙×∗÷∕⁄＋（）∣│";
  const std::size_t at = written.find(c);
  return at == std::u32string_view::npos ? '\0' : "+*/^()[]{}|,;:=@.*****///+()||"[at];
}

std::string why_unexpected(char32_t c) {
  std::string text;
  append_character(text, c);
  switch (c) {
    case not_a_character: return "the text is not UTF-8";
    case 0: return "the text is not UTF-8, and looks like UTF-16";
    case '<':
    case '>':
    case U'≤':
    case U'≥':
    case '?': return std::string(no_conditions);
    case '!': return "a factorial is not known; write its value";
    case '%': return "'%' is not known, as a remainder, a percentage or a comment";
    case '\'':
    case U'′': return "a prime or a quote is not known; for the conjugate, write conj(…)";
    case U'±': return std::string(no_two_signs);
    case '#':
    case '&': return "unexpected " + quote(text) + "; for a pure function, name its variable";
    case U'‖': return std::string(no_norm_bars);
    default: break;
  }
  if (U'𝐀' <= c && c <= U'𝟿') {
    return "this letter was copied from a typeset formula, which loses bars and exponents; copy "
           "its LaTeX source";
  }
  return "unexpected " + quote(text);
}

}  // namespace

char32_t Scanner::peek(int ahead) const {
  std::string_view rest = rest_;
  for (; ahead > 0 && !rest.empty(); --ahead) take_character(rest);
  return rest.empty() ? 0 : take_character(rest);
}

bool Scanner::skip(std::string_view text) {
  if (!rest_.starts_with(text)) return false;
  rest_.remove_prefix(text.size());
  return true;
}

// With the marks that continue a line.
void Scanner::skip_spaces(Token& next) {
  const bool follows_sign =
      source_.substr(0, offset()).ends_with('+') || source_.substr(0, offset()).ends_with('-');
  next.starts_line = take_while(is_space).find('\n') != std::string_view::npos;
  for (bool is_dots = false; (is_dots = rest_.starts_with("...")) || rest_.starts_with('\\');) {
    const std::size_t end = rest_.find_first_not_of(" \t", is_dots ? 3 : 1);
    if (end == std::string_view::npos || rest_[end] != '\n') break;
    // On a line of their own, or between two signs, dots stand for what is left out.
    Scanner after(source_, rest_.substr(end));
    after.take_while(is_space);
    const bool precedes_sign = after.peek() == '+' || is_minus(after.peek());
    if (is_dots && (next.starts_line || (follows_sign && precedes_sign))) break;
    *this = after;
    next.starts_line = false;
    next.follows_dots = next.follows_dots || is_dots;
  }
}

Token Scanner::token(Marks marks) {
  Token token{Token::Kind::name, "", 0};
  skip_spaces(token);
  token.offset = offset();
  const char32_t c = peek();
  if (rest_.empty()) {
    token.kind = Token::Kind::end;
  } else if (is_digit(c) || (c == '.' && is_digit(peek(1)))) {
    token.kind = Token::Kind::number;
    token.text = number();
  } else if (skip("∞")) {
    token.text = "inf";
  } else if (skip("\\[")) {
    token.text = named_character();
  } else if (token.is_qualified = skip_library(); is_latin(peek()) || is_greek(peek())) {
    token.text = name();
    if (token.text.ends_with('_')) skip("?NumericQ");  // Mathematica's test of an argument.
  } else if (lowered(c) != 0) {
    token.kind = Token::Kind::superscript;
    while (lowered(peek()) != 0) token.text += lowered(take());
  } else {
    const bool keeps_marks = marks == Marks::keep;
    if (keeps_marks && (rest_.starts_with("...") || c == U'…' || c == U'⋮' || c == U'⋯'))
      fail(offset(), no_shortening);
    const bool is_mark = keeps_marks &&
                         std::u32string_view(U"'\"\\$<>").find(c) != std::u32string_view::npos &&
                         !rest_.starts_with("<-");
    token.kind = Token::Kind::symbol;
    token.text = is_mark ? std::string(1, static_cast<char>(take())) : symbol();
  }
  token.end = offset();
  return token;
}

std::string Scanner::number() {
  std::string text(take_while(is_digit));
  // Python and Julia group thousands with an underscore.
  while (peek() == '_' && is_digit(peek(1)) && is_digit(peek(2)) && is_digit(peek(3))) {
    take();
    text += take_while(is_digit);
  }
  if (!rest_.starts_with("...") && skip(".")) text += "." + std::string(take_while(is_digit));
  // Mathematica marks a number's precision with a backquote, and its exponent with "*^".
  if (skip("`")) take_while([](char32_t c) { return is_digit(c) || c == '.'; });
  const int mark = peek() == 'e' || peek() == 'E' ? 1 : rest_.starts_with("*^") ? 2 : 0;
  const bool has_sign = is_minus(peek(mark)) || peek(mark) == '+';
  if (mark == 0 || !is_digit(peek(has_sign ? mark + 1 : mark))) return text;
  rest_.remove_prefix(static_cast<std::size_t>(mark));
  text += has_sign && is_minus(take()) ? "e-" : "e";
  return text += take_while(is_digit);
}

bool Scanner::skip_library() {
  constexpr std::array libraries{
      "scipy.integrate.", "sp.integrate.", "integrate.", "spi.",   "np.",
      "numpy.",           "math.",         "cmath.",     "scipy.", "sp.",
      "sympy.",           "sym.",          "sy.",        "smp.",   "mp.",
      "mpmath.",          "jnp.",          "torch.",     "Math.",  "Base.",
      "std::numbers::",   "std::",         "%"};
  return std::ranges::any_of(libraries, [&](std::string_view library) {
    if (!rest_.starts_with(library) || !is_latin(peek(static_cast<int>(library.size()))))
      return false;
    // Maxima and Scilab write %pi, %i and %e. Any other '%' is a remainder or a comment.
    Scanner after(source_, rest_.substr(library.size()));
    const std::string word = after.name();
    return (library != "%" || word == "pi" || word == "i" || word == "e") && skip(library);
  });
}

// A Greek letter is a name of its own, with any index after it, so 2ζω₀x is a product.
std::string Scanner::name() {
  const char* start = rest_.data();
  const char32_t first = take();
  if (first == U'π') return "pi";
  if (Scanner after = *this; first == 'j' && !after.take_while(is_digit).empty()) {
    if (after.peek() == '.' && is_digit(after.peek(1))) return "j";  // As in 1 + j0.5.
  }
  bool is_word = is_latin(first);
  take_while([&](char32_t c) {
    is_word = is_word || c == '_';
    return is_digit(c) || is_subscript(c) || (is_word && is_latin(c));
  });
  return plain_letters({start, rest_.data()});
}

// Mathematica writes ω as \[Omega], and Ω as \[CapitalOmega].
std::string Scanner::named_character() {
  const std::size_t start = offset() - 2;
  const bool is_capital = skip("Capital");
  const bool is_variant = skip("Curly");
  const std::string_view word = take_while(is_ascii_letter);
  const std::string lower = lower_case(word);
  if (skip("]")) {
    if (lower == "imaginaryi" || lower == "imaginaryj") return "I";
    if (lower == "infinity") return "inf";
    if (lower == "pi" && is_capital) return "Π";
    if (is_greek_name(lower))
      return is_capital ? std::string(word) : is_variant ? "var" + lower : lower;
  }
  fail(start, "after '\\[' comes the name of a Greek letter, or a formula and then '\\]'");
}

// Whether these minus signs are the bar of a displayed fraction that has lost its line breaks.
bool Scanner::at_bar() const {
  const std::string_view before = source_.substr(0, offset());
  if (before.ends_with('-')) return false;
  Scanner after = *this;
  int count = 0;
  for (; is_minus(after.peek()); after.take()) ++count;
  return count >= 3 && (is_space(after.peek()) || (count > 4 && !trim(before).empty()));
}

std::string Scanner::symbol() {
  const std::size_t start = offset();
  if (at_bar() || peek() == U'─') {
    fail(start,
         "this looks like the bar of a fraction; keep its three lines apart, or write "
         "(numerator)/(denominator)");
  }
  if (rest_.starts_with("...") || peek() == U'…') fail(start, no_dots);
  if (rest_.starts_with("//"))
    fail(start, "'//' rounds down in Python and makes a fraction in Julia; write '/'");
  for (const auto& [written, meaning] : {std::pair("**", "^"),
                                         {"->", "->"},
                                         {"=>", "->"},
                                         {"|->", "->"},
                                         {"↦", "->"},
                                         {"→", "->"},
                                         {":=", "="},
                                         {"<-", "="},
                                         {"√", "√"}}) {
    if (skip(written)) return meaning;
  }
  // The element-wise operators of MATLAB and Julia.
  if (peek() == '.' && std::u32string_view(U"*/^+-−").find(peek(1)) != std::u32string_view::npos) {
    take();
    if (skip("**")) return "^";
  }
  if ((peek() == '\'' || peek() == '"') && is_latin(peek(1)) && is_latin(peek(2)))
    fail(start, "text in quotes, such as a function's option, is not read; leave it out");
  const char32_t c = take();
  if (symbol_for(c) == 0) fail(start, why_unexpected(c));
  return {symbol_for(c)};
}

}  // namespace landen::exact
