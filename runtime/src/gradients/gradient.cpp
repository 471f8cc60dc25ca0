// The public gradients. They climb a ladder of precisions of their own, on an estimate.
#include <algorithm>
#include <cmath>

#include "arguments.hpp"
#include "gradients/sweep.hpp"
#include "ladder.hpp"
#include "numbers/environment.hpp"

namespace landen {
namespace detail {
namespace {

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
  const GradientRequest request{rows, plan, std::clamp(options.rel_tol, 1e-13, 1e-10), d_num,
                                d_den};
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
