#include "exact/text/tokens.hpp"

#include "exact/text/latex.hpp"
#include "exact/text/scanner.hpp"

namespace landen::exact {
namespace {

// Without the marks that set a formula off from prose or code, and a full stop after them.
std::string_view without_delimiters(std::string_view text) {
  using Pair = std::pair<std::string_view, std::string_view>;
  for (const auto& [opening, closing] : {Pair("`", "`"),
                                         {"\"", "\""},
                                         {"'", "'"},
                                         {"r\"", "\""},
                                         {"r'", "'"},
                                         {"$$", "$$"},
                                         {"$", "$"},
                                         {"\\[", "\\]"},
                                         {"\\(", "\\)"}}) {
    std::string_view inner = trim(text);
    if (inner.ends_with('.') || inner.ends_with(',')) inner.remove_suffix(1);
    if (!inner.starts_with(opening)) continue;
    inner.remove_prefix(opening.size());
    if (inner.ends_with(closing)) text = inner.substr(0, inner.size() - closing.size());
  }
  return text;
}

}  // namespace

void Tokens::erase(std::size_t first, std::size_t count) {
  const auto start = list.begin() + static_cast<std::ptrdiff_t>(first);
  list.erase(start, start + static_cast<std::ptrdiff_t>(count));
}

void Tokens::insert(std::size_t at, std::string_view symbol) {
  list.insert(list.begin() + static_cast<std::ptrdiff_t>(at),
              {Token::Kind::symbol, std::string(symbol), list[at].offset});
}

std::size_t Tokens::closing(std::size_t opening) const {
  std::size_t i = opening;
  for (int depth = 0; i < size(); ++i) {
    depth += list[i].opens() ? 1 : list[i].closes() ? -1 : 0;
    if (depth <= 0) break;
  }
  return i;
}

void Tokens::fail(std::size_t i, std::string_view problem) const {
  fail_at(source, (*this)[i].offset, problem);
}

Tokens tokenize(std::string_view source, const NameSet& known) {
  Scanner scanner(source, without_delimiters(source));
  Tokens tokens{source};
  if (is_latex(source)) {
    add_latex_tokens(scanner, known, tokens);
    return tokens;
  }
  do {
    tokens.list.push_back(scanner.token());
  } while (!tokens.list.back().is_end());
  return tokens;
}

}  // namespace landen::exact
