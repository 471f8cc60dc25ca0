#include "exact/door/closed_form.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "exact/base/limits.hpp"
#include "exact/closed_forms/expansion.hpp"
#include "exact/closed_forms/integral.hpp"
#include "exact/closed_forms/norm.hpp"
#include "exact/closed_forms/witness.hpp"
#include "exact/door/certify.hpp"
#include "exact/formula/realization.hpp"
#include "exact/norms/norm.hpp"

namespace landen::exact {
namespace {

using closed::Complex;
using closed::Conditions;
using closed::Field;

constexpr long checked_digits = 20;

std::vector<std::string> sorted(std::vector<std::string> names) {
  std::ranges::sort(names);
  return names;
}

[[noreturn]] void refuse_as_written(const std::string& reason) {
  refuse("there is no closed form as this is written: " + reason + ", unless that cancels");
}

// Derives a formula, and holds it, or the verdict that there is none, against the certified path.
class Derivation {
 public:
  Derivation(const Binding& binding, std::optional<Time> norm, const Progress& progress)
      : binding_(binding),
        is_norm_(norm.has_value()),
        symbols_(sorted(binding.symbols)),
        field_(binding.variable != list_variable ? binding.variable
               : !norm                           ? "x"
               : norm == Time::discrete          ? "z"
                                                 : "s",
               symbols_, progress),
        conditions_(field_),
        expansion_(binding, conditions_) {}

  Fraction expand(const Expression& expression) { return expansion_.expand(expression); }
  Field& field() { return field_; }

  using Derive = std::function<Fraction(Conditions&)>;
  using Certified = std::function<Parts(const Binding&)>;

  ClosedForm run(const Derive& derive, const Certified& certified, Syntax syntax) {
    const closed::Notation notation(field_, syntax);
    ClosedForm form = checked(derive, certified, notation);
    for (std::size_t i = 0; i < symbols_.size(); ++i) {
      const std::string& spelled = notation.symbols()[i];
      form.symbols.emplace_back(symbols_[i], spelled);
      if (syntax == Syntax::python && spelled != symbols_[i] && form.status == Status::ok) {
        form.notes.push_back(fmt::format("{} is written {}, so that Python can read it",
                                         quote(symbols_[i]), quote(spelled)));
      }
    }
    return form;
  }

 private:
  ClosedForm checked(const Derive& derive, const Certified& certified,
                     const closed::Notation& notation) {
    const Conditions of_input = conditions_;
    const bool has_modulus =
        std::ranges::count(field_.generators(), Field::Kind::modulus, &closed::Generator::kind) > 0;
    closed::Product formula;
    try {
      formula = simplified(derive(conditions_), conditions_);
    } catch (const closed::Divergent& divergent) {
      if (conditions_.are_narrowed())
        refuse("no closed form was found: where each H is stable, " + divergent.reason);
      // With abs, a term may cancel for one sign alone, and one point cannot rule that out.
      if (has_modulus) refuse_as_written(divergent.reason);
      return confirmed(divergent.reason, certified(with_values(witness_of(of_input))));
    }
    const std::vector<double> point = witness_of(conditions_);
    check(formula, point, certified(with_values(point)));
    return written(formula, notation);
  }

  std::vector<double> witness_of(const Conditions& conditions) {
    if (std::optional<std::vector<double>> point = find_witness(conditions)) return *point;
    std::vector<std::string> listed;
    for (const Polynomial& condition : conditions.all())
      listed.push_back(quoted(condition, field_));
    constexpr std::size_t most_listed = 3;
    if (listed.size() > most_listed) {
      listed.resize(most_listed);
      listed.emplace_back("more");
    }
    refuse(fmt::format("a formula needs {} to be positive, and no such values were found",
                       fmt::join(listed, " and ")));
  }

  Binding with_values(std::span<const double> point) const {
    Binding binding = binding_;
    binding.symbols.clear();
    for (std::size_t i = 0; i < point.size(); ++i)
      binding.parameters.insert(binding.parameters.begin(), {symbols_[i], exact_number(point[i])});
    return binding;
  }

  // A factor may cancel by a relation among roots or angles that the field does not know.
  ClosedForm confirmed(const std::string& reason, const Parts& truth) const {
    if (to_result(truth, checked_digits).status != Status::divergent) refuse_as_written(reason);
    return {
        Status::divergent,
        fmt::format("{}{}: {}", is_norm_ ? "there is no H2 norm" : "the integral does not exist",
                    symbols_.empty() ? "" : " for positive symbols", reason)};
  }

  void check(const closed::Product& formula, std::span<const double> point, const Parts& truth) {
    const ComplexResult result = to_result(truth, checked_digits);
    if (result.status == Status::inaccurate)
      refuse("the closed form could not be checked: " + result.message);
    const Complex expected(truth.real.value, truth.imag ? truth.imag->value : Ball());
    // Its terms may cancel, so the precision rises until the comparison means something.
    for (slong precision = 256; result.status == Status::ok; precision *= 4) {
      const Complex found = field_.evaluate(formula, field_.values_at(point, precision));
      if (acb_overlaps(found.get(), expected.get()) == 0) break;
      // A formula that is zero without showing it never gets a right digit.
      if (acb_rel_accuracy_bits(found.get()) > 80 ||
          acb_contains(expected.get(), found.get()) != 0 ||
          (precision >= 1 << 14 && acb_is_finite(found.get()) != 0))
        return;
    }
    throw std::logic_error("the closed form differs from the certified value");
  }

