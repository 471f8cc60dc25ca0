// Real numbers as the quick path holds them: about 31 digits, and a radius for the rest.
#pragma once

#include <string_view>

namespace landen::flint {
class Ball;
}

namespace landen::exact {

/// The number is within `radius` of high + low. With a NaN for `high`, nothing is known.
struct Enclosure {
  double high;
  double low = 0;
  double radius = 0;

  bool operator==(const Enclosure&) const = default;
};

Enclosure to_enclosure(const flint::Ball& ball);
flint::Ball to_ball(const Enclosure& x, long bits);

/// For text such as "-12.5e3", "1/3" or "inf". Empty text is zero. Nothing is known of other text,
/// nor where the last digit stands beyond 1e±270.
Enclosure enclose_decimal(std::string_view text);

}  // namespace landen::exact
