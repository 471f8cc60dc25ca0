#include "exact/input/heading.hpp"

#include <algorithm>

namespace landen::exact {
namespace {

class Heading {
 public:
  Heading(std::string_view source, std::vector<Token>& tokens) : source_(source), tokens_(tokens) {}

  std::string remove() && {
    remove_punctuation();
    // Wikipedia puts braces around a whole equation.
    if (at(0).is("{") && closing_bracket(tokens_, 0) == last() && at(last()).is("}") &&
        std::ranges::any_of(tokens_, [](const Token& t) { return t.is("=") || t.is("\\int"); })) {
      erase(last(), 1);
      erase(0, 1);
      remove_punctuation();
    }
    erase(0, label());
    erase(0, function_literal());
    if (at(0).is("\\int")) {
      erase(0, 1);
      remove_differential();
    }
    return variable_;
  }

 private:
  const Token& at(std::size_t i) const { return tokens_[std::min(i, tokens_.size() - 1)]; }
  std::size_t last() const { return tokens_.size() - 2; }
  bool is_name(std::size_t i) const { return at(i).kind == Token::Kind::name; }
  bool is_word(std::size_t i, std::string_view word) const {
    return is_name(i) && at(i).text == word;
  }
  void erase(std::size_t first, std::size_t count) {
    const auto start = tokens_.begin() + static_cast<std::ptrdiff_t>(first);
    tokens_.erase(start, start + static_cast<std::ptrdiff_t>(count));
  }

  void remove_punctuation() {
    if (tokens_.size() > 2 && (at(last()).is(";") || at(last()).is(",") || at(last()).is(".")))
      erase(last(), 1);
  }

  // The index after "x" or "x, a, b", or 0 if they are not there.
  std::size_t arguments(std::size_t i) const {
    while (is_name(i) && at(i + 1).is(",")) i += 2;
    return is_name(i) ? i + 1 : 0;
  }
  std::size_t bracketed_arguments(std::size_t i) const {
    const std::size_t end = at(i).opens() ? arguments(i + 1) : 0;
    return end != 0 && at(end).closes() ? end + 1 : 0;
  }

  // Each of these returns the number of tokens that it has read, which is 0 if its form is absent.

  // "y =", "f(x) =", "f[x_] :=", "H(jω) =", "|H(jω)|² =".
  std::size_t label() {
    const bool has_bars = at(0).is("|") || at(0).is("\\lvert");
    const std::size_t name = has_bars ? 1 : 0;
    if (!is_name(name)) return 0;
    std::size_t i = at(name + 1).opens() ? closing_bracket(tokens_, name + 1) + 1 : name + 1;
    const bool has_arguments = i == bracketed_arguments(name + 1);
    if (has_bars) {
      while (at(i).kind != Token::Kind::end && !at(i).is("=") && !is_name(i)) ++i;
    }
    if (!at(i).is("=")) return 0;
    if (has_arguments) variable_ = at(name + 2).text;
    if (at(name + 1).is("[") && variable_.ends_with('_')) variable_.pop_back();
    // The argument of H(jw) is a product.
    if (variable_ == "jw" || variable_ == "iw") variable_.clear();
    return i + 1;
  }

  std::size_t function_literal() {
    const auto ending = [&](std::size_t variable, std::size_t length) {
      variable_ = at(variable).text;
      return length;
    };
    if (const std::size_t i = arguments(1); i != 0 && is_word(0, "lambda")) {
      if (at(i).is(":")) return ending(1, i + 1);
      if (at(i).is("="))
        fail_at(source_, at(i).offset, "a default value is not read; give it with --set");
    }
    if (const std::size_t i = bracketed_arguments(1); i != 0) {
      // Before a bracket or a sign, R's word could be the name of a factor.
      if (at(0).is("@") || (is_word(0, "function") && at(i).offset > at(i - 1).end))
        return ending(2, i);
    }
    if (const std::size_t i = bracketed_arguments(2); i != 0 && is_word(0, "def")) {
      if (at(i).is(":") && is_word(i + 1, "return")) return ending(3, i + 2);
    }
    if (is_name(0) && at(1).is("->")) return ending(0, 2);
    if (const std::size_t i = bracketed_arguments(0); i != 0 && at(i).is("->"))
      return ending(1, i + 1);
    return 0;
  }

  // Takes "dx" away if it ends just before `end`, and with it a '*'. Leaves 1 if it stood alone.
  bool remove_differential_before(std::size_t end) {
    if (end == 0 || end >= tokens_.size() || !is_name(end - 1)) return false;
    const std::string name = at(end - 1).text;
    const bool is_split = end > 1 && is_word(end - 2, "d");
    if (!is_split && (name.size() != 2 || name[0] != 'd')) return false;
    variable_ = is_split ? name : name.substr(1);
    std::size_t first = end - (is_split ? 2 : 1);
    if (first > 0 && at(first - 1).is("*")) --first;
    const bool is_alone = first == 0 ? !at(end).is("\\frac") && at(end).kind != Token::Kind::number
                                     : at(first - 1).opens();
    if (is_alone) {
      tokens_[first].kind = Token::Kind::number;
      tokens_[first++].text = "1";
    }
    erase(first, end - first);
    return true;
  }

  // It stands last, or first, or ends the numerator of a single fraction.
  void remove_differential() {
    if (remove_differential_before(last() + 1)) return;
    if (at(0).is("\\frac") && at(1).is("{")) {
      const std::size_t end = closing_bracket(tokens_, 1);
      const bool is_whole = at(end + 1).is("{") && closing_bracket(tokens_, end + 1) == last();
      if (is_whole && remove_differential_before(end)) return;
    }
    if (is_word(0, "d") && !at(2).is("+") && !at(2).is("-") && remove_differential_before(2))
      return;
    fail_at(source_, at(last() + 1).offset,
            "an integral must end with its differential, such as dx, and have nothing after it");
  }

  std::string_view source_;
  std::vector<Token>& tokens_;
  std::string variable_;
};

}  // namespace

std::string remove_heading(std::string_view source, std::vector<Token>& tokens) {
  return Heading(source, tokens).remove();
}

}  // namespace landen::exact
