#include "exact/text/unexpected.hpp"

#include <fmt/format.h>

#include "exact/text/characters.hpp"
#include "exact/text/functions.hpp"

namespace landen::exact {
namespace {

// The innermost bracket that is open at a token.
std::optional<std::size_t> enclosing_bracket(const Tokens& tokens, std::size_t at) {
  for (int depth = 0; at-- > 0;) {
    depth += tokens[at].closes() ? 1 : tokens[at].opens() ? -1 : 0;
    if (depth < 0) return at;
  }
  return std::nullopt;
}

// The word that a bracket belongs to, as in quad(…); a single letter is more likely a factor.
std::string_view word_before(const Tokens& tokens, std::size_t bracket) {
  if (bracket == 0) return "";
  const Token& name = tokens[bracket - 1];
  const bool is_word = name.is_name() && name.end == tokens[bracket].offset &&
                       name.text.size() > 1 && is_ascii_letter(name.text[0]) &&
                       is_ascii_letter(name.text[1]) && !is_greek_name(name.text);
  return is_word ? std::string_view(name.text) : "";
}

constexpr const char* list_hint =
    "this is a list, where one formula belongs; coefficients go to --num and --den";

std::string explain_comma(const Tokens& tokens, std::size_t at) {
  const std::optional<std::size_t> bracket = enclosing_bracket(tokens, at);
  for (std::optional<std::size_t> outer = bracket; outer;) {
    const std::string_view word = word_before(tokens, *outer);
    if (!word.empty() && !find_function(word)) return explain_unknown_function(word);
    outer = *outer > 0 && tokens[*outer - 1].opens() ? std::optional(*outer - 1) : std::nullopt;
  }
  if (bracket && tokens[*bracket].is("[")) return list_hint;
  const Token& next = tokens[at + 1];
  const bool in_number = at > 0 && tokens[at - 1].is_number() && next.is_number() &&
                         tokens[at - 1].end + 1 == next.offset;
  if (in_number && tokens[at + 2].is(",") && next.text.size() != 3) return list_hint;
  if (in_number || (at > 0 && tokens[at - 1].is("{") && next.is("}")))
    return "unexpected ','; decimals take a point, and thousands no mark";
  if (bracket && !word_before(tokens, *bracket).empty())
    return fmt::format("too many arguments for {}", word_before(tokens, *bracket));
  return "unexpected ','; give one formula, with values in --set and limits in --from and --to";
}

}  // namespace

std::string explain_unknown_function(std::string_view name) {
  const std::string lower = lower_case(name);
  if (is_integrator(name)) {
    return fmt::format("{}(…) is read only as the whole formula, with an integrand and two limits",
                       name);
  }
  if (lower == "tf" || lower == "transferfunction" || lower == "lti" ||
      lower == "transferfunctioncontinuous" || lower == "transferfunctiondiscrete" ||
      lower == "poly1d" || lower == "polyval")
    return fmt::format("{}(…) is not read; give its lists to --num and --den", name);
  if (find_function(name) && find_function(name)->function == Function::not_rational)
    return fmt::format("{} is not rational", name);
  return fmt::format("{} is not a known function; write out what it stands for", quote(name));
}

std::string explain_unexpected(const Tokens& tokens, std::size_t at, std::string_view expected) {
  const Token& token = tokens[at];
  if (token.is_end()) return "a number, a name or a bracket is missing at the end";
  if (token.is(",")) return explain_comma(tokens, at);
  if (token.is("=")) return "this is an equation; give only the side that is the formula";
  if (token.is(";")) return std::string(no_statements);
  if (token.is("\\int")) return "one integral is read, with at most a constant factor before it";
  if (token.is(".") && tokens[at + 1].is_name())
    return "a name cannot have a dot in it, but for np., math. and the like";
  if (token.is(":") || token.is("@") || token.is("->")) {
    const std::optional<std::size_t> bracket = enclosing_bracket(tokens, at);
    if (bracket && !word_before(tokens, *bracket).empty())
      return explain_unknown_function(word_before(tokens, *bracket));
  }
  if (expected == ",") return "this function needs two arguments";
  if (expected.empty()) return "unexpected " + quote(token.text);
  return fmt::format("expected '{}', not {}", expected, quote(token.text));
}

std::string explain_missing_operator(const Tokens& tokens, std::size_t at) {
  const Token& token = tokens[at];
  if (token.is_number()) {
    const std::optional<std::size_t> bracket = enclosing_bracket(tokens, at);
    if (!bracket || !tokens[*bracket].is("[") || !tokens[at - 1].is_number())
      return "an operator is missing before this number";
    return explain_comma(tokens, at);
  }
  const bool is_split = token.text == "d" && tokens[at + 1].is_name();
  const bool is_whole = token.is_name() && token.text.size() == 2 && token.text[0] == 'd';
  if ((is_split || is_whole) && tokens[at + (is_split ? 2 : 1)].is_end())
    return "leave out the " + token.text + (is_split ? tokens[at + 1].text : "");
  constexpr const char* two_readings =
      "this has two readings, as 1/2x does; write 1/(2x) or (1/2)x";
  if (!token.opens() || !tokens[at - 1].is_name()) return two_readings;
  // Nobody brackets a lone factor, so G(s) is a call.
  const bool is_call = tokens[at + 1].is_name() && tokens[at + 2].closes();
  const std::string& name = tokens[at - 1].text;
  if (is_call) return explain_unknown_function(name);
  if (word_before(tokens, at).empty()) return two_readings;
  return fmt::format("{} is not a known function; and as a factor, {}", quote(name), two_readings);
}

}  // namespace landen::exact
