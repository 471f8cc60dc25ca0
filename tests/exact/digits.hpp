#pragma once

#include <landen/exact.hpp>

#include "tests/support/checks.hpp"

namespace landen::testing {

/// The status is ok, the truth is within the stated error, and that is one unit in digit `digits`.
inline ::testing::AssertionResult has_digits(const exact::Result& result, const Ball& truth,
                                             long digits = 20) {
  if (result.status != Status::ok) return ::testing::AssertionFailure() << result.message;
  const Ball error = parse_ball(result.error);
  const bool holds =
      (error - (parse_ball(result.value, 4 * digits + 256) - truth).abs()).sign() > 0;
  const bool is_tight =
      (truth.abs() * parse_ball("1.001e" + std::to_string(1 - digits)) - error).sign() > 0;
  return ::testing::AssertionResult(holds && is_tight)
         << result.value.substr(0, 60) << " ± " << result.error;
}

}  // namespace landen::testing
