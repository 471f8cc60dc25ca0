// Unevaluated sums of two doubles, or of two vectors of them: about 31 digits.
#pragma once

#include "numbers/inline.hpp"

namespace landen::detail {

#if defined(__FMA__) || defined(__ARM_FEATURE_FMA) || defined(__FP_FAST_FMA)
#define LANDEN_HAS_FMA 1
#else
#define LANDEN_HAS_FMA 0
#endif

inline double fused(double x, double y, double z) { return __builtin_fma(x, y, z); }

/// + and * leave `low` as it falls, so their error is relative to the operands rather than to the
/// result, which is all that the error bound assumes. `normalized` tidies up between steps.
template <class T>
struct DoubleDouble {
  T high;
  T low;

  DoubleDouble() = default;
  LANDEN_INLINE DoubleDouble(double value) : high(value), low(0.0) {}
  LANDEN_INLINE DoubleDouble(T high_part, T low_part) : high(high_part), low(low_part) {}

  /// Knuth's error-free sum.
  LANDEN_INLINE static DoubleDouble exact_sum(T x, T y) {
    const T sum = x + y;
    const T part = sum - x;
    return {sum, (x - (sum - part)) + (y - part)};
  }

  LANDEN_INLINE static DoubleDouble exact_product(T x, T y) {
#if LANDEN_HAS_FMA
    // A plain x * y could be fused into a later sum, which would no longer match the remainder.
    const T product = fused(x, y, T(0.0));
    return {product, fused(x, y, -product)};
#else
    // Dekker's product, on halves of 26 bits.
    const T product = x * y;
    const T x_spread = x * T(0x1p27 + 1);
    const T y_spread = y * T(0x1p27 + 1);
    const T x1 = x_spread - (x_spread - x);
    const T y1 = y_spread - (y_spread - y);
    const T x2 = x - x1;
    const T y2 = y - y1;
    return {product, ((x1 * y1 - product) + x1 * y2 + x2 * y1) + x2 * y2};
#endif
  }

  LANDEN_INLINE friend DoubleDouble operator+(DoubleDouble x, DoubleDouble y) {
    const DoubleDouble sum = exact_sum(x.high, y.high);
    return {sum.high, x.low + (sum.low + y.low)};
  }
  LANDEN_INLINE friend DoubleDouble operator-(DoubleDouble x, DoubleDouble y) {
    const T difference = x.high - y.high;
    const T part = difference - x.high;
    return {difference, x.low + (((x.high - (difference - part)) - (y.high + part)) - y.low)};
  }
  LANDEN_INLINE friend DoubleDouble operator*(DoubleDouble x, DoubleDouble y) {
    const DoubleDouble product = exact_product(x.high, y.high);
    return {product.high, product.low + x.high * y.low + x.low * y.high};
  }
  LANDEN_INLINE friend DoubleDouble operator*(double x, DoubleDouble y) {
    const DoubleDouble product = exact_product(T(x), y.high);
    return {product.high, product.low + T(x) * y.low};
  }
  friend DoubleDouble operator-(DoubleDouble x) { return {-x.high, -x.low}; }
  /// For a normalized y.
  friend DoubleDouble operator/(DoubleDouble x, DoubleDouble y) {
    const T first = (x.high + x.low) / y.high;
    const DoubleDouble rest = x - y * DoubleDouble(first, T(0.0));
    return exact_sum(first, (rest.high + rest.low) / y.high);
  }

  friend DoubleDouble normalized(DoubleDouble x) { return exact_sum(x.high, x.low); }
  /// Exact when the factor is a power of two.
  friend DoubleDouble scaled(DoubleDouble x, T factor) { return {x.high * factor, x.low * factor}; }
  template <class Mask>
  friend DoubleDouble select(Mask mask, DoubleDouble x, DoubleDouble y) {
    return {select(mask, x.high, y.high), select(mask, x.low, y.low)};
  }
};

}  // namespace landen::detail
