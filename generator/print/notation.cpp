#include "generator/print/notation.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace landen::gen {
namespace {

void spell_product(std::string& text, const Term& term, int p, const Notation& notation) {
  const Integer size = term.coefficient.abs();
  bool started = size != 1 || term.factors.empty();
  if (started) text += size.str();
  for (auto first = term.factors.begin(); first != term.factors.end();) {
    const auto last = std::upper_bound(first, term.factors.end(), *first);
    if (std::exchange(started, true)) text += notation.times;
    fmt::format_to(std::back_inserter(text),
                   fmt::runtime(last - first == 1 ? notation.variable : notation.power),
                   *first <= p ? 'a' : 'b', *first <= p ? *first : *first - p - 1, last - first);
    first = last;
  }
}

}  // namespace

std::string spell_sum(std::span<const Term> terms, int p, const Notation& notation) {
  std::string text;
  for (const Term& term : terms) {
    const char* gap = text.empty() ? "" : " ";
    if (term.coefficient.sign() < 0) {
      text.append(gap).append(notation.minus).append(gap);
    } else if (!text.empty()) {
      text += " + ";
    }
    spell_product(text, term, p, notation);
  }
  return text.empty() ? "0" : text;
}

std::vector<std::string> spell_pieces(const Sum& sum, std::size_t length, int p,
                                      const Notation& notation) {
  std::vector<std::string> pieces;
  for (std::size_t start = 0; start == 0 || start < sum.size(); start += length) {
    const auto terms = std::span(sum).subspan(start, std::min(length, sum.size() - start));
    pieces.push_back(spell_sum(terms, p, notation));
  }
  return pieces;
}

}  // namespace landen::gen
