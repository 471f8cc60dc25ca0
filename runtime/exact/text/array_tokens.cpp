#include "exact/text/array_tokens.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "exact/base/limits.hpp"
#include "exact/text/functions.hpp"
#include "exact/text/scanner.hpp"

namespace landen::exact {
namespace {

bool is_infix(const Token& token) { return token.is("*") || token.is("/") || token.is("^"); }

// Cuts before each token outside brackets for which `begins_part` holds.
template <class Predicate>
Spans cut(const ArrayTokens& tokens, Span span, Predicate begins_part) {
  Spans parts;
  for (std::size_t i = span.first; i < span.end; i = tokens.after(i)) {
    if (i == span.first || begins_part(i)) parts.push_back({i, i});
    parts.back().end = tokens.after(i);
  }
  return parts;
}

}  // namespace

bool wraps_array(std::string_view name) {
  static const NameSet names{"array",
                             "asarray",
                             "asanyarray",
                             "devicearray",
                             "tensor",
                             "poly1d",
                             "matrix",
                             "asmatrix",
                             "csc_matrix",
                             "csr_matrix",
                             "immutablematrix",
                             "immutabledensematrix",
                             "mutabledensematrix"};
  return names.contains(lower_case(name));
}

ArrayTokens::ArrayTokens(std::string_view source) : tokens_{source} {
  Scanner scanner(source, source);
  do {
    tokens_.list.push_back(scanner.token(Scanner::Marks::keep));
  } while (!tokens_.list.back().is_end());
  match_brackets();
  holds_array_.resize(closing_.size());
  for (std::size_t i = tokens_.size(); i-- > 0;)
    holds_array_[i] = tokens_[i].opens() && has_array_in(i);
}

void ArrayTokens::match_brackets() {
  std::vector<std::size_t> open;
  for (std::size_t i = 0; i <= tokens_.size(); ++i) {
    closing_.push_back(i);
    if (tokens_[i].opens()) open.push_back(i);
    if (std::ssize(open) > limits::nesting)
      fail(i, fmt::format("nested deeper than the limit of {}", limits::nesting));
    if (!tokens_[i].closes()) continue;
    const std::string pair = (open.empty() ? "" : tokens_[open.back()].text) + tokens_[i].text;
    if (pair != "()" && pair != "[]" && pair != "{}")
      fail(i, "unexpected " + quote(tokens_[i].text));
    closing_[open.back()] = i;
    open.pop_back();
  }
  if (!open.empty()) fail(open.back(), "this bracket is never closed");
}

bool ArrayTokens::is_call(std::size_t bracket) const {
  if (bracket == 0 || !tokens_[bracket - 1].is_name() || follows_space(bracket)) return false;
  return !tokens_[bracket].is("[") || find_function(tokens_[bracket - 1].text);
}

// Round and curly brackets group a formula, unless what they hold can be none.
bool ArrayTokens::has_array_in(std::size_t bracket) const {
  if (is_call(bracket)) {
    const std::string& name = tokens_[bracket - 1].text;
    return tokens_[bracket].is("(") && (wraps_array(name) || name == "eye" || name == "zeros");
  }
  const Span content = inside(bracket);
  if (tokens_[bracket].is("[") || has(content, ",") || has(content, ";")) return true;
  for (std::size_t i = content.first; i < content.end; i = after(i)) {
    if (holds_array(i) ||
        (tokens_[i].is_number() && tokens_[i + 1].is_number() && follows_space(i + 1)))
      return true;
  }
  return bracket == 0 && after(bracket) == tokens_.size() && words(content).size() > 1;
}

std::string_view ArrayTokens::text(Span span) const {
  if (span.empty()) return "";
  const std::size_t start = tokens_[span.first].offset;
  return tokens_.source.substr(start, tokens_[span.end - 1].end - start);
}

std::size_t ArrayTokens::find(Span span, std::string_view symbol) const {
  while (!span.empty() && !tokens_[span.first].is(symbol)) span.first = after(span.first);
  return span.first;
}

Spans ArrayTokens::split(Span span, std::string_view separator) const {
  Spans parts;
  for (; span.first < span.end; span.first = parts.back().end + 1)
    parts.push_back({span.first, find(span, separator)});
  return parts;
}

Spans ArrayTokens::lines(Span span) const {
  return cut(*this, span, [&](std::size_t i) { return tokens_[i].starts_line; });
}

Spans ArrayTokens::words(Span span) const {
  return cut(*this, span, [&](std::size_t i) {
    const Token& before = tokens_[i - 1];
    return follows_space(i) && !is_infix(before) && !before.is_sign() && !is_infix(tokens_[i]) &&
           !(tokens_[i].is_sign() && follows_space(i + 1));
  });
}

}  // namespace landen::exact
