// Takes each row up a ladder of precisions until one meets the tolerance, or shows that there is no
// integral. What is left gets an exact test of existence, and numbers without limits on exponents.
#pragma once

#include <span>

#include "rows.hpp"

namespace landen::detail {

/// Beyond this degree of the iterated integrand, or this order, a row is `inaccurate` without a
/// try.
inline constexpr int largest_degree = 1024;

/// Throws std::invalid_argument for options that make no sense.
void require_valid(const Options& options);

/// One result for each row.
void solve(const Rows& rows, const Options& options, std::span<Result> results);

}  // namespace landen::detail
