// Lets python_speed.py time the C++ batch on its own arrays, with the results' memory in place.
#include <chrono>
#include <vector>

#include <landen/landen.hpp>

extern "C" LANDEN_EXPORT double seconds_for_batch(int degree, std::size_t rows, const double* nums,
                                                  const double* dens) {
  std::vector<landen::Result> results(rows);
  const auto start = std::chrono::steady_clock::now();
  landen::integrate_batch(degree, {nums, rows * (degree - 1)}, {dens, rows * (degree + 1)},
                          results);
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}
