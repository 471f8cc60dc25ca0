#include "exact/text/integral_form.hpp"

#include "exact/text/characters.hpp"
#include "exact/text/functions.hpp"

namespace landen::exact {
namespace {

// The indices of the commas in a bracket, and then of its end.
std::vector<std::size_t> item_ends(const Tokens& tokens, std::size_t opening) {
  std::vector<std::size_t> ends;
  const std::size_t closing = tokens.closing(opening);
  bool in_lambda = false;
  for (std::size_t i = opening + 1; i < closing; i = tokens.after(i)) {
    in_lambda = i == opening + 1 ? tokens[i].is_word("lambda") && tokens[i + 1].is_name()
                                 : in_lambda && !tokens[i].is(":");
    if (tokens[i].is(",") && !in_lambda) ends.push_back(i);
  }
  ends.push_back(closing);
  return ends;
}

// The text between two tokens, where R may name the limit.
std::string limit_between(const Tokens& tokens, std::size_t before, std::size_t after,
                          std::string_view keyword) {
  if (tokens[before + 1].is_word(keyword) && tokens[before + 2].is("=")) before += 2;
  if (after == before + 1) tokens.fail(after, "a limit is missing");
  if (tokens[before + 1].is("[") || tokens[before + 1].is("{") || tokens[before + 2].is("="))
    tokens.fail(before + 1, "a call is read only with an integrand and two limits");
  const std::size_t start = tokens[before].end;
  return std::string(trim(tokens.source.substr(start, tokens[after].offset - start)));
}

// Whether the tokens are a sum, and not a product with at most a sign before it.
bool is_sum(const Tokens& tokens, std::size_t first, std::size_t end) {
  for (std::size_t i = first; i < end; i = tokens.after(i)) {
    if (i > first && tokens[i].is_sign() && !tokens[i - 1].is("^")) return true;
  }
  return false;
}

// Takes "dx" away if it ends just before `end`, and with it a '*'. Leaves 1 if it stood alone.
bool remove_differential_before(Tokens& tokens, std::size_t start, std::size_t end) {
  if (end <= start || end > tokens.size() || !tokens[end - 1].is_name()) return false;
  const std::string name = tokens[end - 1].text;
  const bool is_split = end > start + 1 && tokens[end - 2].is_word("d");
  if (!is_split && (name.size() != 2 || name[0] != 'd' || !is_ascii_letter(name[1]))) return false;
  tokens.arguments = {is_split ? name : name.substr(1)};
  std::size_t first = end - (is_split ? 2 : 1);
  if (first > start && tokens[first - 1].is("*")) --first;
  if (first == start && !tokens[end].is("\\frac") && !tokens[end].is_number()) {
    tokens.list[first].kind = Token::Kind::number;
    tokens.list[first++].text = "1";
  }
  tokens.erase(first, end - first);
  return true;
}

// It stands last, or ends the numerator of a factor, or stands first.
void remove_differential(Tokens& tokens, std::size_t start) {
  if (remove_differential_before(tokens, start, tokens.size())) return;
  if (!is_sum(tokens, start, tokens.size())) {
    for (std::size_t i = start; i < tokens.size(); i = tokens.after(i)) {
      if (tokens[i].is("\\frac") && tokens[i + 1].is("{") &&
          remove_differential_before(tokens, i + 2, tokens.closing(i + 1))) {
        return;
      }
    }
  }
  if (tokens[start].is_word("d") && !tokens[start + 2].is_sign() &&
      !is_sum(tokens, start, tokens.size()) &&
      remove_differential_before(tokens, start, start + 2)) {
    return;
  }
  tokens.fail(tokens.size(),
              "an integral must end with its differential, such as dx, and have nothing after it");
}

}  // namespace

bool remove_integrator_call(Tokens& tokens) {
  if (!tokens[0].is_name() || !is_integrator(tokens[0].text) || !tokens.encloses_rest(1) ||
      tokens.range) {
    return false;
  }
  std::vector<std::size_t> ends = item_ends(tokens, 1);
  const std::size_t integrand_end = ends[0];
  if (ends.size() == 2 && tokens[ends[0] + 1].opens() && tokens.after(ends[0] + 1) == ends[1]) {
    ends = item_ends(tokens, ends[0] + 1);
    ends.insert(ends.begin(), integrand_end + 1);
  }
  // To a routine of quadrature, a fourth argument is a tolerance or one more point.
  const bool names_variable = !lower_case(tokens[0].text).starts_with("quad") && ends.size() == 4 &&
                              ends[1] == ends[0] + 2 && tokens[ends[0] + 1].is_name();
  if (ends.size() != 3 && !names_variable) return false;
  if (integrand_end == 3 && tokens[2].is_name() && !names_variable)
    tokens.fail(2, "write the function out, in place of its name");
  const auto limit = ends.end() - 3;
  tokens.range = {limit_between(tokens, limit[0], limit[1], "lower"),
                  limit_between(tokens, limit[1], limit[2], "upper")};
  tokens.arguments.clear();
  if (names_variable) tokens.arguments = {tokens[ends[0] + 1].text};
  tokens.erase(integrand_end, tokens.size() - integrand_end);
  tokens.erase(0, 2);
  return true;
}

void remove_integral_sign(Tokens& tokens) {
  std::size_t sign = 0;
  while (sign < tokens.size() && !tokens[sign].is("\\int")) sign = tokens.after(sign);
  if (sign == tokens.size() || is_sum(tokens, 0, sign)) return;
  remove_differential(tokens, sign + 1);
  for (std::size_t i = 0; i < sign; ++i) {
    if (tokens[i].is_word(tokens.arguments[0]))
      tokens.fail(i, "the variable stands outside its integral");
    if (tokens[i].is("\\over") || (tokens[i].is_name() && find_function(tokens[i].text) &&
                                   find_function(tokens[i].text)->function > Function::root)) {
      return;  // The grammar refuses the sign.
    }
  }
  const Token before = tokens[sign - 1];
  const Token& operation = before.is_sign() && sign > 1 ? tokens[sign - 2] : before;
  if (sign > 0 &&
      (operation.is("/") || operation.is("^") || operation.is("√") || operation.is("\\sqrt")))
    return;
  tokens.insert(tokens.size(), ")");
  tokens.list[sign].text = "(";
  if (sign > 0 && !before.is_sign() && !before.is("*")) tokens.insert(sign, "*");
}

}  // namespace landen::exact
