// The scales that Gauss's arithmetic-geometric mean sets for the steps of a range integral.
//
// The weight u/√((t² + u²)(t² + 1/u²)) with u = 2^k stands in for 1/|t|. A step keeps its form with
// u² replaced by (u + 1/u)/2, once t is rescaled by the new u. At u = 1 it is 1/(1 + t²).
#pragma once

#include "numbers/wide.hpp"

namespace landen::detail {

struct AgmSchedule {
  static constexpr int capacity = 24;

  int log2_reach;  ///< k
  int steps;       ///< After these, the weight is 1/(1 + t²) up to a relative `deviation`.
  double deviation;
  WideParts ratio[capacity];  ///< 1/u² after each step: the factor between stored coefficients.
  double mass[capacity + 1];  ///< The weight's integral over π, at the start and after each step.
  WideParts start_mass;       ///< mass[0] in full precision.
};

/// For k up to 2^16.
AgmSchedule make_agm_schedule(int log2_reach, double most_deviation);

}  // namespace landen::detail
