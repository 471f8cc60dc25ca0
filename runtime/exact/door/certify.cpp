#include "exact/door/certify.hpp"

#include "exact/integrals/decimal.hpp"
#include "exact/integrals/principal_value.hpp"
#include "exact/quadrature/quadrature.hpp"
#include "exact/waves/integral.hpp"

namespace landen::exact {
namespace {

Outcome certify_part(const Problem& problem, const Goal& goal, const Progress& progress,
                     Quadrature* begun) {
  Outcome outcome = Integral(problem).enclose(goal, progress, begun);
  if (outcome.status != Status::divergent) return outcome;
  if (goal.principal_value) return principal_value(problem, std::move(outcome), goal, progress);
  if (outcome.kind_of_pole == Outcome::Pole::simple)
    outcome.message += "; it is simple, so a principal value may exist (--principal-value)";
  return outcome;
}

}  // namespace

Outcome certify(const Problem& problem, const Goal& goal, const Progress& progress) {
  return certify_part(problem, goal, progress, nullptr);
}

Parts certify(const Binding& binding, const Goal& goal, const Progress& progress) {
  const long digits = std::max(digits_for_bits(goal.bits), 1L);
  if (has_fourier_factor(binding.function)) {
    if (goal.principal_value)
      throw std::invalid_argument(
          "a principal value is only for rational functions, without cos, sin or exp");
    return enclose_fourier(binding, digits, progress);
  }
  std::optional<Quadrature> quadrature;
  if (std::optional<StraightLine> formula = StraightLine::as_written(binding)) {
    const Ball value = quadrature.emplace(*std::move(formula)).enclose(goal, 0, progress);
    if (goal.is_met_by(value)) return {{Status::ok, value}};
  }
  const auto [real, imag] = make_complex_problem(binding);

  require_digits_within_limits(digits, real);
  if (imag) require_digits_within_limits(digits, *imag);
  Parts parts{certify_part(real, goal, progress, quadrature ? &*quadrature : nullptr)};
  if (imag)
    parts.imag =
        parts.real.status == Status::divergent ? parts.real : certify(*imag, goal, progress);
  return parts;
}

Goal goal_for_digits(long digits, bool principal_value) {
  require_digits_within_limits(digits);
  return {bits_for_digits(digits), {}, principal_value};
}

Result integrate(const Expression& expression, const Options& options) {
  const Binding binding = bind_names(expression, options);
  const Goal goal = goal_for_digits(options.digits);
  if (!binding.is_complex || has_fourier_factor(binding.function)) {
    const auto [real, imag] = certify(binding, goal, options.progress);
    if (imag && !imag->value.is_zero())
      throw std::invalid_argument("the integral is complex; call integrate_complex");
    return to_result(real, options.digits);
  }
  const Problem problem = make_problem(binding);
  require_digits_within_limits(options.digits, problem);
  return to_result(certify(problem, goal, options.progress), options.digits);
}

}  // namespace landen::exact
