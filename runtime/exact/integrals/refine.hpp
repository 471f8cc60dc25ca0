// How much precision? Raises it until a ball is tight, counts as zero, or the work runs out.
#pragma once

#include <functional>

#include "exact/integrals/attempt.hpp"
#include "exact/integrals/outcome.hpp"

namespace landen::exact {

struct Refinement {
  slong bits;   ///< That must be certain.
  slong guard;  ///< The bits that the first attempt may lose.
  /// A ball around zero counts as zero once it is this many bits below 1 and below its first size.
  std::optional<slong> depth{};
  Magnitude absolute{};  ///< An error that is enough, however few bits are certain.
  /// In place of `depth`: the exponent below which it counts as zero, if a precision shows it.
  std::function<std::optional<slong>(slong precision)> negligible{};
};

class Refiner {
 public:
  using Attempt = std::function<Ball(Effort&)>;

  Refiner(Refinement refinement, const Progress& progress);

  /// That of the next attempt, and how many of its bits are expected to be lost.
  slong precision() const { return effort_.accuracy + guard_; }
  slong guard() const { return guard_; }

  /// Makes one attempt, and returns nothing if another is needed. The status is `inaccurate` at the
  /// limit on work, with a message that takes the value to exist.
  std::optional<Outcome> advance(const Attempt& attempt);

 private:
  std::optional<Outcome> judge(const Ball& value);

  Refinement refinement_;
  Effort effort_;
  slong guard_;
  Ball best_ = Ball::unknown();
  std::optional<slong> negligible_;
  double work_per_bit_ = 0;  // In the last attempt. The next will take no less.
};

/// Advances until there is an outcome.
Outcome refine(Refinement refinement, const Progress& progress, const Refiner::Attempt& attempt);

}  // namespace landen::exact
