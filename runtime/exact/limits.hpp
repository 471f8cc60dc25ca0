// The limits on input. Each is checked before the work that it guards begins.
#pragma once

#include <cstddef>

namespace landen::exact::limits {

inline constexpr long degree = 4000;
inline constexpr long digits = 20'000'000;
/// Digits times (degree + 1), which the memory grows with.
inline constexpr double digits_times_degree = 2e8;

/// Bytes in an expression, a list or a row of a table.
inline constexpr std::size_t text_bytes = std::size_t{4} << 20;
inline constexpr int nesting = 500;
/// Decimal digits in a number, or in a coefficient formed from numbers.
inline constexpr long number_digits = 1'000'000;
/// Bits and terms in one expanded polynomial.
inline constexpr double polynomial_bits = 2e8;
inline constexpr double polynomial_terms = 1e5;
/// Bits written in all while an expression is expanded.
inline constexpr double expansion_bits = 2e10;
/// pi and square roots, where the root of an integer counts once for each prime in it.
inline constexpr int constants = 24;

inline constexpr int order = 1000;
inline constexpr int steps = 10'000;
/// Bits in all the iterates that are printed.
inline constexpr double iterate_bits = 2e8;

}  // namespace landen::exact::limits
