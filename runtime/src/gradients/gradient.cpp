// The public gradients. They climb a ladder of precisions of their own, on an estimate.
#include <algorithm>
#include <cmath>

#include "arguments.hpp"
#include "gradients/of_integral.hpp"
#include "gradients/of_norm.hpp"
#include "ladder.hpp"
#include "numbers/environment.hpp"
#include "numbers/lanes.hpp"
#include "numbers/wide.hpp"

namespace landen {
namespace detail {
namespace {

struct Request {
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
bool sweep(const Request& request) {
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

Result solve_with_gradient(const Rows& rows, std::span<double> d_num, std::span<double> d_den,
                           const Options& options) {
  if (std::ssize(d_num) != rows.num.size || std::ssize(d_den) != rows.den.size) {
    throw std::invalid_argument("landen: d_num and d_den must have the sizes of num and den");
  }
  const DefaultArithmetic arithmetic;
  Result result{};
  solve(rows, options, {&result, 1});
  std::ranges::fill(d_num, std::nan(""));
  std::ranges::fill(d_den, std::nan(""));
  const Plan plan = plan_row(rows, 0, true);
  if (!std::isfinite(result.error) || plan.route == Route::none || plan.degree > largest_degree ||
      (is_norm(plan) && degree_of(rows.num, 0) < 0)) {  // A norm has a corner at zero.
    return result;
  }
  const Request request{rows, plan, std::clamp(options.rel_tol, 1e-13, 1e-10), d_num, d_den};
  // Underflow would go unseen, as it is the same in every run.
  const bool settled = may_need_wide_exponents(rows, 0, plan, false)
                           ? sweep<Wide, 2>(request)
                           : sweep<Lanes<2>, 1>(request) || sweep<Lanes<2>, 2>(request) ||
                                 sweep<Lanes<2>, 4>(request);
  if (!settled) sweep<Wide, 5>(request);
  return result;
}

}  // namespace
}  // namespace detail

Result integrate_gradient(Coefficients num, Coefficients den, std::span<double> d_num,
                          std::span<double> d_den, const Options& options) {
  return detail::solve_with_gradient(
      {detail::Quantity::whole_line, detail::one_row(num), detail::one_row(den)}, d_num, d_den,
      options);
}

Result h2_norm_gradient(Coefficients num, Coefficients den, std::span<double> d_num,
                        std::span<double> d_den, Time time, const Options& options) {
  return detail::solve_with_gradient(
      {detail::norm_in(time), detail::one_row(num), detail::one_row(den)}, d_num, d_den, options);
}

}  // namespace landen
