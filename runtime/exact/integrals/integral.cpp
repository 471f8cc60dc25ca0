#include "exact/integrals/integral.hpp"

#include <fmt/format.h>

#include "exact/base/limits.hpp"

namespace landen::exact {

Integral::Integral(const Problem& problem, const Goal& goal, const Progress& progress)
    : goal_(goal),
      integrand_(problem),
      existence_(integrand_, progress),
      refiner_({goal.bits, 48 + 4 * integrand_.degree(), std::nullopt, goal.absolute,
                [this](slong precision) { return zero_.negligible(precision); }},
               progress) {}

Outcome Integral::enclose() {
  std::optional<Outcome> outcome = decide_at_once();
  while (!outcome) outcome = advance();
  return *std::move(outcome);
}

std::optional<Outcome> Integral::advance() {
  // Below this degree a failed attempt costs no more than a look at the signs.
  constexpr std::size_t dear_degree = 128;
  std::optional<Outcome> outcome;
  if (has_failed_) {
    outcome = existence_.search(refiner_.precision());
  } else if (integrand_.den.size() > dear_degree) {
    outcome = existence_.glance();
  }
  if (!outcome) {
    outcome = refiner_.advance([&](Effort& effort) {
      Ball value = take_note_of(integrand_.attempt(effort));
      has_failed_ = !value.is_finite();
      return value;
    });
  }
  const bool may_not_exist =
      outcome && outcome->status == Status::inaccurate && !existence_.is_proved();
  return may_not_exist ? existence_.undecided() : outcome;
}

std::optional<Outcome> Integral::accept(Ball value) {
  value = take_note_of(std::move(value));
  return goal_.is_met_by(value) ? std::optional(Outcome{Status::ok, value}) : std::nullopt;
}

std::optional<Outcome> Integral::look_for_pole_near(const Balls& points) {
  return points.empty() ? std::nullopt : existence_.glance(points);
}

Ball Integral::take_note_of(Ball value) {
  if (value.is_finite()) existence_.set_proved();
  return zero_.sharpen(std::move(value));
}

void require_digits_within_limits(long digits, slong degree) {
  if (digits < 1 || digits > limits::digits) {
    refuse(fmt::format("the digits must be from 1 to the limit of {}", limits::digits));
  }
  if (static_cast<double>(digits) * static_cast<double>(degree + 1) > limits::digits_times_degree) {
    refuse(fmt::format("at degree {}, the limit is {:.0f} digits", degree,
                       limits::digits_times_degree / static_cast<double>(degree + 1)));
  }
}

void require_digits_within_limits(long digits, const Problem& problem) {
  const auto& [num, den] = problem.function;
  require_digits_within_limits(
      digits, std::max(num.degree(Algebra::x_index), den.degree(Algebra::x_index)));
}

}  // namespace landen::exact
