// Looks at one row's degrees and limits, and says how to integrate it or why not to.
#pragma once

#include <optional>

#include "rows.hpp"

namespace landen::detail {

inline std::size_t position(const Numbers& numbers, std::size_t row, int power) {
  return row * numbers.stride + (numbers.size - 1 - power);
}

inline double value_at(const Numbers& numbers, std::size_t row, int power = 0) {
  return power < numbers.size ? numbers.value[position(numbers, row, power)] : 0;
}

/// The highest power whose coefficient may be other than zero, or -1.
int degree_of(const Numbers& numbers, std::size_t row);

/// It does not look for NaN, which no pass turns into a value. With `for_gradient`, it keeps odd
/// powers and a zero numerator, as both have derivatives.
Plan plan_row(const Rows& rows, std::size_t row, bool for_gradient = false);

/// The plan of `count` rows from `first`, if a glance shows that they all have the usual one.
std::optional<Plan> common_plan(const Rows& rows, std::size_t first, std::size_t count);

/// Plans `count` rows from `first`.
void plan_rows(const Rows& rows, std::size_t first, std::size_t count, Plan* plans);

/// The result of a row that is invalid, zero, or ruled out by its degrees. Every row without a plan
/// has one.
std::optional<Result> immediate_result(const Rows& rows, std::size_t row);

/// The result of a row whose degrees or poles allow no integral, unless it is invalid or zero.
Result result_without_integral(const Rows& rows, std::size_t row);

Result result_without_value(Status status);

/// Whether a row that doubles did not settle has numbers extreme enough to try without their
/// limits.
bool may_need_wide_exponents(const Rows& rows, std::size_t row, const Plan& plan, bool has_bound);

}  // namespace landen::detail
