// Takes each row up a ladder of passes until one meets the tolerance: double, double-double, and
// then, one row at a time, exact tests of existence and a pass without limits on exponents.
#pragma once

#include <span>

#include "pass/task.hpp"

namespace landen::detail {

/// Beyond this degree of the iterated integrand, a row is `inaccurate` without a try.
inline constexpr int largest_degree = 1024;

/// Throws std::invalid_argument for options that make no sense.
void require_valid(const Options& options);

/// One result for each row.
void solve(const Rows& rows, const Options& options, std::span<Result> results);

}  // namespace landen::detail
