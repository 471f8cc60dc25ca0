// A double with an exponent of its own. It rounds exactly as a double does, with room for any
// exponent that a pass can reach.
#pragma once

#include <algorithm>
#include <cmath>
#include <utility>

#include "numbers/single_lane.hpp"

namespace landen::detail {

class Wide : public SingleLane<Wide> {
 public:
  static constexpr int digits = 53;
  static constexpr int min_exponent = -(1 << 29);
  static constexpr int max_exponent = 1 << 29;
  static constexpr bool has_fma = true;

  Wide() = default;
  Wide(double value) : Wide(value, 0) {}

  /// The nearest double.
  friend double lane(Wide x, int /*index*/) {
    return std::ldexp(x.digits_, std::clamp(x.blocks_, -8, 8) * block_bits);
  }

  // Inlined, these would make a pass a megabyte of code, and a product could be fused into a sum.
  [[gnu::noinline]] friend Wide operator+(Wide x, Wide y) {
    if (x.blocks_ == y.blocks_) return {x.digits_ + y.digits_, x.blocks_};
    const auto [small, large] = x.blocks_ < y.blocks_ ? std::pair(x, y) : std::pair(y, x);
    if (large.blocks_ - small.blocks_ > 1) return large;
    return {large.digits_ + small.digits_ * (1 / block), large.blocks_};
  }
  friend Wide operator-(Wide x) {
    x.digits_ = -x.digits_;
    return x;
  }
  friend Wide operator-(Wide x, Wide y) { return x + -y; }
  [[gnu::noinline]] friend Wide operator*(Wide x, Wide y) {
    return {x.digits_ * y.digits_, x.blocks_ + y.blocks_};
  }
  [[gnu::noinline]] friend Wide fused(Wide x, Wide y, Wide z) {
    const int blocks = x.blocks_ + y.blocks_;
    const int above = z.blocks_ - blocks;
    if (!std::isnormal(x.digits_ * y.digits_) || !std::isnormal(z.digits_) || above > 1)
      return x * y + z;
    // Far below the product, only the sign of z can matter.
    const double factor = above == 1 ? block : above == 0 ? 1 : above == -1 ? 1 / block : 0;
    const double term = above < -1 ? std::copysign(0x1p-768, z.digits_) : z.digits_ * factor;
    return {std::fma(x.digits_, y.digits_, term), blocks};
  }
  friend Wide operator/(Wide x, Wide y) { return {x.digits_ / y.digits_, x.blocks_ - y.blocks_}; }
  friend bool operator<(Wide x, Wide y) { return (x - y).digits_ < 0; }
  friend bool operator<=(Wide x, Wide y) { return (x - y).digits_ <= 0; }

  friend Wide abs(Wide x) { return x.digits_ < 0 ? -x : x; }
  friend Wide sqrt(Wide x) {
    return {std::sqrt(x.blocks_ % 2 == 0 ? x.digits_ : x.digits_ * block), x.blocks_ >> 1};
  }
  [[gnu::noinline]] friend Wide exponent(Wide x) {
    if (!std::isnormal(x.digits_)) return x.digits_ == 0 ? min_exponent - 1 : max_exponent + 1;
    return std::ilogb(x.digits_) + static_cast<double>(x.blocks_) * block_bits;
  }
  friend Wide nearest_integer(Wide x) { return std::nearbyint(lane(x, 0)); }
  [[gnu::noinline]] friend Wide power_of_two(Wide x) {
    const auto bits = static_cast<int>(std::fmax(std::fmin(lane(x, 0), 0x1p30), -0x1p30));
    return {std::ldexp(1.0, bits % block_bits), bits / block_bits};
  }

 private:
  static constexpr int block_bits = 512;
  static constexpr double block = 0x1p512;
  // Twice the stated range, so that what vanishes is far below the assumed error of underflow.
  static constexpr int most_blocks = 2 * (max_exponent / block_bits);

  // The digits stay within 2^±256, so most sums need no alignment, and none underflows.
  Wide(double value, int blocks) : digits_(value), blocks_(blocks) {
    const double size = std::abs(value);
    if (!(size >= 0x1p-256 && size < 0x1p256) || std::abs(blocks) > most_blocks) recentre();
  }

  // Zero gets fewer blocks than any number, and inf and NaN more, as a sum keeps the larger.
  [[gnu::cold, gnu::noinline]] void recentre() {
    if (std::isfinite(digits_) && digits_ != 0) {
      for (; std::abs(digits_) < 0x1p-256; --blocks_) digits_ *= block;
      for (; std::abs(digits_) >= 0x1p256; ++blocks_) digits_ /= block;
      if (std::abs(blocks_) <= most_blocks) return;
      digits_ *= blocks_ < 0 ? 0 : HUGE_VAL;
    }
    blocks_ = (digits_ == 0 ? -2 : 2) * most_blocks;
  }

  double digits_;
  int blocks_;
};

}  // namespace landen::detail
