// Runs a straight-line program on complex balls.
#pragma once

#include <vector>

#include "exact/quadrature/straight_line.hpp"

namespace landen::exact {

class Evaluation {
 public:
  /// The formula must outlive this.
  Evaluation(const StraightLine& formula, slong precision);

  /// Returns the number of steps taken: all, or those before a divisor that may vanish on z.
  std::size_t run(const acb_struct* z);

  const acb_struct* value(std::size_t index) const { return values_[index].get(); }
  const flint::ComplexBall& result() const { return values_[formula_.result]; }

 private:
  void evaluate_polynomial(acb_struct* out, std::size_t first, slong size, const acb_struct* z);

  const StraightLine& formula_;
  slong precision_;
  flint::BallPoly constants_;  // As an array, for Arb's functions.
  flint::ComplexBallPoly complex_constants_;
  std::vector<flint::ComplexBall> values_;
};

}  // namespace landen::exact
