// A double-double with an exponent of its own, which neither overflows nor underflows. It offers
// the operations of `Lanes`, as a vector of one.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "numbers/double_double.hpp"

namespace landen::detail {

/// (high + low) * 2^exponent as plain data, to pass between code for different instruction sets.
struct WideParts {
  double high;
  double low;
  double exponent;
};

inline constexpr WideParts pi_parts{0x1.921fb54442d18p1, 0x1.1a62633145c07p-53, 0};

class Wide {
  using Digits = DoubleDouble<double>;

 public:
  using Mask = bool;
  static constexpr int width = 1;

  Wide() = default;
  Wide(double value) : Wide(Digits(value), 0) {}
  explicit Wide(const WideParts& parts)
      : Wide({parts.high, parts.low}, static_cast<std::int64_t>(parts.exponent)) {}

  template <class Value>
  static Wide gather(Value value) {
    return value(0);
  }

  /// With `high` between 1/2 and 1.
  WideParts parts() const {
    Wide copy = *this;
    copy.recentre();
    return {copy.digits_.high, copy.digits_.low, static_cast<double>(copy.exponent_)};
  }
  double to_double() const { return shift(digits_.high, exponent_); }
  friend double lane(const Wide& x, int /*index*/) { return x.to_double(); }

  friend Wide operator+(const Wide& x, const Wide& y) {
    if (x.exponent_ == y.exponent_) return {normalized(x.digits_ + y.digits_), x.exponent_};
    if (x.digits_.high == 0) return y;
    if (y.digits_.high == 0) return x;
    const std::int64_t top = std::max(x.exponent_, y.exponent_);
    return {normalized(x.digits_at(top) + y.digits_at(top)), top};
  }
  friend Wide operator-(const Wide& x) { return {-x.digits_, x.exponent_}; }
  friend Wide operator-(const Wide& x, const Wide& y) { return x + -y; }
  friend Wide operator*(const Wide& x, const Wide& y) {
    return {normalized(x.digits_ * y.digits_), x.exponent_ + y.exponent_};
  }
  friend Wide operator/(const Wide& x, const Wide& y) {
    return {x.digits_ / y.digits_, x.exponent_ - y.exponent_};
  }
  friend bool operator<(const Wide& x, const Wide& y) { return (x - y).digits_.high < 0; }
  friend bool operator<=(const Wide& x, const Wide& y) { return (x - y).digits_.high <= 0; }

  friend Wide select(bool mask, const Wide& x, const Wide& y) { return mask ? x : y; }
  friend Wide max(const Wide& x, const Wide& y) { return y < x ? x : y; }
  friend Wide abs(const Wide& x) { return x.digits_.high < 0 ? -x : x; }
  friend Wide sqrt(const Wide& x) {
    if (x.digits_.high == 0) return x;
    const std::int64_t half = x.exponent_ / 2;
    const Wide guess(Digits(std::sqrt(x.digits_at(2 * half).high)), half);
    return (guess + x / guess) * 0.5;
  }

  /// Zero for zero, inf and NaN, which no scale can help.
  friend Wide rough_log2(const Wide& x) {
    if (!std::isnormal(x.digits_.high)) return 0.0;
    return std::log2(std::abs(x.digits_.high)) + static_cast<double>(x.exponent_);
  }
  friend Wide nearest_integer(const Wide& x) { return std::round(x.to_double()); }
  friend Wide power_of_two(const Wide& x) { return {Digits(1.0), std::llround(x.to_double())}; }

 private:
  // The digits drift within 2^±200 before the exponent moves, so most sums need no alignment.
  Wide(Digits digits, std::int64_t exponent) : digits_(digits), exponent_(exponent) {
    const double size = std::abs(digits.high);
    if (!(size > 0x1p-200 && size < 0x1p200) || exponent_ < vanishing) recentre();
  }

  void recentre() {
    if (exponent_ < vanishing) digits_ = 0.0;
    if (digits_.high == 0 || !std::isfinite(digits_.high)) {
      exponent_ = 0;
      return;
    }
    const std::int64_t exponent = exponent_ + std::ilogb(digits_.high) + 1;
    digits_ = digits_at(exponent);
    exponent_ = exponent;
  }

  Digits digits_at(std::int64_t exponent) const {
    return {shift(digits_.high, exponent_ - exponent), shift(digits_.low, exponent_ - exponent)};
  }
  static double shift(double value, std::int64_t bits) {
    return std::ldexp(value, static_cast<int>(std::clamp<std::int64_t>(bits, -4000, 4000)));
  }

  // A coefficient that squares at every step would soon overflow any exponent.
  static constexpr std::int64_t vanishing = -(std::int64_t{1} << 40);

  Digits digits_;
  std::int64_t exponent_;
};

inline bool any(bool mask) { return mask; }
inline bool lane(bool mask, int /*index*/) { return mask; }

}  // namespace landen::detail
