// What many tests share: the effort dial, and the meaning of an honest result.
#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <vector>

#include "tests/support/families.hpp"
#include "tests/support/oracle.hpp"

namespace landen::testing {

using ::testing::HasSubstr;

/// LANDEN_EFFORT, 1 by default. It multiplies the cases in each property test.
inline double effort() {
  const char* setting = std::getenv("LANDEN_EFFORT");
  return setting != nullptr ? std::strtod(setting, nullptr) : 1;
}
inline int cases(int usual) { return std::max(1, static_cast<int>(usual * effort())); }

inline std::vector<InstructionSet> instruction_sets() {
  std::vector sets{InstructionSet::portable, InstructionSet::avx2, InstructionSet::avx512};
  std::erase_if(sets, [](InstructionSet set) { return !is_supported(set); });
  return sets;
}

/// Whether everything that the result claims is true. No truth means that there is no integral.
inline ::testing::AssertionResult is_honest(const Result& result, const std::optional<Ball>& truth,
                                            const Options& options = {}) {
  bool honest = false;
  if (!truth) {
    honest = result.status == Status::divergent ||
             (result.status == Status::inaccurate && std::isinf(result.error));
  } else if (result.status == Status::ok || result.status == Status::inaccurate) {
    const double tolerance = std::max(options.abs_tol, options.rel_tol * std::abs(result.value));
    honest = distance(result.value, *truth) <= result.error &&
             (result.status != Status::ok || result.error <= tolerance);
  }
  return ::testing::AssertionResult(honest)
         << to_string(result.status) << ", value " << result.value << ", error " << result.error
         << ", true error " << (truth ? distance(result.value, *truth) : HUGE_VAL);
}

/// Honest, and `ok`.
inline ::testing::AssertionResult is_right(const Result& result, const std::optional<Ball>& truth,
                                           const Options& options = {}) {
  const ::testing::AssertionResult honest = is_honest(result, truth, options);
  return ::testing::AssertionResult(honest && result.status == Status::ok) << honest.message();
}

inline Ball ball(double value) { return {Rational::from_double(value), 256}; }
inline Ball pi() { return Ball::pi(256); }

inline Ball apply(void (*function)(arb_ptr, arb_srcptr, slong), Ball x) {
  function(x.get(), x.get(), x.precision());
  return x;
}
inline Ball log_of(const Ball& x) { return apply(arb_log, x); }
inline Ball log_of(double x) { return log_of(ball(x)); }

inline Ball parse_ball(const std::string& decimal, slong precision = 256) {
  Ball value = Ball::zero(precision);
  EXPECT_EQ(arb_set_str(value.get(), decimal.c_str(), precision), 0) << decimal;
  return value;
}

/// The message of the std::invalid_argument that `action` throws.
template <class Action>
std::string refusal(Action action) {
  try {
    action();
  } catch (const std::invalid_argument& error) {
    return error.what();
  }
  return "(accepted)";
}

}  // namespace landen::testing
