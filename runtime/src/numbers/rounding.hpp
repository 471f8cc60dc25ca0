// What the proofs assume of a floating-point type T, and the constants that follow from it.
//
// T is binary, rounds to nearest, and underflows gradually. It states its `digits`, and the
// `min_exponent` and `max_exponent` of its normal numbers. With u = 2^-digits and τ =
// 2^min_exponent, an operation errs by at most u times its result, and a product or quotient by at
// most uτ more.
#pragma once

#include <limits>

namespace landen::detail {

consteval double two_to_the(int exponent) {
  double power = 1;
  for (; exponent > 0; --exponent) power *= 2;
  for (; exponent < 0; ++exponent) power /= 2;
  return power;
}

template <class T>
inline constexpr double unit_roundoff = two_to_the(-T::digits);

/// At least (1 - u)^-n - 1: the relative error of n roundings in a row.
template <class T>
constexpr double error_of(int roundings) {
  const double sum = roundings * unit_roundoff<T>;
  return sum < 1 ? sum / (1 - sum) : std::numeric_limits<double>::infinity();
}

/// Sums, products and quotients of nonnegative numbers that rounded this often are, times this
/// factor, at least their exact values. The product with it and its conversion to T are counted
/// here, and so are up to 500 roundings in the constants, which are computed in double.
template <class T>
constexpr double rounded_up(int roundings) {
  return (1 + error_of<T>(roundings + 2)) * (1 + 0x1p-44);
}

/// log2 of ψ = τ/u^(K+1). In K words, underflow is negligible beside the rounding of a sum this
/// large.
template <class T, int K>
inline constexpr int underflow_level = T::min_exponent + (K + 1) * T::digits;

/// ψ.
template <class T, int K>
T least_sum() {
  return power_of_two(T(underflow_level<T, K>));
}

/// φ ≥ √(ψ/u). Added to every size, it makes each product of two sizes at least ψ/u.
template <class T, int K>
T least_size() {
  constexpr int half = (underflow_level<T, K> + T::digits) / 2;
  static_assert(half < 0, "the exponents are too few for this many words");
  return power_of_two(T(half));
}

}  // namespace landen::detail
