// Arb's certified Gauss-Legendre quadrature, as the iteration's rival on a finite range. Its cost
// grows with the formula's length and the digits, and the iteration's with the degree. It is given
// about as long as the iteration would take, so the faster one decides the time.
#pragma once

#include "exact/integrals/outcome.hpp"
#include "exact/quadrature/straight_line.hpp"

namespace landen::exact {

class Quadrature {
 public:
  explicit Quadrature(StraightLine formula) : formula_(std::move(formula)) {}

  /// A finite result encloses the integral, and proves that there is no pole in the range. It may
  /// miss the goal; a later call goes on from the precision reached.
  /// `lost_bits` is how many the iteration is known to lose, which makes it dearer.
  Ball enclose(const Goal& goal, slong lost_bits, const Progress& progress);

  /// What `enclose` last returned.
  const Ball& best() const { return best_; }
  /// Points around which a divisor changes sign or seems to vanish. With any, it has given up.
  const Balls& suspects() const { return suspects_; }

 private:
  double time_allowed(slong bits, slong lost_bits) const;
  std::pair<Ball, Ball> limits(slong bits) const;

  StraightLine formula_;
  slong guard_ = 40;
  double time_too_short_ = 0;
  double time_spent_ = 0;
  Balls suspects_;
  Ball best_ = Ball::unknown();
};

}  // namespace landen::exact
