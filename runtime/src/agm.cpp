#include "agm.hpp"

namespace landen::detail {

AgmSchedule make_agm_schedule(int log2_reach, double most_deviation) {
  AgmSchedule schedule{};
  schedule.log2_reach = log2_reach;
  Wide u[AgmSchedule::capacity + 1] = {power_of_two(Wide(log2_reach))};
  int& steps = schedule.steps;
  do {
    const Wide square = (u[steps] + 1.0 / u[steps]) * 0.5;
    schedule.ratio[steps] = (1.0 / square).parts();
    u[++steps] = sqrt(square);
    // (t² + u²)(t² + 1/u²) = (1 + t²)² + t²(u - 1/u)².
    const Wide gap = u[steps] - 1.0 / u[steps];
    schedule.deviation = (gap * gap * 0.125).to_double();
  } while (schedule.deviation > most_deviation);

  Wide mean = 1.0;  // AGM(u, 1/u), which is the product of all later u.
  for (int n = steps; n > 0; --n) {
    schedule.mass[n] = (u[n] / mean).to_double();
    mean = mean * u[n];
  }
  schedule.start_mass = (u[0] / mean).parts();
  schedule.mass[0] = (u[0] / mean).to_double();
  return schedule;
}

}  // namespace landen::detail
