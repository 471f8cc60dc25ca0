#include "command/batch/recipe.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "arguments.hpp"
#include "exact/input/text.hpp"
#include "exact/norm.hpp"

namespace landen::command {
namespace {

using exact::Expression;
using exact::in_place;
using exact::parse_expression;

bool contains(const std::vector<std::string>& names, const std::string& name) {
  return std::ranges::find(names, name) != names.end();
}

// The certified path's error is up to ten units in its last digit, relative to the value.
long digits_for(double rel_tol) {
  return rel_tol > 0
             ? std::max(17L, std::lround(std::ceil(-std::log10(std::min(rel_tol, 1.0)))) + 2)
             : 17;
}

}  // namespace

Recipe::Recipe(const Request& request)
    : options_(request.exact_options()), limits_{{request.exact.from}, {request.exact.to}} {
  options_.digits = digits_for(request.tolerance.rel_tol);
  std::vector<std::string> set;
  std::vector<std::string> used;
  const auto note_names = [&](const Expression& expression, std::vector<std::string>& list) {
    for (const std::string& name : expression.names()) {
      used.push_back(name);
      if (!contains(set, name) && !contains(wanted_.names, name) && !contains(list, name))
        list.push_back(name);
    }
  };
  for (const auto& parameter : options_.parameters) {
    settings_.push_back(
        in_place("--set " + parameter.first, [&] { return parse_expression(parameter.second); }));
    note_names(settings_.back(), wanted_.names);
    set.push_back(parameter.first);
  }
  for (Limit& limit : limits_) {
    limit.infinity = exact::infinity_sign(limit.text);
    if (limit.infinity != 0) continue;
    limit.expression = in_place(&limit == limits_ ? "--from" : "--to",
                                [&] { return parse_expression(limit.text); });
    note_names(limit.expression, wanted_.names);
  }
  wanted_.coefficients = !request.expression;
  if (request.norms) {
    norm_ = request.time();
    wanted_.shortfall = request.discrete ? 0 : 1;
  }
  if (request.expression) {
    integrand_ = in_place("--expr", [&] { return parse_expression(*request.expression); });
    note_names(*integrand_, wanted_.candidates);
  }
  for (const std::string& name : set) {
    if (!contains(used, name)) {
      throw std::invalid_argument(
          fmt::format("the parameter {} is set, but not used", exact::quote(name)));
    }
  }
  // Otherwise the header shows the variable, as the one name that is not a column.
  if (options_.variable.empty() &&
      (contains(wanted_.candidates, "x") || wanted_.candidates.size() == 1)) {
    options_.variable = contains(wanted_.candidates, "x") ? "x" : wanted_.candidates[0];
  }
  if (options_.variable.empty()) return;
  std::erase(wanted_.candidates, options_.variable);
  wanted_.names.insert(wanted_.names.end(), wanted_.candidates.begin(), wanted_.candidates.end());
  wanted_.candidates.clear();
}

detail::Quantity Recipe::quantity() const {
  return norm_ ? detail::norm_in(*norm_) : detail::Quantity::between_limits;
}

std::string Recipe::adopt(const Layout& layout) {
  layout_ = layout;
  const auto column_of = [&](const std::string& name) -> std::optional<std::size_t> {
    const auto found = std::ranges::find(layout.columns, name, &Column::name);
    return found == layout.columns.end() ? std::nullopt
                                         : std::optional(found - layout.columns.begin());
  };
  for (const std::string& name : wanted_.candidates) {
    if (!column_of(name)) options_.variable = name;
  }
  if (!wanted_.candidates.empty() && options_.variable.empty()) {
    throw std::invalid_argument("every name in --expr is a column; name the variable with --var");
  }
  for (Limit& limit : limits_) {
    const std::vector<exact::Operation>& program = limit.expression.program;
    if (program.size() == 1 && program[0].kind == exact::Operation::Kind::name)
      limit.column = column_of(program[0].text);
  }
  if (layout.columns.empty()) {
    throw std::invalid_argument(
        fmt::format("--expr uses no column, with {} as its variable; a product of names needs '*'",
                    exact::quote(options_.variable)));
  }
  if (!integrand_) return unused_columns();
  exact::Scope scope{.time = norm_};
  for (const Column& column : layout.columns) scope.columns.push_back(column.name);
  exact::Options options = options_;
  if (!variable_is_stated_) options.variable.clear();
  std::string notes = unused_columns();
  for (const std::string& note : bind_names(*integrand_, options, scope).notes)
    notes += "landen: " + note + "\n";
  return notes;
}

// These are passed through like any text, and so would seem to belong to the value beside them.
std::string Recipe::unused_columns() const {
  std::string notes;
  for (std::size_t i = 0; i < layout_.header.size(); ++i) {
    const std::string& name = layout_.header[i];
    if (std::ranges::count(layout_.columns, i, &Column::index) > 0) continue;
    const std::string word = exact::lower_case(name);
    const auto is_set = [&](const auto& parameter) { return parameter.first == name; };
    if (std::ranges::any_of(options_.parameters, is_set)) {
      notes += fmt::format("landen: --set overrides the column {}\n", exact::quote(name));
    } else if (!norm_ && (word == "from" || word == "to")) {
      notes += fmt::format("landen: the column '{0}' is not used; as a limit, it needs --{1} {0}\n",
                           name, word);
    }
  }
  return notes;
}

Number Recipe::quick_limit(const Limit& limit, std::span<const std::string> numbers,
                           QuickAlgebra& algebra) const {
  if (limit.infinity != 0) return limit.infinity * HUGE_VAL;
  if (limit.column) return algebra.constant(algebra.number(numbers[*limit.column]));
  const Number value = algebra.constant(limit.expression.run(algebra));
  algebra.failed =
      algebra.failed || !std::isfinite(high_of(value));  // Overflow is no infinite limit.
  return value;
}

bool Recipe::expand(std::span<const std::string> numbers, QuickAlgebra& algebra,
                    QuickRow& row) const {
  algebra.failed = false;
  const std::size_t split = layout_.den_size;
  const std::size_t first_parameter = split + layout_.num_size;
  for (std::size_t i = first_parameter; i < numbers.size(); ++i) {
    algebra.values[layout_.columns[i].name] = algebra.number(numbers[i]);
  }
  for (std::size_t i = 0; i < settings_.size(); ++i) {
    algebra.values[options_.parameters[i].first] = {{algebra.constant(settings_[i].run(algebra))}};
  }
  row.from = quick_limit(limits_[0], numbers, algebra);
  row.to = quick_limit(limits_[1], numbers, algebra);
  if (integrand_) {
    algebra.values.try_emplace(options_.variable, NumberFraction{{0.0, 1.0}});
    row.function = integrand_->run(algebra);
    if (row.function.den.empty()) row.function.den = {1.0};
    return !algebra.failed;
  }
  row.function.den.resize(split);
  row.function.num.resize(layout_.num_size);
  for (std::size_t i = 0; i < first_parameter; ++i) {
    const std::optional<Number> value = approximate(numbers[i]);
    if (!value) return false;
    (i < split ? row.function.den[split - 1 - i] : row.function.num[first_parameter - 1 - i]) =
        *value;
  }
  return !algebra.failed;
}

exact::Result Recipe::certify(std::span<const std::string> numbers) const {
  exact::Options options = options_;
  std::vector<Expression> den;
  std::vector<Expression> num;
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    const std::string& name = layout_.columns[i].name;
    if (i < layout_.den_size + layout_.num_size) {
      (i < layout_.den_size ? den : num).push_back(in_place(name, [&] {
        return parse_expression(numbers[i]);
      }));
    } else if (numbers[i].ends_with("inf") && (limits_[0].column == i || limits_[1].column == i)) {
      if (limits_[0].column == i) options.from = numbers[i];
      if (limits_[1].column == i) options.to = numbers[i];
    } else {
      options.parameters.emplace(options.parameters.begin(), name, numbers[i]);
    }
  }
  const Expression function = integrand_ ? *integrand_ : ratio_of(num, den);
  return norm_ ? exact::h2_norm(function, *norm_, options).norm
               : exact::integrate(function, options);
}

}  // namespace landen::command
