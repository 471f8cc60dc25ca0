#include "exact/text/heading.hpp"

#include "exact/text/characters.hpp"
#include "exact/text/functions.hpp"
#include "exact/text/integral_form.hpp"
#include "exact/text/unexpected.hpp"

namespace landen::exact {
namespace {

class Heading {
 public:
  explicit Heading(Tokens& tokens) : tokens_(tokens) {}

  // Each round takes one layer off, as in "I = quad(lambda x: …)".
  void remove() {
    constexpr int most_layers = 12;
    for (int layer = 0; layer < most_layers; ++layer) {
      remove_punctuation();
      if (braces() || definition() || function_literal() || label()) continue;
      if (!remove_integrator_call(tokens_)) break;
      is_in_call_ = true;
    }
    refuse_statements();
    refuse_equation_number();
    remove_integral_sign(tokens_);
  }

 private:
  struct Arguments {
    std::vector<std::string> names{};
    std::size_t end = 0;  // The index after them, or 0 if they are not there.
  };

  const Token& at(std::size_t i) const { return tokens_[i]; }
  const Token& last() const { return at(tokens_.size() - 1); }
  void erase_last() { tokens_.erase(tokens_.size() - 1, 1); }

  void remove_punctuation() {
    if (tokens_.size() > 1 && (last().is(";") || last().is(",") || last().is("."))) erase_last();
  }

  // "x" or "x, a, b". In brackets they may have types, as in "x: float" and "x::Real".
  Arguments arguments(std::size_t i, bool in_brackets) const {
    for (Arguments found; at(i).is_name(); i += 2) {
      found.names.push_back(at(i).text);
      const std::size_t type = at(i + 2).is(":") ? i + 3 : i + 2;
      if (in_brackets && at(i + 1).is(":") && at(type).is_name()) i = type;
      if (at(i + 1).is("=") && (!in_brackets || at(0).is_word("def")))
        tokens_.fail(i + 1, "a default value is not read; give it with --set");
      if (at(i + 1).is(",")) continue;
      found.end = i + 1;
      return found;
    }
    return {};
  }

  Arguments bracketed_arguments(std::size_t i) const {
    if (!at(i).opens()) return {};
    Arguments found = arguments(i + 1, true);
    if (found.end == 0 || !at(found.end).closes()) return {};
    ++found.end;
    return found;
  }

  // Removes the first `count` tokens, which named these arguments.
  bool remove(std::size_t count, const Arguments& found) {
    if (is_in_call_ && !tokens_.arguments.empty() && !found.names.empty() &&
        found.names[0] != tokens_.arguments[0])
      tokens_.fail(0,
                   "a call is read only with an integrand and two limits, and any variable that it "
                   "names must be this function's");
    tokens_.arguments.insert(tokens_.arguments.end(), found.names.begin(), found.names.end());
    tokens_.erase(0, count);
    return true;
  }

  // Each of the following returns whether its form was there.

  // Around a function's body, or as Wikipedia puts them around a whole equation.
  bool braces() {
    if (!at(0).is("{") || !tokens_.encloses_rest(0) || !last().is("}")) return false;
    const bool has_heading = std::ranges::any_of(tokens_.list, [](const Token& token) {
      return token.is("=") || token.is("\\int") || token.is_word("return");
    });
    if (!has_heading) return false;
    erase_last();
    return remove(1, {});
  }

  // "def f(x):", "function f(x) … end", "function y = f(x) … end", "return".
  bool definition() {
    if (at(0).is_word("return") && tokens_.size() > 1 &&
        (at(1).offset > at(0).end || !tokens_.arguments.empty())) {
      return remove(1, {});
    }
    const bool is_python = at(0).is_word("def");
    if ((!is_python && !at(0).is_word("function")) || !at(1).is_name()) return false;
    const Arguments found = bracketed_arguments(at(2).is("=") ? 4 : 2);
    std::size_t end = found.end;
    if (end == 0) return false;
    if (is_python) {
      if (at(end).is("->")) end += 2;
      return at(end).is(":") && remove(end + 1, found);
    }
    if (!at(end).starts_line && !last().is_word("end")) return false;
    if (tokens_.size() > end && last().is_word("end")) erase_last();
    return remove(end, found);
  }

  // "lambda x:", "@(x)", "function(x)", "x ->", "(x, a) ->", "Function[x, …]".
  bool function_literal() {
    if (at(0).is_word("lambda")) {
      const Arguments found = arguments(1, false);
      if (found.end != 0 && at(found.end).is(":")) return remove(found.end + 1, found);
    }
    if (const Arguments found = bracketed_arguments(1); found.end != 0) {
      // With nothing between it and what follows, R's word could be the name of a factor.
      const bool is_apart = at(found.end).offset > at(found.end - 1).end || at(found.end).is("{");
      if (at(0).is("@") || (at(0).is_word("function") && is_apart)) return remove(found.end, found);
    }
    const auto one_or_several = [&](std::size_t i) {
      return at(i).is_name() ? Arguments{{at(i).text}, i + 1} : bracketed_arguments(i);
    };
    if (const Arguments found = one_or_several(0); found.end != 0 && at(found.end).is("->"))
      return remove(found.end + 1, found);
    if (!at(0).is_word("Function") || !tokens_.encloses_rest(1)) return false;
    const Arguments found = one_or_several(2);
    if (found.end == 0 || !at(found.end).is(",")) return false;
    erase_last();
    return remove(found.end + 1, found);
  }

