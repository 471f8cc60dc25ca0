// A real integral, by three questions: whether it exists, how much precision it needs, and whether
// it is zero.
#pragma once

#include "exact/integrals/existence.hpp"
#include "exact/integrals/refine.hpp"
#include "exact/integrals/zero.hpp"

namespace landen::exact {

/// By the Landen iteration alone. With `ok`, the value meets the goal, or else it holds zero and is
/// tiny.
class Integral {
 public:
  /// The problem must outlive this, and have no symbols. The goal's principal value is not used.
  Integral(const Problem& problem, const Goal& goal, const Progress& progress = {});
  Integral(const Integral&) = delete;
  Integral& operator=(const Integral&) = delete;

  Outcome enclose();

  // The parts of `enclose`, for a caller with another method to try between them. Each returns an
  // outcome only if that settles the integral.

  /// Comes before the others.
  std::optional<Outcome> decide_at_once() { return existence_.decide_at_once(); }
  /// One attempt, at a higher precision each time.
  std::optional<Outcome> advance();
  /// An enclosure of the integral. If it is finite, there must be no pole in the range.
  std::optional<Outcome> accept(Ball value);
  std::optional<Outcome> look_for_pole_near(const Balls& points);

  const Integrand& integrand() const { return integrand_; }
  /// How many bits the next attempt is expected to lose.
  slong lost_bits() const { return refiner_.guard(); }

 private:
  Ball take_note_of(Ball value);

  Goal goal_;
  Integrand integrand_;
  Existence existence_;
  ZeroTest zero_{integrand_};
  Refiner refiner_;
  bool has_failed_ = false;
};

/// Throws std::invalid_argument unless that many digits are within the limits.
void require_digits_within_limits(long digits, slong degree = 0);
void require_digits_within_limits(long digits, const Problem& problem);

}  // namespace landen::exact
