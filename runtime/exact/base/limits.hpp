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
/// pi, angles, exponentials and square roots. The root of an integer counts for each of its primes.
inline constexpr int constants = 24;

/// For state space: the order, the bits in a matrix's common denominator, and the estimated
/// nanoseconds and bits of the exact conversion.
inline constexpr std::size_t states = 300;
inline constexpr long matrix_entry_bits = 100'000;
inline constexpr double conversion_work = 6e10;
inline constexpr double conversion_bits = 1e10;
inline constexpr const char* beyond_state_space = "a Lyapunov solver is the tool for such a system";
/// Estimated nanoseconds for one run of a stability table.
inline constexpr double table_work = 3e10;
/// Samples of an impulse response, times their bits.
inline constexpr double response_bits = 1e9;
/// For a band, where the response is longer than that.
inline constexpr long band_order = 400;

/// With cos, sin or exp: a real exponent, and the denominator's degree.
inline constexpr long largest_exponent = 1'000'000'000'000;
inline constexpr long fourier_degree = 200;
inline constexpr long fourier_digits_times_degree = 400'000;
/// Exponentials in a sum, and pairs of them in a product.
inline constexpr std::size_t waves = 1000;
inline constexpr std::size_t wave_products = 100'000;

/// For a closed form: the order of a table, the size of a system, and the bits in a coefficient.
inline constexpr long closed_form_order = 200;
inline constexpr std::size_t closed_form_states = 16;
inline constexpr std::size_t closed_form_pairs = 64;
inline constexpr double closed_form_bits = 100'000;
/// In a denominator: the lesser of its symbols, and its different coefficients that hold any.
inline constexpr long free_coefficients = 10;
inline constexpr long free_discrete_coefficients = 7;
/// Estimated nanoseconds in all, and for one step, which cannot be interrupted.
inline constexpr double closed_form_work = 4e9;
inline constexpr double closed_form_step = 5e8;

inline constexpr int order = 1000;
inline constexpr int steps = 10'000;
/// Bits in all the iterates that are printed.
inline constexpr double iterate_bits = 2e8;

}  // namespace landen::exact::limits
