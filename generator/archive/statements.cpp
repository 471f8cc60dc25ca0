#include "generator/archive/statements.hpp"

#include <algorithm>
#include <cctype>

#include "generator/print/formula_file.hpp"

namespace landen::gen {

Statements::Statements(Pair pair, const std::vector<std::string>& names,
                       const std::vector<Integer>& values)
    : order_(pair.m), most_bits_(slong{pair.m} * (4 * slong{pair.p} + 256)) {
  for (std::size_t i = 0; i < names.size(); ++i) values_[names[i]] = values[i];
}

void Statements::run(std::string_view text) {
  rest_ = text;
  for (skip_blanks(); !rest_.empty(); skip_blanks()) {
    accept("const T ");
    const std::string name(word());
    require(accept("=") && !values_.contains(name));
    Integer result = sum(0);
    values_[name] = std::move(result);
    accept(";");
  }
}

std::vector<Integer> Statements::values(const std::vector<std::string>& names) const {
  std::vector<Integer> found;
  found.reserve(names.size());
  for (const std::string& name : names) found.push_back(value(name));
  return found;
}

Integer Statements::sum(int depth) {
  constexpr int deepest = 200;
  require(depth < deepest);
  Integer total = accept("-") ? -product(depth) : product(depth);
  for (bool plus = false; (plus = accept("+")) || accept("-"); ++cost_.additions) {
    total = plus ? total + product(depth) : total - product(depth);
  }
  return total;
}

Integer Statements::product(int depth) {
  Integer total = factor(depth);
  for (; accept("*"); ++cost_.multiplications) {
    total = total * factor(depth);
    require(total.bits() <= most_bits_);
  }
  return total;
}

Integer Statements::factor(int depth) {
  if (accept("T(") || accept("(")) {
    Integer inner = sum(depth + 1);
    require(accept(")"));
    return inner;
  }
  const std::string_view name = word();
  if (name.find_first_not_of("0123456789") == std::string_view::npos) {
    return Integer::parse(std::string(name));
  }
  if (!accept("^")) return value(name);
  require(depth == 0);
  const Integer exponent = factor(depth + 1);
  require(exponent > 0 && exponent <= order_ && exponent * value(name).bits() <= most_bits_);
  return value(name).pow(fmpz_get_ui(exponent.get()));
}

const Integer& Statements::value(std::string_view name) const {
  const auto found = values_.find(name);
  if (found == values_.end()) throw Malformed("it does not define " + std::string(name));
  return found->second;
}

std::string_view Statements::word() {
  skip_blanks();
  const auto* const end = std::ranges::find_if_not(
      rest_, [](unsigned char c) { return std::isalnum(c) != 0 || c == '[' || c == ']'; });
  const std::string_view found(rest_.begin(), end);
  require(!found.empty());
  rest_.remove_prefix(found.size());
  return found;
}

void Statements::skip_blanks() {
  while (!rest_.empty() && (rest_[0] == ' ' || rest_[0] == '\n' || rest_[0] == '#')) {
    rest_.remove_prefix(rest_[0] == '#' ? std::min(rest_.find('\n'), rest_.size()) : 1);
  }
}

bool Statements::accept(std::string_view token) {
  skip_blanks();
  if (!rest_.starts_with(token)) return false;
  rest_.remove_prefix(token.size());
  return true;
}

void Statements::require(bool holds) const {
  if (holds) return;
  throw Malformed(rest_.empty() ? std::string("it ends in the middle of a formula")
                                : "it is no formula " + std::to_string(rest_.size()) +
                                      " bytes before the end of its statements");
}

}  // namespace landen::gen
