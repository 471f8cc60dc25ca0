#include "exact/quick/enclosure.hpp"

#include <array>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <limits>

#include "exact/text/characters.hpp"
#include "support/flint/ball.hpp"

namespace landen::exact {
namespace {

using flint::Ball;
using flint::Integer;

constexpr Enclosure unknown{std::numeric_limits<double>::quiet_NaN()};
constexpr slong precision = 192;

// Within this, even the radius of a power is a normal number.
constexpr int largest_power = 270;

const Enclosure& power_of_ten(long exponent) {
  static const auto table = [] {
    std::array<Enclosure, 2 * largest_power + 1> powers{};
    Ball power(Integer(1), precision);
    for (int e = 0; e <= largest_power; ++e, power = power * 10) {
      powers[largest_power + e] = to_enclosure(power);
      powers[largest_power - e] = to_enclosure(1 / power);
    }
    return powers;
  }();
  return table[largest_power + exponent];
}

// (head + tail) 10^exponent, with the first 19 digits in the head, and the tail below 1.
struct Digits {
  std::uint64_t head = 0;
  double tail = 0;
  long exponent = 0;
};

// Returns false unless all of the text is an unsigned decimal.
bool read_digits(std::string_view text, Digits& digits) {
  constexpr std::uint64_t full = 1'000'000'000'000'000'000;
  std::uint64_t rest = 0;
  std::uint64_t rest_unit = 1;
  bool has_point = false;
  std::size_t at = 0;
  for (; at < text.size(); ++at) {
    const auto digit = static_cast<unsigned>(text[at] - '0');
    if (digit > 9) {
      if (text[at] != '.' || has_point) break;
      has_point = true;
    } else if (digits.head < full) {
      digits.head = digits.head * 10 + digit;
      digits.exponent -= has_point ? 1 : 0;
    } else {
      digits.exponent += has_point ? 0 : 1;
      if (rest_unit == full) {
        rest |= digit != 0 ? 1 : 0;  // So that the tail is zero only if it truly is.
        continue;
      }
      rest = rest * 10 + digit;
      rest_unit *= 10;
    }
  }
  if (rest != 0) digits.tail = static_cast<double>(rest) / static_cast<double>(rest_unit);
  if (at == (has_point ? 1U : 0U)) return false;
  if (at == text.size()) return true;
  if (text[at] != 'e' && text[at] != 'E') return false;
  text.remove_prefix(at + 1);
  if (text.size() > 1 && text[0] == '+' && is_digit(text[1])) text.remove_prefix(1);
  int stated = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), stated);
  digits.exponent += stated;
  return error == std::errc() && end == text.data() + text.size();
}

Enclosure enclose(Digits digits) {
  if (digits.head == 0) return {0};
  // A whole number such as 2.0 must be exact, since it may be an exponent.
  for (; digits.exponent < 0 && digits.head % 10 == 0 && digits.tail == 0; ++digits.exponent)
    digits.head /= 10;
  if (digits.exponent < -largest_power || digits.exponent > largest_power) return unknown;
  const Enclosure& power = power_of_ten(digits.exponent);
  const auto lead = static_cast<double>(digits.head);
  const auto lost = static_cast<std::int64_t>(digits.head - static_cast<std::uint64_t>(lead));
  const double rest = static_cast<double>(lost) + digits.tail;
  const double product = lead * power.high;
  const double low = std::fma(lead, power.high, -product) + (lead * power.low + rest * power.high);
  const double high = product + low;
  // With u = 2^-53, the rest and the power's low part are each within 1.01u of their leads. In
  // units of u² times the product, these are then lost: 1 in the power, 1 in the rest, 1 in the
  // product of the two that is left out, 1 in each small product, 2 and 3 in the two sums, and less
  // than 1 in the tail and in all the factors of 1.01. That makes 11.
  const bool is_exact = lost == 0 && digits.tail == 0 && power.low == 0 && power.radius == 0;
  return {high, low - (high - product), is_exact ? 0 : product * (11 * 0x1p-106)};
}

Enclosure enclose_fraction(std::string_view top, std::string_view bottom) {
  for (const std::string_view part : {top, bottom}) {
    if (part.empty() || part.size() > largest_power || !std::ranges::all_of(part, is_digit))
      return unknown;
  }
  return to_enclosure(Ball(Integer::parse(std::string(top)), precision) /
                      Ball(Integer::parse(std::string(bottom)), precision));
}

Enclosure enclose_unsigned(std::string_view text) {
  if (Digits digits; read_digits(text, digits)) return enclose(digits);
  if (text == "inf") return {std::numeric_limits<double>::infinity()};
  const std::size_t slash = text.find('/');
  if (slash == std::string_view::npos) return unknown;
  return enclose_fraction(text.substr(0, slash), text.substr(slash + 1));
}

}  // namespace

Enclosure to_enclosure(const Ball& ball) {
  Ball rest = ball;
  double parts[2];
  for (double& part : parts) {
    part = rest.to_double();
    if (!rest.is_finite() || !std::isfinite(part)) return unknown;
    Ball taken;
    arb_set_d(taken.get(), part);
    rest = rest - taken;
  }
  return {parts[0], parts[1], mag_get_d(rest.upper_bound().get())};
}

Ball to_ball(const Enclosure& x, long bits) {
  if (!std::isfinite(x.high + x.low + x.radius)) return Ball::unknown();
  Ball parts[2] = {Ball::zero(bits), Ball::zero(bits)};
  arb_set_d(parts[0].get(), x.high);
  arb_set_d(parts[1].get(), x.low);
  mag_set_d(arb_radref(parts[0].get()), x.radius);
  return parts[0] + parts[1];
}

Enclosure enclose_decimal(std::string_view text) {
  if (text.empty()) return {0};
  if (text[0] != '-') return enclose_unsigned(text);
  const Enclosure size = enclose_unsigned(text.substr(1));
  return {-size.high, -size.low, size.radius};
}

}  // namespace landen::exact
