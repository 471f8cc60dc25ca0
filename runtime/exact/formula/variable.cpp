#include "exact/formula/variable.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "exact/formula/doubts.hpp"
#include "exact/text/characters.hpp"
#include "exact/text/names.hpp"

namespace landen::exact {
namespace {

using Kind = Operation::Kind;

bool is_frequency(const std::string& name) {
  return NameSet{"w", "W", "f", "omega", "Omega"}.contains(name_key(name));
}

// For each operation, how many before it are, or may recall, a name that `counts`.
template <class Predicate>
std::vector<std::size_t> names_before(const Expression& expression, Predicate counts) {
  std::vector<std::size_t> before{0};
  for (const Operation& operation : expression.program) {
    const bool is_counted =
        operation.kind == Kind::recall || (operation.kind == Kind::name && counts(operation.text));
    before.push_back(before.back() + (is_counted ? 1 : 0));
  }
  return before;
}

// Every name has a value. A constant can be integrated, but it is seldom what was meant.
std::string variable_of_constant(const Roles& roles) {
  if (contains(roles.columns, "x")) return "x";
  if (roles.columns.size() == 1) return roles.columns[0];
  if (!roles.columns.empty())
    refuse("every name in --expr is a column; name the variable with --var");
  for (const std::string& name : roles.set) {
    if (!NameSet{"x", "s", "z", "t", "w", "omega"}.contains(name_key(name))) continue;
    refuse(
        fmt::format("{} looks like the variable, but has a value, as every name has; leave the "
                    "value out, or name another variable with --var",
                    quote(name)));
  }
  return "x";
}

void refuse_parts_of_variable(const Binding& binding) {
  const Expression& function = binding.function;
  const std::vector<std::size_t> starts = function.starts();
  const std::vector<std::size_t> before =
      names_before(function, [&](const std::string& name) { return name == binding.variable; });
  for (std::size_t i = 0; i < function.program.size(); ++i) {
    const Operation& operation = function.program[i];
    if (!operation.takes_part() || before[i] == before[starts[i]]) continue;
    function.fail(operation,
                  "a transfer function has no abs, conj, re or im of its variable; give G itself, "
                  "since the norm takes |G|²");
  }
}

}  // namespace

bool may_be_eulers_number(const Expression& function, std::string_view name) {
  if (name != "e" && name != "E") return false;
  const std::vector<Operation>& program = function.program;
  const std::vector<std::size_t> starts = function.starts();
  const std::vector<std::size_t> before = names_before(function, [](const auto&) { return true; });
  std::ptrdiff_t other_uses = std::ranges::count(program, name, &Operation::text);
  for (std::size_t i = 0; i < program.size(); ++i) {
    if (program[i].kind != Kind::power || before[i] == before[starts[i - 1]]) continue;
    if (program[starts[i - 1] - 1].text == name) --other_uses;
  }
  return other_uses == 0;
}

std::string choose_variable(const Expression& function, const Roles& roles,
                            const std::string& stated, Unset policy) {
  if (contains(roles.unset, list_variable)) return std::string(list_variable);
  if (!stated.empty()) return stated;
  if (contains(roles.unset, "x")) return "x";
  std::vector<std::string> candidates = roles.unset;
  if (policy != Unset::keep_as_symbols) {
    std::erase_if(candidates, [&](const std::string& name) {
      return may_be_imaginary_unit(name) || may_be_eulers_number(function, name);
    });
  }
  if (candidates.empty() && !contains(roles.columns, "x")) candidates = roles.unset;
  if (candidates.empty()) return variable_of_constant(roles);
  // Among symbols, a longer name may be a product that holds the variable.
  const bool is_letter =
      name_key(candidates[0]).size() == 1 || is_greek_name(name_key(candidates[0]));
  if (candidates.size() == 1 && (is_letter || policy != Unset::positive_symbols))
    return candidates[0];
  if (policy == Unset::positive_symbols)
    refuse("none of the names is the usual variable; name it with --var");
  if (policy == Unset::keep_as_symbols)
    refuse("several names have no value and none is x; name the variable with --var");
  constexpr std::size_t most_examined = 64;  // Each takes a pass over the formula.
  candidates.resize(std::min(candidates.size(), most_examined));
  for (const std::string& name : candidates) {
    if (const std::optional<std::string> cause = likely_mistake(function, name)) refuse(*cause);
  }
  refuse(fmt::format(
      "{} and {} both have no value; set all names but the variable, as in --set NAME=1",
      quote(candidates[0]), quote(candidates[1])));
}

void read_as_transfer_function(Binding& binding, Time time) {
  Expression& function = binding.function;
  const std::string& variable = binding.variable;
  if (variable == (time == Time::discrete ? "s" : "z")) {
    refuse(time == Time::discrete ? "a function of s is continuous; leave out --discrete"
                                  : "a function of z is discrete; add --discrete");
  }
  if (function.time.value_or(time) != time) {
    refuse(time == Time::discrete ? "the display is of a continuous system; leave out --discrete"
                                  : "the display is of a discrete system; add --discrete");
  }
  if (function.range)
    refuse("this is an integral, not a transfer function; use 'landen integrate'");
  refuse_parts_of_variable(binding);
  if (function.has(Kind::imaginary_unit) && is_frequency(variable)) {
    refuse(fmt::format("this is a frequency response in {}; write the transfer function, in {}",
                       quote(variable), time == Time::discrete ? "z" : "s"));
  }
  if (variable != "L" && variable != "B") return;
  if (time == Time::continuous) {
    binding.notes.push_back(
        fmt::format("{} is taken as s; for a lag operator, add --discrete", quote(variable)));
    return;
  }
  std::vector<Operation> program;
  for (const Operation& operation : function.program) {
    const bool is_lag = operation.kind == Kind::name && operation.text == variable;
    if (is_lag) program.push_back({Kind::number, "1", operation.offset});
    program.push_back(operation);
    if (is_lag) program.push_back({Kind::divide, "", operation.offset});
  }
  function.program = std::move(program);
  binding.notes.push_back(fmt::format("{} is taken as the lag operator, 1/z", quote(variable)));
}

}  // namespace landen::exact
