#include "exact/integrals/integral.hpp"

#include <fmt/format.h>

#include "exact/base/limits.hpp"
#include "exact/integrals/decimal.hpp"
#include "exact/integrals/existence.hpp"
#include "exact/integrals/refine.hpp"
#include "exact/integrals/zero.hpp"
#include "exact/quadrature/quadrature.hpp"

namespace landen::exact {

Outcome Integral::enclose(const Goal& goal, const Progress& progress, Quadrature* begun) const {
  Existence existence(integrand_);
  if (std::optional<Outcome> verdict = existence.decide_at_once()) return *std::move(verdict);
  ZeroTest zero(integrand_);
  const auto note = [&](Ball value) {
    if (value.is_finite()) existence.set_proved();
    return zero.sharpen(std::move(value));
  };

  if (begun != nullptr && note(begun->best()).is_zero()) return {Status::ok, 0};
  Quadrature* rival = begun;
  if (rival != nullptr && !rival->suspects().empty()) {
    if (std::optional<Outcome> verdict = existence.glance(rival->suspects())) return *verdict;
    rival = nullptr;  // A divisor that vanishes as it was written may have cancelled since.
  }
  std::optional<Quadrature> fresh;
  if (rival == nullptr && integrand_.has_finite_range())
    rival = &fresh.emplace(StraightLine::expanded(integrand_));

  Refinement refinement{goal.bits, 48 + 4 * integrand_.degree(), std::nullopt, goal.absolute};
  refinement.negligible = [&](slong precision) { return zero.negligible(precision); };
  bool has_failed = false;
  refinement.shortcut = [&](const Effort& effort) -> std::optional<Outcome> {
    if (rival != nullptr) {
      const Ball value = note(rival->enclose(goal, effort.precision - effort.accuracy, progress));
      if (goal.is_met_by(value)) return Outcome{Status::ok, value};
    }
    // Below this degree a failed attempt costs no more than a look at the signs.
    constexpr std::size_t dear_degree = 128;
    const Balls hints = rival != nullptr ? rival->suspects() : Balls();
    if (!has_failed && (integrand_.den.size() > dear_degree || !hints.empty())) {
      if (std::optional<Outcome> verdict = existence.glance(hints)) return verdict;
    }
    return has_failed ? existence.search(effort.precision) : std::nullopt;
  };
  Outcome outcome = refine(refinement, progress, [&](Effort& effort) {
    Ball value = note(integrand_.attempt(effort));
    has_failed = !value.is_finite();
    return value;
  });
  return outcome.status == Status::inaccurate && !existence.is_proved() ? existence.undecided()
                                                                        : outcome;
}

void require_digits_within_limits(long digits, slong degree) {
  if (digits < 1 || digits > limits::digits) {
    throw std::invalid_argument(
        fmt::format("the digits must be from 1 to the limit of {}", limits::digits));
  }
  if (static_cast<double>(digits) * static_cast<double>(degree + 1) > limits::digits_times_degree) {
    throw std::invalid_argument(
        fmt::format("at degree {}, the limit is {:.0f} digits", degree,
                    limits::digits_times_degree / static_cast<double>(degree + 1)));
  }
}

void require_digits_within_limits(long digits, const Problem& problem) {
  const auto& [num, den] = problem.function;
  require_digits_within_limits(
      digits, std::max(num.degree(Algebra::x_index), den.degree(Algebra::x_index)));
}

Result to_result(const Outcome& outcome, long digits) {
  Decimal decimal =
      outcome.value.is_finite() ? to_decimal(outcome.value, digits) : Decimal{"nan", "inf"};
  return {outcome.status, std::move(decimal.value), std::move(decimal.error), outcome.steps,
          outcome.message};
}

}  // namespace landen::exact
