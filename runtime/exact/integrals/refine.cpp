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

Refiner::Refiner(Refinement refinement, const Progress& progress)
    : refinement_(std::move(refinement)), guard_(refinement_.guard) {
  // Many digits wait for a short attempt, which shows how many bits are lost.
  constexpr slong many_bits = 8000;
  effort_.accuracy = refinement_.bits > many_bits ? 64 : refinement_.bits;
  // The first attempt costs what the degree makes it, so it has a wider limit, and is not counted.
  effort_.most_work = 3 * Effort::usual_limit;
  if (!progress) return;
  effort_.on_step = [progress](const Effort& now) {
    progress(fmt::format("step {} at {} digits", now.steps, now.precision * 3 / 10));
  };
}

std::optional<Outcome> Refiner::advance(const Attempt& attempt) {
  effort_.precision = precision();
  effort_.steps = 0;
  const auto bits = static_cast<double>(effort_.precision);
  const double before = effort_.work;
  if (before + work_per_bit_ * bits > effort_.most_work) return out_of_work(best_);
  effort_.spend(16);  // An attempt may count nothing itself.
  const Ball value = attempt(effort_);
  if (Goal{refinement_.bits, refinement_.absolute}.is_met_by(value))
    return Outcome{Status::ok, value, effort_.steps};

  work_per_bit_ = (effort_.work - before) / bits;
  // What it took to get a first ball is not held against making it tight.
  if ((before == 0 && !effort_.is_spent()) || (value.is_finite() && !best_.is_finite()))
    effort_.most_work = effort_.work + Effort::usual_limit;
  if (value.is_finite()) return judge(best_ = value);
  guard_ = 2 * guard_ + 64;
  return std::nullopt;
}

// Sets the next attempt's precision, unless the value counts as zero.
std::optional<Outcome> Refiner::judge(const Ball& value) {
  const slong size = value.upper_bound().exponent();
  if (value.sign() == 0 && !negligible_)
    negligible_ = find_negligible(refinement_, size, effort_.precision);
  if (value.sign() == 0 && !(negligible_ && size < *negligible_)) {
    guard_ = negligible_ ? std::min(4 * guard_, guard_ + size - *negligible_ + 64) : 4 * guard_;
  } else if (value.sign() != 0 && value.accuracy() < effort_.accuracy) {
    guard_ += std::max(effort_.accuracy - std::max<slong>(value.accuracy(), 0) + 32, guard_ / 4);
  } else if (effort_.accuracy == refinement_.bits) {
    return Outcome{Status::ok, value, effort_.steps};
  } else {
    effort_.accuracy = refinement_.bits;
    guard_ += 64;
    // The limit grows with the digits asked for: room for a few attempts of many more steps.
    effort_.most_work += 64 * work_per_bit_ * static_cast<double>(precision());
  }
  return std::nullopt;
}

Outcome refine(Refinement refinement, const Progress& progress, const Refiner::Attempt& attempt) {
  for (Refiner refiner(std::move(refinement), progress);;) {
    if (std::optional<Outcome> outcome = refiner.advance(attempt)) return *std::move(outcome);
  }
}

}  // namespace landen::exact
