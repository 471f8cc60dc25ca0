#include "exact/input/problem.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "exact/input/cancel.hpp"
#include "exact/input/text.hpp"

namespace landen::exact {
namespace {

constexpr std::size_t most_symbols = 64;

bool contains(const std::vector<std::string>& names, std::string_view name) {
  return std::ranges::find(names, name) != names.end();
}

[[noreturn]] void refuse_unset(const std::vector<std::string>& unset, const std::string& variable) {
  for (const char* unit : {"i", "j", "I", "im"}) {
    if (unit == variable || !contains(unset, unit)) continue;
    throw std::invalid_argument(fmt::format(
        "'{}' has no value, and as the imaginary unit it is not allowed; {}", unit, h2_hint));
  }
  if (variable.empty()) {
    throw std::invalid_argument(fmt::format(
        "{} and {} both have no value; set all names but the variable, as in --set NAME=1",
        quote(unset[0]), quote(unset[1])));
  }
  const std::string& name = unset[0] == variable ? unset[1] : unset[0];
  throw std::invalid_argument(
      fmt::format("the parameter {} has no value; give it one with --set{}", quote(name),
                  name.find(variable) != std::string::npos ? ", or write a product with '*'" : ""));
}

class Reader {
 public:
  Reader(const Options& options, Algebra& algebra) : options_(options), algebra_(algebra) {}

  Fraction constant(const Expression& expression) {
    for (std::string& name : expression.names()) used.insert(std::move(name));
    Fraction value = expression.run(algebra_);
    if (!algebra_.is_number(value.num) || !algebra_.is_number(value.den)) {
      throw std::invalid_argument(quote(expression.source) + " is not a constant");
    }
    return value;
  }

  Limit limit(std::string_view place, const std::string& text) {
    if (const int sign = infinity_sign(text)) return {sign};
    return {0, in_place(place, [&] { return constant(parse_expression(text)); })};
  }

  void define_parameters() {
    std::set<std::string> defined;
    for (const auto& parameter : options_.parameters) {
      in_place("the parameter " + quote(parameter.first), [&] {
        const Expression name = parse_expression(parameter.first);
        if (name.names() != std::vector{parameter.first}) throw std::invalid_argument("not a name");
        if (!defined.insert(parameter.first).second) throw std::invalid_argument("set twice");
        const Expression value = parse_expression(parameter.second);
        require_earlier(value.names(), defined);
        algebra_.define(parameter.first, constant(value));
      });
    }
  }

  std::set<std::string> used;

 private:
  void require_earlier(const std::vector<std::string>& names,
                       const std::set<std::string>& defined) const {
    for (const auto& parameter : options_.parameters) {
      if (!defined.contains(parameter.first) && contains(names, parameter.first))
        throw std::invalid_argument(quote(parameter.first) + " must be set before it");
    }
  }

  const Options& options_;
  Algebra& algebra_;
};

}  // namespace

std::string choose_variable(const std::vector<std::string>& unset, const std::string& requested,
                            Unset policy) {
  std::string variable = contains(unset, list_variable) ? std::string(list_variable) : requested;
  if (variable.empty() && (unset.empty() || contains(unset, "x"))) variable = "x";
  if (variable.empty() && unset.size() == 1) variable = unset[0];
  if (variable.empty() && policy == Unset::keep_as_symbols) {
    throw std::invalid_argument(
        "several names have no value and none is x; name the variable with --var");
  }
  const std::size_t others = unset.size() - (contains(unset, variable) ? 1 : 0);
  if (others > (policy == Unset::refuse ? 0 : most_symbols)) refuse_unset(unset, variable);
  return variable;
}

Problem make_problem(const Expression& expression, const Options& options, Unset policy) {
  const std::vector<std::string> names = expression.names();
  std::vector<std::string> unset = names;
  for (const auto& [name, value] : options.parameters) {
    if (name == options.variable)
      throw std::invalid_argument(quote(name) + " is the variable, and cannot be set");
    std::erase(unset, name);
  }
  const std::string variable = choose_variable(unset, options.variable, policy);
  std::erase(unset, variable);

  Problem problem{Algebra(variable, unset), variable == list_variable ? "x" : variable, {}};
  Reader reader(options, problem.algebra);
  reader.define_parameters();
  problem.function = expression.run(problem.algebra);
  problem.from = reader.limit("the lower limit", options.from);
  problem.to = reader.limit("the upper limit", options.to);
  // A misspelt parameter could otherwise turn the one that was meant into the variable.
  for (const auto& [name, value] : options.parameters) {
    if (!contains(names, name) && !reader.used.contains(name)) {
      throw std::invalid_argument(
          fmt::format("the parameter {} is set, but not used", quote(name)));
    }
  }
  problem.fully_cancelled = cancel(problem.algebra, problem.function);
  return problem;
}

}  // namespace landen::exact
