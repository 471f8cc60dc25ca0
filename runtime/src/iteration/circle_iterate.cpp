#include "iteration/circle_iterate.hpp"

#include <complex>
#include <numbers>

#include <landen/detail/any_order.hpp>

#include "integrals/weights.hpp"

namespace landen::detail {
namespace {

using Complex = std::complex<double>;

// Harmonics -n to n.
using Series = std::vector<Complex>;

// The series of f, and what it was divided by to fit in doubles.
std::pair<Series, Wide> on_circle(const std::vector<Long>& f) {
  const int n = static_cast<int>(f.size()) / 2;
  std::vector<Long> parts(f.size(), 0.0);
  for_each_circle_term<Long>({2 * n, 1}, [&](int to, int from, const Long& weight) {
    parts[to] = parts[to] + weight * f[2 * n - from];
  });
  Wide size = 0.0;
  for (const Long& part : parts) size = size + abs(leading(part));
  if (size <= 0.0) size = 1.0;
  const auto shrunk = [&](int index) { return lane(leading(parts[index]) / size, 0); };
  Series series(f.size());
  for (int k = 0; k <= n; ++k) {
    series[n + k] = {shrunk(k), k == 0 ? 0 : shrunk(n + k)};
    series[n - k] = std::conj(series[n + k]);
  }
  return {series, size};
}

// Every `stride`-th harmonic of the product.
Series product(const Series& f, const Series& g, std::ptrdiff_t stride) {
  const std::ptrdiff_t middle = std::ssize(f) / 2 + std::ssize(g) / 2;
  const std::ptrdiff_t top = middle / stride;
  Series result(2 * top + 1);
  for (std::ptrdiff_t k = -top; k <= top; ++k) {
    for (std::ptrdiff_t i = 0; i < std::ssize(f); ++i) {
      const std::ptrdiff_t j = middle + k * stride - i;
      if (0 <= j && j < std::ssize(g)) result[top + k] += f[i] * g[j];
    }
  }
  return result;
}

void divide(Series& f, double divisor) {
  for (Complex& harmonic : f) harmonic /= divisor;
}

void prime_step(int prime, Series& a, Series& b) {
  // In golden-ratio order the rotations stay evenly spread, so no partial product grows large.
  const auto jump = static_cast<std::ptrdiff_t>(prime / std::numbers::phi);
  const std::ptrdiff_t n = std::ssize(a) / 2;
  Series others{1};
  for (std::ptrdiff_t turn = jump; turn != 0; turn = (turn + jump) % prime) {
    Series rotated = a;
    for (std::ptrdiff_t k = -n; k <= n; ++k) {
      rotated[n + k] *=
          std::polar(1.0, 2 * std::numbers::pi * static_cast<double>(k * turn % prime) / prime);
    }
    others = product(rotated, others, 1);
    divide(others, others[others.size() / 2].real());
  }
  a = product(a, others, prime);
  b = product(b, others, prime);
  divide(b, a[n].real());
  divide(a, a[n].real());
}

// x = 0 is θ = π.
double at_origin(const Series& f) {
  double sum = 0;
  for (std::size_t k = 0; k < f.size(); ++k)
    sum += (k + f.size() / 2) % 2 == 0 ? f[k].real() : -f[k].real();
  return sum;
}

}  // namespace

double iterate_on_circle(const std::vector<Long>& a, const std::vector<Long>& b, int order,
                         int steps) {
  auto [den, den_size] = on_circle(a);
  auto [num, num_size] = on_circle(b);
  for (int n = 0; n < steps; ++n) {
    for (const int prime : prime_factors(order)) prime_step(prime, den, num);
  }
  return lane(num_size / den_size * (4 * at_origin(num) / at_origin(den)), 0);
}

}  // namespace landen::detail