  // "y =", "f(x) =", "f[x_] :=", "|H(jω)|² =", "Y(s)/U(s) =", "value, error =".
  bool label() {
    Arguments found;
    NameSet names;  // But for arguments.
    std::size_t i = 0;
    for (; !at(i).is("="); ++i) {
      const Token& token = at(i);
      if (token.is_end() || token.is_sign() || token.is(";") || token.is("\\int") ||
          (i == 0 ? token.is_number() : token.starts_line)) {
        return false;
      }
      if (!token.is_name()) continue;
      names.insert(token.text);
      if (!at(i + 1).is("(") && !at(i + 1).is("[")) continue;
      if (found.end == 0) found = arguments_of_label(i + 1);
      i = tokens_.closing(i + 1);
    }
    if (i > 0 && (at(i - 1).is("*") || at(i - 1).is("/") || at(i - 1).is("^")))
      return false;  // As in "y *=".
    if (ends_in_definition(i)) return false;
    const bool is_one_name = at(0).is_name() && (i == 1 || i == found.end) && names.size() == 1;
    return i > 0 && (is_one_name || !is_equation(names, i)) && remove(i + 1, found);
  }

  // Whether a formula is followed by the name of one of its parts: "G^2, G =" or "G^2 where G =".
  bool ends_in_definition(std::size_t equals) const {
    bool has_comma = false;
    bool is_names = true;
    std::size_t name = 0;
    for (std::size_t i = 0; i < equals; i = tokens_.after(i)) {
      has_comma = has_comma || at(i).is(",");
      is_names = is_names && (at(i).is_name() || at(i).is(","));
      if (!at(i).opens()) name = i;
    }
    const bool is_apart = name > 0 && at(name).is_name() && at(name).offset > at(name - 1).end &&
                          (at(name - 1).kind != Token::Kind::symbol || at(name - 1).closes());
    const auto recurs = [&](const Token& token) { return token.is_word(at(name).text); };
    return (has_comma && !is_names) ||
           ((is_apart || has_comma) && at(name).text != "_" &&
            std::ranges::any_of(std::span(tokens_.list).first(name), recurs));
  }

  // A last "(3)" or "(2.1)" that stands apart would be a factor.
  void refuse_equation_number() const {
    std::size_t first = tokens_.size();
    if (first < 4 || !at(--first).is(")") || !at(--first).is_number()) return;
    const bool is_whole = at(first - 1).is("(") && std::ranges::all_of(at(first).text, is_digit);
    if (at(first - 1).is("-") && at(first - 2).is_number()) first -= 2;
    if (first < 2 || !at(--first).is("(") ||
        (at(first - 1).kind == Token::Kind::symbol && !at(first - 1).closes()))
      return;
    std::string_view gap = tokens_.source.substr(
        at(first - 1).end, at(first).offset - std::min(at(first - 1).end, at(first).offset));
    if (gap.ends_with("\\left")) gap.remove_suffix(5);
    const bool is_argument = at(first - 1).is_name() && find_function(at(first - 1).text);
    if (gap.size() >= (is_whole ? 1U : 2U) && !is_argument)
      tokens_.fail(first, "this looks like the number of an equation; leave it out, or write '*'");
  }

  Arguments arguments_of_label(std::size_t bracket) const {
    Arguments found = bracketed_arguments(bracket);
    for (std::string& name : found.names) {
      // H(jw) has a product in it, and y[n] an index.
      if (begins_with_imaginary_unit(name) || (at(bracket).is("[") && !name.ends_with('_')))
        return {{}, found.end};
      if (at(bracket).is("[")) name.pop_back();
    }
    return found;
  }

  // Whether the left side is a formula too: its one name recurs, or the right side has none.
  bool is_equation(const NameSet& left, std::size_t equals) const {
    NameSet right;
    for (std::size_t i = equals + 1; i < tokens_.size(); ++i) {
      if (at(i).is_name()) right.insert(at(i).text);
    }
    return right.empty() || std::ranges::includes(right, left);
  }

  void refuse_statements() const {
    std::size_t line = 0;
    for (std::size_t i = 0; i < tokens_.size(); i = tokens_.after(i)) {
      if (at(i).starts_line) line = i;
      if (line > 0 && (at(i).is("=") || at(i).is_word("return"))) tokens_.fail(line, no_statements);
    }
  }

  Tokens& tokens_;
  bool is_in_call_ = false;
};

}  // namespace

void remove_heading(Tokens& tokens) { Heading(tokens).remove(); }

}  // namespace landen::exact
