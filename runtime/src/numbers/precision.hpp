// What generic code needs to know of a working type: lanes of doubles, lanes of double-doubles, or
// Wide. Each has a `Plain` type, in which sizes and error bounds are computed.
#pragma once

#include "numbers/double_double.hpp"
#include "numbers/wide.hpp"

namespace landen::detail {

using std::abs;
using std::max;

template <class T>
inline constexpr bool has_unlimited_range = std::is_same_v<T, Wide>;

template <class T>
struct Precision {
  using Plain = T;
  static constexpr bool is_double = !has_unlimited_range<T>;

  static Plain rounded(const T& x) { return x; }
  static T tidy(const T& x) { return x; }
  static T times_power_of_two(const T& x, const Plain& factor) { return x * factor; }
  /// A double drops the low part, which is below its rounding.
  static T sum_of(const Plain& high, const Plain& low) { return is_double ? high : high + low; }
};

template <class T>
struct Precision<DoubleDouble<T>> {
  using Work = DoubleDouble<T>;
  using Plain = T;
  static constexpr bool is_double = false;

  /// For a tidy x.
  static Plain rounded(const Work& x) { return x.high; }
  static Work tidy(const Work& x) { return normalized(x); }
  static Work times_power_of_two(const Work& x, const Plain& factor) { return scaled(x, factor); }
  static Work sum_of(const Plain& high, const Plain& low) { return {high, low}; }
};

template <class Work>
using Plain = typename Precision<Work>::Plain;

/// Bounds the error of one operation on tidy operands, relative to their sizes.
template <class Work>
inline constexpr double roundoff = Precision<Work>::is_double ? 0x1p-53 : 0x1p-102;

template <class Work>
Work from_parts(const WideParts& parts) {
  using P = Precision<Work>;
  return P::times_power_of_two(P::sum_of(parts.high, parts.low),
                               power_of_two(Plain<Work>(parts.exponent)));
}

}  // namespace landen::detail
