#include "exact/refine.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

namespace landen::exact {

Outcome refine(Refinement refinement, const Progress& progress,
               const std::function<Ball(Effort&)>& attempt) {
  auto [bits, guard, depth] = refinement;
  // Many digits wait for a short attempt, which shows how many bits are lost.
  constexpr slong many_bits = 8000;
  constexpr double most_work = 8e9;
  Effort effort{0, bits > many_bits ? 64 : bits, 0, 0, most_work};
  if (progress) {
    effort.on_step = [&](const Effort& now) {
      progress(fmt::format("step {} at {} digits", now.steps, now.precision * 3 / 10));
    };
  }
  std::optional<slong> negligible;
  while (effort.work <= effort.most_work) {
    effort.precision = effort.accuracy + guard;
    effort.steps = 0;
    const Ball value = attempt(effort);
    if (!value.is_finite()) {
      effort.spend(1000);  // An attempt may fail before its first step.
      guard = 2 * guard + 64;
      continue;
    }
    effort.most_work = std::numeric_limits<double>::infinity();
    const slong size = value.upper_bound().exponent();
    if (value.sign() == 0 && depth && !negligible) negligible = std::min<slong>(size, 0) - *depth;
    if (value.is_zero() || value.accuracy() >= bits ||
        (value.sign() == 0 && negligible && size < *negligible)) {
      return {Status::ok, value, effort.steps};
    }
    if (value.sign() == 0) {
      guard = negligible ? std::min(3 * guard, guard + size - *negligible + 64) : 2 * guard;
    } else {
      guard +=
          std::max<slong>(effort.accuracy - value.accuracy(), 0) + std::max<slong>(32, guard / 8);
      effort.accuracy = bits;
    }
  }
  return {Status::inaccurate, Ball::unknown(), effort.steps,
          "the value exists, but a pole is too near the range for the limit on work"};
}

}  // namespace landen::exact