  ClosedForm written(const closed::Product& formula, const closed::Notation& notation) {
    ClosedForm form{.value = notation.text(closed::Surd{formula})};
    if (is_norm_)
      form.squared = std::exchange(form.value, notation.text(square_root(formula, conditions_)));
    for (const Polynomial& condition : conditions_.all()) {
      Conditions none(field_);
      form.conditions.push_back(notation.text(closed::Surd{simplified({condition}, none)}) +
                                " > 0");
    }
    return form;
  }

  const Binding& binding_;
  bool is_norm_;
  std::vector<std::string> symbols_;
  Field field_;
  Conditions conditions_;
  closed::Expansion expansion_;
};

// -1, 0 or 1, for -∞, 0 and ∞; and nothing for any other limit.
std::optional<int> place_of(const Binding::End& end, Derivation& derivation) {
  if (end.infinity == 0 && !derivation.expand(end.value).num.is_zero()) return std::nullopt;
  return end.infinity;
}

std::string text_of(const Binding::End& end) {
  return end.infinity == 0 ? quote(end.value.source) : end.infinity > 0 ? "inf" : "-inf";
}

std::vector<Expression> entries_of(const System& system, const Binding& binding) {
  if (const auto* entries = std::get_if<Entries>(&system)) return entries->functions;
  const auto* matrices = std::get_if<Realization>(&system);
  if (matrices == nullptr) return {binding.function};
  require_sizes_to_fit(*matrices, matrices->d.entries.size() > 1);
  const std::size_t states = matrices->a.rows;
  const std::size_t pairs = matrices->b.columns * matrices->c.rows;
  if (states == 0) return matrices->d.entries;
  if (states > limits::closed_form_states || pairs > limits::closed_form_pairs) {
    refuse(fmt::format(
        "a closed form is limited to {} states and {} pairs of an input and an output, and this "
        "system has {} and {}",
        limits::closed_form_states, limits::closed_form_pairs, states, pairs));
  }
  return transfer_functions(*matrices, binding.variable);
}

}  // namespace

ClosedForm closed_integral(const Binding& binding, Syntax syntax, const Progress& progress) {
  Derivation derivation(binding, std::nullopt, progress);
  const std::optional<int> from = place_of(binding.from, derivation);
  const std::optional<int> to = place_of(binding.to, derivation);
  if (!from || !to || from == to) {
    refuse(fmt::format(
        "there is no closed form from {} to {}; the range must be the whole line, or from 0 to inf "
        "for an even function",
        text_of(binding.from), text_of(binding.to)));
  }
  const closed::Range range = *from + *to == 0  ? closed::Range::line
                              : *from + *to > 0 ? closed::Range::positive
                                                : closed::Range::negative;
  const Fraction f = derivation.expand(binding.function);
  return derivation.run(
      [&](Conditions& conditions) {
        return integral(from < to ? f : Field::negate(f), range, conditions);
      },
      [&](const Binding& at) { return certify(at, goal_for_digits(checked_digits), progress); },
      syntax);
}

ClosedForm closed_norm(const System& system, const Binding& binding, Time time, Syntax syntax,
                       const Progress& progress) {
  if (binding.is_complex) refuse("the system is complex, but its coefficients must be real");
  Derivation derivation(binding, time, progress);
  const std::vector<Operation>& top = binding.to.value.program;
  const bool is_pi = top.size() == 1 && top[0].kind == Operation::Kind::pi;
  if (place_of(binding.from, derivation) != 0 ||
      !(binding.to.infinity == 1 || (time == Time::discrete && is_pi)))
    refuse("there is no closed form in a band; leave out --from and --to");
  Field& field = derivation.field();
  std::vector<Fraction> functions;
  Polynomial common_den = 1;
  for (const Expression& entry : entries_of(system, binding)) {
    const Fraction f = derivation.expand(entry);
    functions.push_back(field.lowest_terms(field.reduced(f.num), field.reduced(f.den)));
    common_den =
        field.product(common_den, field.lowest_terms(common_den, functions.back().den).den);
  }
  ClosedForm form = derivation.run(
      [&](Conditions& conditions) { return closed::squared_norm(functions, time, conditions); },
      [&](const Binding& at) {
        return Parts{
            squared_norm(system, make_problem(at, progress), time, checked_digits, progress)
                .outcome};
      },
      syntax);
  const auto* matrices = std::get_if<Realization>(&system);
  const slong order = common_den.degree(Field::x_index);
  if (matrices != nullptr && std::cmp_less(order, matrices->a.rows)) {
    form.notes.push_back(
        fmt::format("the transfer function shows {} of the {} modes; one that cancels exactly "
                    "counts neither in the norm nor in the conditions",
                    order, matrices->a.rows));
  }
  return form;
}

}  // namespace landen::exact
