#include "exact/integrals/refine.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "exact/integrals/decimal.hpp"

namespace landen::exact {
namespace {

Outcome out_of_work(const Ball& best) {
  if (!best.is_finite()) {
    return Outcome::undecided(
        "the value exists, but at this degree, or with a pole this near the range, it is past the "
        "limit on work");
  }
  if (best.sign() != 0) {
    return Outcome::undecided(
        "the value exists, but the limit on work was reached before all its digits were certain");
  }
  return Outcome::undecided(
      fmt::format("the value exists and its modulus is at most {}, but the limit on work was "
                  "reached before it could be told from zero",
                  to_decimal(best, 1).error));
}

std::optional<slong> find_negligible(const Refinement& refinement, slong size, slong precision) {
  if (refinement.negligible) return refinement.negligible(precision);
  if (refinement.depth) return std::min<slong>(size, 0) - *refinement.depth;
  return std::nullopt;
}

}  // namespace

Outcome refine(const Refinement& refinement, const Progress& progress,
               const std::function<Ball(Effort&)>& attempt) {
  const Goal goal{refinement.bits, refinement.absolute};
  // Many digits wait for a short attempt, which shows how many bits are lost.
  constexpr slong many_bits = 8000;
  Effort effort{0, goal.bits > many_bits ? 64 : goal.bits, 0, 0};
  // The first attempt costs what the degree makes it, so it has a wider limit, and is not counted.
  effort.most_work = 3 * Effort::usual_limit;
  if (progress) {
    effort.on_step = [&](const Effort& now) {
      progress(fmt::format("step {} at {} digits", now.steps, now.precision * 3 / 10));
    };
  }
  Ball best = Ball::unknown();
  std::optional<slong> negligible;
  double work_per_bit = 0;  // In the last attempt. The next will take no less.
  for (slong guard = refinement.guard;;) {
    effort.precision = effort.accuracy + guard;
    effort.steps = 0;
    if (refinement.shortcut) {
      if (std::optional<Outcome> outcome = refinement.shortcut(effort)) return *std::move(outcome);
    }
    const auto precision = static_cast<double>(effort.precision);
    const double before = effort.work;
    if (before + work_per_bit * precision > effort.most_work) return out_of_work(best);
    effort.spend(16);  // An attempt may count nothing itself.
    const Ball value = attempt(effort);
    if (goal.is_met_by(value)) return {Status::ok, value, effort.steps};
    work_per_bit = (effort.work - before) / precision;
    if (before == 0 && !effort.is_spent()) effort.most_work = effort.work + Effort::usual_limit;
    if (!value.is_finite()) {
      guard = 2 * guard + 64;
      continue;
    }
    // What it took to get a first ball is not held against making it tight.
    if (!best.is_finite()) effort.most_work = effort.work + Effort::usual_limit;
    best = value;

    const slong size = value.upper_bound().exponent();
    if (value.sign() == 0 && !negligible)
      negligible = find_negligible(refinement, size, effort.precision);
    if (value.sign() == 0 && !(negligible && size < *negligible)) {
      guard = negligible ? std::min(4 * guard, guard + size - *negligible + 64) : 4 * guard;
    } else if (value.sign() != 0 && value.accuracy() < effort.accuracy) {
      guard += std::max(effort.accuracy - std::max<slong>(value.accuracy(), 0) + 32, guard / 4);
    } else if (effort.accuracy == goal.bits) {
      return {Status::ok, value, effort.steps};
    } else {
      effort.accuracy = goal.bits;
      guard += 64;
      // The limit grows with the digits asked for: room for a few attempts of many more steps.
      effort.most_work += 64 * work_per_bit * static_cast<double>(goal.bits + guard);
    }
  }
}

}  // namespace landen::exact
