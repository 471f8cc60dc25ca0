// One attempt at a gradient, in one precision.
#pragma once

#include "gradients/of_integral.hpp"
#include "gradients/of_norm.hpp"
#include "numbers/lanes.hpp"
#include "numbers/wide.hpp"

namespace landen::detail {

struct GradientRequest {
  const Rows& rows;
  Plan plan;
  double tolerance;
  std::span<double> d_num;
  std::span<double> d_den;
};

// Writes the derivatives, and returns whether they are settled. One that cancels to nothing is
// measured against its neighbours, which bound it if the integrand is positive.
template <class T>
bool deliver(const Derivatives<T>& found, const T& ratio, double tolerance, std::span<double> out) {
  bool settled = true;
  const std::size_t size = found.values.size();
  for (std::size_t k = 0; k < size; ++k) {
    if (k < out.size()) out[out.size() - 1 - k] = lane(found.values[k], 0);
    const T below = k > 0 ? abs(found.values[k - 1]) * ratio : T(0.0);
    const T above = k + 1 < size ? abs(found.values[k + 1]) / ratio : T(0.0);
    const T around = k > 0 && k + 1 < size ? sqrt(below * above) : below + above;
    settled = settled && lane(found.doubts[k] <= max(around, abs(found.values[k])) * tolerance, 0);
  }
  return settled;
}

template <class T, int K>
bool sweep(const GradientRequest& request) {
  const auto& [rows, plan, tolerance, d_num, d_den] = request;
  const Gradient<T> found = is_norm(plan) ? NormSweep<T, K>(rows, plan.degree).gradient()
                                          : IntegralSweep<T, K>(rows, plan.degree).gradient();
  // The typical size of a pole, by which each derivative exceeds the one before.
  const T ends =
      exponent(T(value_at(rows.den, 0))) - exponent(T(value_at(rows.den, 0, plan.degree)));
  const T ratio = plan.route == Route::h2_discrete
                      ? T(1.0)
                      : power_of_two(nearest_integer(ends / T(plan.degree)));
  const bool num_settled = deliver(found.num, ratio, tolerance, d_num);
  return deliver(found.den, ratio, tolerance, d_den) && num_settled;
}

extern template bool sweep<Lanes<2>, 4>(const GradientRequest&);
extern template bool sweep<Wide, 2>(const GradientRequest&);
extern template bool sweep<Wide, 5>(const GradientRequest&);

}  // namespace landen::detail
