#include "exact/input/tokens.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

#include "exact/input/latex.hpp"
#include "exact/input/scanner.hpp"

namespace landen::exact {
namespace {

// Without the marks that set a formula off from prose. Offsets still count from the source's start.
Scanner scan_formula(std::string_view source) {
  std::string_view formula = trim(source);
  for (const auto& [opening, closing] : {std::pair<std::string_view, std::string_view>("$$", "$$"),
                                         {"$", "$"},
                                         {"`", "`"},
                                         {"\\[", "\\]"},
                                         {"\\(", "\\)"}}) {
    if (formula.size() < 2 * opening.size() || !formula.starts_with(opening)) continue;
    if (!formula.ends_with(closing)) continue;
    return {source, formula.substr(opening.size(), formula.size() - 2 * opening.size())};
  }
  return {source, source};
}

}  // namespace

Tokens tokenize(std::string_view source, const NameSet& known) {
  Scanner scanner = scan_formula(source);
  if (is_latex(source)) return tokenize_latex(scanner, known);
  Tokens tokens;
  do {
    tokens.list.push_back(scanner.token());
  } while (tokens.list.back().kind != Token::Kind::end);
  return tokens;
}

std::size_t closing_bracket(const std::vector<Token>& tokens, std::size_t opening) {
  std::size_t i = opening;
  for (int depth = 0; tokens[i].kind != Token::Kind::end; ++i) {
    depth += tokens[i].opens() ? 1 : tokens[i].closes() ? -1 : 0;
    if (depth == 0) break;
  }
  return i;
}

void fail_at(std::string_view source, std::size_t offset, std::string_view problem) {
  std::string line;
  if (trim(source).find('\n') != std::string_view::npos) {
    offset = std::min(offset, source.find_last_not_of("\r\n") + 1);
    const std::string_view before = source.substr(0, offset);
    const std::size_t start = before.rfind('\n') + 1;
    line = fmt::format("line {}, ", std::ranges::count(before, '\n') + 1);
    source = source.substr(start, source.find('\n', start) - start);
    offset -= start;
  }
  constexpr std::size_t context = 36;
  std::u32string characters;
  std::size_t column = 0;
  for (std::string_view rest = source; !rest.empty() && characters.size() < column + context;) {
    if (source.size() - rest.size() < offset) ++column;
    const char32_t c = take_character(rest);
    characters += is_space(c) ? U' ' : c < ' ' || c == not_a_character ? U'\uFFFD' : c;
  }
  const std::size_t first = column > context ? column - context : 0;
  std::string shown;
  for (const char32_t c : characters.substr(first)) append_character(shown, c);
  throw std::invalid_argument(fmt::format("{}column {}: {}\n  {}\n  {:>{}}", line, column + 1,
                                          problem, shown, '^', column - first + 1));
}

}  // namespace landen::exact
