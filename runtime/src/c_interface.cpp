#include <landen/landen.h>

#include <cstdint>
#include <stdexcept>
#include <vector>

#include <landen/landen.hpp>

namespace {

using landen::Options;
using landen::Result;
using landen::Status;

static_assert(LANDEN_OK == static_cast<int>(Status::ok) &&
              LANDEN_INACCURATE == static_cast<int>(Status::inaccurate) &&
              LANDEN_DIVERGENT == static_cast<int>(Status::divergent) &&
              LANDEN_INVALID == static_cast<int>(Status::invalid));

std::span<const double> table(const double* values, std::size_t rows, std::size_t columns) {
  if (columns != 0 && rows != 0 &&
      (values == nullptr || rows > PTRDIFF_MAX / sizeof(double) / columns)) {
    throw std::invalid_argument("no such array");
  }
  return {values, rows * columns};
}

landen::Time time_of(int discrete) {
  return discrete != 0 ? landen::Time::discrete : landen::Time::continuous;
}

// Calls solve(options, results) and copies the results out.
template <class Solve>
int guarded(const landen_options* options, landen_result* out, std::size_t rows,
            Solve solve) noexcept {
  if (out == nullptr && rows != 0) return LANDEN_BAD_ARGUMENT;
  try {
    Result single{};
    std::vector<Result> many(rows == 1 ? 0 : rows);
    const std::span<Result> results = rows == 1 ? std::span(&single, 1) : std::span(many);
    solve(options != nullptr ? Options{options->rel_tol, options->abs_tol, options->threads}
                             : Options{},
          results);
    for (const auto& [value, error, steps, status] : results) {
      *out++ = {value, error, steps, static_cast<int>(status)};
    }
    return LANDEN_SUCCESS;
  } catch (const std::logic_error&) {
    return LANDEN_BAD_ARGUMENT;
  } catch (...) {
    return LANDEN_NO_RESOURCES;
  }
}

}  // namespace

int landen_integrate(const double* num, size_t num_size, const double* den, size_t den_size,
                     double from, double to, const landen_options* options, landen_result* result) {
  return guarded(options, result, 1, [&](const Options& chosen, std::span<Result> out) {
    out[0] = landen::integrate(table(num, 1, num_size), table(den, 1, den_size), from, to, chosen);
  });
}

int landen_integrate_batch(int degree, size_t rows, const double* nums, const double* dens,
                           double from, double to, const landen_options* options,
                           landen_result* results) {
  return guarded(options, results, rows, [&](const Options& chosen, std::span<Result> out) {
    const auto size = static_cast<size_t>(degree);
    landen::integrate_batch(degree, table(nums, rows, size - 1), table(dens, rows, size + 1),
                            {from}, {to}, out, chosen);
  });
}

int landen_h2_norm(const double* num, size_t num_size, const double* den, size_t den_size,
                   int discrete, const landen_options* options, landen_result* result) {
  return guarded(options, result, 1, [&](const Options& chosen, std::span<Result> out) {
    out[0] = landen::h2_norm(table(num, 1, num_size), table(den, 1, den_size), time_of(discrete),
                             chosen);
  });
}

int landen_h2_norm_batch(int order, size_t rows, const double* nums, const double* dens,
                         int discrete, const landen_options* options, landen_result* results) {
  return guarded(options, results, rows, [&](const Options& chosen, std::span<Result> out) {
    const size_t size = static_cast<size_t>(order) + 1;
    landen::h2_norm_batch(order, table(nums, rows, size), table(dens, rows, size), out,
                          time_of(discrete), chosen);
  });
}
