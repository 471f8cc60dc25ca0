#include "exact/formula/products.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "exact/text/characters.hpp"
#include "exact/text/functions.hpp"

namespace landen::exact {
namespace {

using Factors = std::vector<std::string>;

// As in j2πf. With i, it is as likely a current.
bool is_j_times_number(std::string_view word) {
  return word[0] == 'j' && is_digit(word[1]) && word[1] != '0';
}

// The longest known name at each place, or else one letter. Nothing if a digit is left over.
Factors factors_of(std::string_view word, const NameSet& known) {
  constexpr std::size_t longest_word = 32;
  if (word.size() > longest_word) return {};
  Factors factors;
  if (is_j_times_number(word)) {
    const std::size_t end = std::min(word.find_first_not_of("0123456789", 1), word.size());
    factors = {"j", std::string(word.substr(1, end - 1))};
    word.remove_prefix(end);
  }
  while (!word.empty()) {
    if (is_digit(word[0])) return {};
    std::size_t length = word.size();
    while (length > 1 && !known.contains(word.substr(0, length))) --length;
    factors.emplace_back(word.substr(0, length));
    word.remove_prefix(length);
  }
  return factors;
}

// A subscript runs on into the variable, as in a_1x, sT_1, and the ω_ns beside an ω_n.
Factors beside_subscript(const std::string& word, char variable, bool stands_alone,
                         const std::vector<std::string>& names) {
  if (word.size() < 3 || word.find_first_of("_0123456789") == std::string::npos) return {};
  const std::string stem = word.substr(0, word.size() - 1);
  if (word.back() == variable && stem.back() != '_' &&
      (!stands_alone || is_digit(stem.back()) || std::ranges::count(names, stem) > 0))
    return {stem, {variable}};
  if (word[0] == variable && 'A' <= word[1] && word[1] <= 'Z') return {{variable}, word.substr(1)};
  return {};
}

std::optional<SplitProducts> rewrite(const Expression& function,
                                     const std::map<std::string, Factors>& words) {
  std::map<std::size_t, std::string_view> places;
  for (const Operation& operation : function.program) {
    if (operation.kind == Operation::Kind::name && words.contains(operation.text))
      places[operation.offset] = operation.text;
  }
  const std::string_view source = function.source;
  SplitProducts split;
  std::size_t copied = 0;
  for (const auto& [offset, word] : places) {
    // A word that LaTeX sets in a font is one name.
    if (!source.substr(offset).starts_with(word)) return std::nullopt;
    split.source += fmt::format("{}{}", source.substr(copied, offset - copied),
                                fmt::join(words.at(std::string(word)), " "));
    copied = offset + word.size();
  }
  split.source += source.substr(copied);
  for (const auto& [word, factors] : words) {
    split.note += fmt::format("{}{} is read as {}", split.note.empty() ? "" : "; ", quote(word),
                              fmt::join(factors, "*"));
  }
  return split;
}

}  // namespace

std::optional<SplitProducts> split_products(const Expression& function, const NameSet& given,
                                            NameSet idle, const std::string& variable) {
  if (function.source.empty()) return std::nullopt;
  NameSet known = given;
  known.insert(function.arguments.begin(), function.arguments.end());
  known.insert(variable);
  NameSet keys;
  for (const std::string& name : known) keys.insert(name_key(name));
  known.insert("omega");

  std::map<std::string, Factors> words;
  NameSet unset;  // After splitting.
  bool has_unit_in_word = false;
  for (const std::string& name : function.names()) {
    idle.erase(name);
    if (keys.contains(name_key(name))) continue;
    const bool is_word = may_be_a_product(name) && !may_be_imaginary_unit(name) &&
                         !find_function(name) && !name.starts_with('d');
    Factors factors = is_word ? factors_of(name, known) : Factors{};
    if (factors.size() < 2) {
      unset.insert(name);
      continue;
    }
    unset.insert(factors.begin(), factors.end());
    has_unit_in_word =
        has_unit_in_word || begins_with_imaginary_unit(name) || is_j_times_number(name);
    words.emplace(name, std::move(factors));
  }
  const bool uses_idle_name =
      std::ranges::any_of(unset, [&](const std::string& name) { return idle.contains(name); });
  const std::vector<std::string> names = function.names();
  const auto is_unset = [&](const std::string& name) { return !given.contains(name); };
  const bool word_is_no_variable = function.takes_parts() || !function.arguments.empty() ||
                                   std::ranges::count_if(names, is_unset) > 1;
  if (!uses_idle_name && !(has_unit_in_word && word_is_no_variable)) return std::nullopt;

  std::erase_if(unset, [&](const std::string& name) {
    return keys.contains(name_key(name)) || may_be_imaginary_unit(name) || is_digit(name[0]);
  });
  const bool has_variable = !variable.empty() || !function.arguments.empty();
  if (unset.size() != (has_variable ? 0 : 1)) return std::nullopt;
  return rewrite(function, words);
}

std::optional<SplitProducts> split_variable_off(const Expression& function, const NameSet& given,
                                                const std::string& variable) {
  if (function.source.empty() || variable.size() != 1) return std::nullopt;
  const std::vector<std::string> names = function.names();
  const bool stands_alone = std::ranges::count(names, variable) > 0;
  std::map<std::string, Factors> words;
  for (const std::string& name : names) {
    if (given.contains(name)) continue;
    const bool is_likely = stands_alone ? variable == "x" && name.size() == 2 && name[1] == 'x'
                                        : name.find(variable) != std::string::npos;
    Factors factors = is_likely && may_be_a_product(name) ? factors_of(name, given) : Factors{};
    if (factors.empty()) factors = beside_subscript(name, variable[0], stands_alone, names);
    if (!factors.empty()) words.emplace(name, std::move(factors));
  }
  return words.empty() ? std::nullopt : rewrite(function, words);
}

}  // namespace landen::exact
