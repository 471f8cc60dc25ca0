// Algorithm 2 in double, and the list of kernels.
#include <algorithm>
#include <array>
#include <climits>
#include <cmath>
#include <stdexcept>

#include <landen/detail/any_order.hpp>
#include <landen/landen.hpp>

#include "arguments.hpp"
#include "iteration/circle_iterate.hpp"
#include "ladder/plan.hpp"
#include "numbers/environment.hpp"
#include "table_lookup.hpp"

namespace landen {
namespace {

using detail::Long;
using detail::Wide;

template <class... Kernels>
constexpr auto describe(generated::KernelList<Kernels...> /*table*/) {
  return std::array{
      KernelInfo{Kernels::degree, Kernels::order, Kernels::multiplications, Kernels::additions}...};
}

std::vector<Long> widened(const detail::Numbers& numbers, int degree) {
  std::vector<Long> coefficients;
  for (int power = degree; power >= 0; --power)
    coefficients.emplace_back(value_at(numbers, 0, power));
  return coefficients;
}

Wide largest_power(const std::vector<Long>& f) {
  Wide size = 0.0;
  for (const Long& coefficient : f) size = max(size, abs(leading(coefficient)));
  return size <= 0.0 ? 1.0 : power_of_two(exponent(size));
}

void multiply(std::vector<Long>& f, const Wide& factor) {
  for (Long& coefficient : f) coefficient = scaled(coefficient, factor);
}

// Runs the kernel in double, unless a product of `order` coefficients could leave its range.
bool try_kernel(detail::StepKernel<double> kernel, int order, std::vector<Long>& a,
                std::vector<Long>& b) {
  const Wide smallest_end = power_of_two(Wide(std::round(-400.0 / order)));
  if (kernel == nullptr || min(abs(leading(a.front())), abs(leading(a.back()))) < smallest_end)
    return false;
  const Wide b_size = largest_power(b);
  std::vector<double> den(a.size());
  std::vector<double> num(b.size());
  std::ranges::transform(a, den.begin(), [](const Long& x) { return lane(leading(x), 0); });
  std::ranges::transform(b, num.begin(),
                         [&](const Long& x) { return lane(leading(x) / b_size, 0); });
  kernel(den.data(), num.data(), den.data(), num.data());
  a.assign(den.begin(), den.end());
  b.assign(num.begin(), num.end());
  multiply(b, b_size);
  return true;
}

}  // namespace

double iterate(std::span<const double> num, std::span<const double> den, int order, int steps) {
  if (order < 2) throw std::invalid_argument("landen::iterate: the order must be at least 2");
  if (steps < 0) throw std::invalid_argument("landen::iterate: steps must not be negative");
  const detail::DefaultArithmetic arithmetic;
  const detail::Rows rows{detail::Quantity::whole_line, detail::one_row(num), detail::one_row(den)};
  if (const std::optional<Result> result = immediate_result(rows, 0)) return result->value;
  const int degree = degree_of(rows.den, 0);
  std::vector<Long> a = widened(rows.den, degree);
  std::vector<Long> b = widened(rows.num, degree - 2);

  const auto kernel = detail::find_step<double, INT_MAX>(degree, order, generated::Table());
  constexpr int largest_determinant = 7;
  if (steps > 0 && kernel == nullptr && detail::prime_factors(order).back() > largest_determinant) {
    return iterate_on_circle(a, b, order, steps);
  }
  const std::vector<int> parts =
      kernel != nullptr ? std::vector{order} : detail::prime_factors(order);
  for (int n = 0; n < steps; ++n) {
    for (const int part : parts) {
      const Wide shrink = 1.0 / largest_power(a);
      multiply(a, shrink);
      multiply(b, shrink);
      if (!try_kernel(kernel, order, a, b)) detail::looped_step(part, a, b);
    }
  }
  return lane(leading(b.back() * rough_reciprocal(a.back())), 0);
}

std::span<const KernelInfo> kernels() {
  static constexpr auto table = describe(generated::Table());
  return table;
}

}  // namespace landen
