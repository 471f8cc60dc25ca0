#include "exact/formula/bound_formula.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace landen::exact {
namespace {

using Kind = Operation::Kind;

// Runs the programs on what is known of each value without any arithmetic.
class Survey {
 public:
  enum class Range { not_negative, real, complex };
  struct Value {
    Range range;
    bool varies = false;
    std::size_t node = 0;  // In `sources_`, where 0 stands for no column.
    bool is_whole = false;
    std::size_t slope = 0;  // The node of the k in kx + c.
  };

  Survey(const BoundFormula& formula, bool complex_columns)
      : has_unit_(formula.binding.is_complex || complex_columns) {
    const Binding& binding = formula.binding;
    for (const std::size_t column : binding.columns) {
      names_[formula.column_names[column]] = {complex_columns ? Range::complex : Range::real, false,
                                              sources_.size()};
      sources_.emplace_back();
    }
    names_[binding.variable] = {Range::real, true};
    for (const auto& [name, value] : binding.parameters) names_[name] = use(value);
    if (binding.from.infinity == 0 && !formula.bare_limits[0]) use(binding.from.value);
    if (binding.to.infinity == 0 && !formula.bare_limits[1]) use(binding.to.value);
    is_complex_ = use(binding.function).range == Range::complex;
    if (formula.waves.needs_half_angle) mark_ratios_of_frequencies(binding.columns.size());
    for (std::size_t node = sources_.size(); --node > 0;) {
      const Source source = sources_[node];
      for (const std::size_t operand : source.operands)
        sources_[operand].in_exponent = sources_[operand].in_exponent || source.in_exponent;
    }
  }

  bool is_complex() const { return is_complex_; }
  // These two take the place among the used columns.
  bool is_operand(std::size_t used) const { return sources_[used + 1].is_named; }
  bool is_in_exponent(std::size_t used) const { return sources_[used + 1].in_exponent; }

  static Value number(const std::string& text) {
    return {Range::not_negative, false, 0,
            text.find_first_not_of("0123456789") == std::string::npos};
  }
  Value name(const std::string& name) {
    const Value value = names_.at(name);
    sources_[value.node].is_named = true;
    return value;
  }
  static Value pi() { return {Range::not_negative}; }
  static Value imaginary_unit() { return {Range::complex}; }
  static Value negate(Value x) {
    x.range = std::max(x.range, Range::real);
    return x;
  }
  static Value conjugate(Value x) { return x; }
  static Value real_part(Value x) { return as(Range::real, x); }
  static Value imaginary_part(Value x) { return as(Range::real, x); }
  static Value modulus(Value x) { return as(Range::not_negative, x); }
  static Value squared_modulus(Value x) { return as(Range::not_negative, x); }
  Value cosine(Value x) {
    if (x.varies) slopes_.insert(x.slope);
    return as(std::max(x.range, Range::real), x);
  }
  Value sine(Value x) { return cosine(x); }
  Value exponential(Value x) { return cosine(x); }
  Value root(Value x) const {
    return as(has_unit_ && x.range > Range::not_negative ? Range::complex : Range::not_negative, x);
  }
  Value add(Value x, Value y) { return join(x, y, x.slope, y.slope); }
  Value multiply(Value x, Value y) {
    return join(x, y, x.varies ? x.slope : x.node, y.varies ? y.slope : y.node);
  }
  Value divide(Value x, Value y) { return multiply(x, y); }
  Value power(Value base, Value exponent) {
    sources_[exponent.node].in_exponent = true;
    const bool may_be_root = !base.varies && !exponent.is_whole;
    const Range range = may_be_root ? std::max(base.range, root(base).range) : base.range;
    return as(range, multiply(base, exponent));
  }

 private:
  struct Source {
    std::size_t operands[2] = {0, 0};
    bool in_exponent = false;
    bool is_named = false;
  };

  static Value as(Range range, Value x) { return {range, x.varies, x.node, false, x.slope}; }
  Value use(const Expression& expression) { return expression.run(*this); }

  std::size_t join(std::size_t x, std::size_t y) {
    if (x == 0 || y == 0) return x + y;
    sources_.push_back({{x, y}});
    return sources_.size() - 1;
  }
  Value join(Value x, Value y, std::size_t x_slope, std::size_t y_slope) {
    const bool varies = x.varies || y.varies;
    return {std::max(x.range, y.range), varies, join(x.node, y.node), false,
            varies ? join(x_slope, y_slope) : 0};
  }

  // A column that is in some frequencies but not in all, as n is in cos(nx)/(2 + cos x).
  void mark_ratios_of_frequencies(std::size_t columns) {
    std::vector<std::size_t> counts(columns + 1);
    for (const std::size_t slope : slopes_) {
      for (std::set<std::size_t> pending{slope}; !pending.empty();) {
        const std::size_t node = pending.extract(std::prev(pending.end())).value();
        if (node <= columns) ++counts[node];
        if (node > columns)
          pending.insert({sources_[node].operands[0], sources_[node].operands[1]});
      }
    }
    for (std::size_t node = 1; node <= columns; ++node) {
      if (counts[node] > 0 && counts[node] < slopes_.size()) sources_[node].in_exponent = true;
    }
  }

  std::set<std::size_t> slopes_;
  bool has_unit_;
  bool is_complex_ = false;
  std::map<std::string, Value> names_;
  std::vector<Source> sources_{1};
};

std::optional<BoundFormula::BareLimit> as_bare_limit(const Binding::End& end,
                                                     const BoundFormula& formula) {
  const std::vector<Operation>& program = end.value.program;
  const bool is_negated = program.size() == 2 && program[1].kind == Kind::negate;
  if ((program.size() != 1 && !is_negated) || program[0].kind != Kind::name) return std::nullopt;
  const std::string& name = program[0].text;
  if (std::ranges::count(formula.binding.parameters, name, &Binding::Parameter::name) > 0)
    return std::nullopt;
  for (const std::size_t column : formula.binding.columns) {
    if (formula.column_names[column] == name) return {{column, is_negated ? -1 : 1}};
  }
  return std::nullopt;
}

}  // namespace

BoundFormula::BoundFormula(const Expression& function, const Question& question)
    : norm(question.norm),
      principal_value(question.principal_value),
      column_names(question.columns),
      binding(bind_names(function, question)),
      waves(binding.function, binding.variable),
      terms(question.entries > 1             ? entries_of(binding, question.entries)
            : norm || waves.needs_half_angle ? Terms{}
                                             : terms_of(binding, 2)),
      bare_limits{as_bare_limit(binding.from, *this), as_bare_limit(binding.to, *this)} {
  const Survey survey(*this, false);
  for (std::size_t i = 0; i < binding.columns.size(); ++i) {
    if (survey.is_operand(i)) operands.push_back(binding.columns[i]);
    if (survey.is_in_exponent(i)) exponents.push_back(binding.columns[i]);
  }
  is_complex[0] = !norm && survey.is_complex();
  is_complex[1] = !norm && Survey(*this, true).is_complex();
}

}  // namespace landen::exact
