#include "exact/integrals/decimal.hpp"

#include <fmt/format.h>

#include <cmath>
#include <numbers>

#include "support/flint/memory.hpp"

namespace landen::exact {
namespace {

using flint::Ball;
using flint::Integer;

constexpr double digits_per_bit = std::numbers::ln2 / std::numbers::ln10;

Ball times_power_of_ten(const Ball& x, slong power, slong precision) {
  const Ball factor = Ball(Integer(10), precision).pow(std::abs(power));
  return power >= 0 ? Ball(x.get(), precision) * factor : Ball(x.get(), precision) / factor;
}

// An e with bound <= 10^e, for a bound that is not zero.
slong decimal_ceiling(const flint::Magnitude& bound) {
  const auto bits = static_cast<double>(bound.exponent());
  // The constant, the product and the sum have five roundings of 2^-53, less than 1e-15 in all.
  return static_cast<slong>(std::ceil(bits * digits_per_bit + std::abs(bits) * 1e-15));
}

// `digits` begins with the digit of 10^exponent.
std::string place_point(std::string digits, slong exponent) {
  if (exponent < -5 || exponent >= std::ssize(digits)) {
    if (digits.size() > 1) digits.insert(1, ".");
    return fmt::format("{}e{}", digits, exponent);
  }
  if (exponent < 0) return "0." + std::string(-exponent - 1, '0') + digits;
  return exponent + 1 < std::ssize(digits) ? digits.insert(exponent + 1, ".") : digits;
}

}  // namespace

slong bits_for_digits(long digits) {
  return static_cast<slong>(static_cast<double>(digits) / digits_per_bit) + 16;
}

// The cast in `bits_for_digits` drops less than one bit.
long digits_for_bits(slong bits) {
  return std::lround((static_cast<double>(bits - 16) + 0.5) * digits_per_bit);
}

Decimal to_decimal(const Ball& x, long digits) {
  if (x.is_zero()) return {"0", "0"};
  if (x.sign() == 0) return {"0", fmt::format("1e{}", decimal_ceiling(x.upper_bound()))};
  const slong precision = bits_for_digits(digits) + 64;
  flint::require_memory_for_products(2, static_cast<double>(precision));
  // This is the exponent of the first digit, or a little less.
  auto exponent =
      static_cast<slong>(std::floor(static_cast<double>(x.exponent() - 1) * digits_per_bit - 1e-3));
  Ball scaled = times_power_of_ten(x.abs(), digits - 1 - exponent, precision);
  const Integer too_long = Integer(10).pow(digits);
  Integer nearest;
  for (;; ++exponent, scaled = scaled / 10) {
    arf_get_fmpz(nearest.get(), arb_midref(scaled.get()), ARF_RND_NEAR);
    if (nearest < too_long) break;
  }
  // The ball holds the rounding of the scaling, so this is the whole error, in the last digit.
  const flint::Magnitude distance = (scaled - Ball(nearest, precision)).upper_bound();
  const slong units = distance < flint::Magnitude::power_of_two(0) ? 0 : decimal_ceiling(distance);
  return {(x.sign() < 0 ? "-" : "") + place_point(nearest.str(), exponent),
          fmt::format("1e{}", exponent - digits + 1 + units)};
}

std::string roughly(const Ball& x) {
  std::string text = to_decimal(x, 8).value;
  if (text.find('.') == std::string::npos) return text;
  const std::size_t end = std::min(text.find('e'), text.size());
  std::size_t last = text.find_last_not_of('0', end - 1);
  if (text[last] == '.') --last;
  return text.erase(last + 1, end - last - 1);
}

}  // namespace landen::exact
