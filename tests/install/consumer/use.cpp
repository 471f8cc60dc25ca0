// Prints the table's pairs, and fails unless the runtime and its template form give π/√11.
#include <cmath>
#include <cstdio>
#include <landen/iterate.hpp>
#include <landen/landen.hpp>
#include <numbers>

int main() {
  for (const landen::KernelInfo& kernel : landen::kernels())
    std::printf("%d:%d\n", kernel.degree, kernel.order);
  const double truth = 1 / std::sqrt(11.0);
  const landen::Result result = landen::integrate({1}, {1, 4, 15});
  const auto limit = landen::iterate<2, 3, double>({1}, {1, 4, 15}, 6);
  return std::abs(result.value / std::numbers::pi - truth) < 1e-12 &&
                 std::abs(limit - truth) < 1e-12
             ? 0
             : 1;
}
