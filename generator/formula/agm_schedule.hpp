// The constants of the steps on a range: Gauss's AGM, arranged so that every change of scale is a
// power of two. docs/ranges.md has the identities. All bounds here are proved in balls.
#pragma once

#include <landen/detail/two_doubles.hpp>
#include <vector>

namespace landen::gen {

using detail::TwoDoubles;

struct AgmStep {
  TwoDoubles c;    ///< The step is t = x - c/x, for exactly this c, which is at most 1.
  int log2_scale;  ///< After it, the old t² is 2^log2_scale times the new one.
};

struct AgmSchedule {
  std::vector<AgmStep> steps;
  long log2_truncation;  ///< Of a bound for A²/2, where √(t² + A²) stands in for |t|.
  double deviation;      ///< The other changes to the weight stay within a factor of 1 + this.
  TwoDoubles constant;   ///< From the mean on the circle to the integral, within 2^-105.
};

struct AgmGoal {
  int reach;  ///< The weight is right over about 2^±reach.
  int bits;   ///< The deviation is about 2^-bits or less. Up to 53, each c is one double.
};

AgmSchedule derive_agm_schedule(AgmGoal goal);

/// The nearest doubles to c^0 up to c^degree, or zero for those that are not normal.
std::vector<double> powers_of(const TwoDoubles& c, int degree);

/// Within 2^-105.
TwoDoubles four_pi();

}  // namespace landen::gen
