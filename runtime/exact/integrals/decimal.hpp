// Decimals from balls.
#pragma once

#include <string>

#include "support/flint/ball.hpp"

namespace landen::exact {

struct Decimal {
  std::string value;
  std::string error;  ///< Bounds the distance from `value` to every point of the ball.
};

/// The bits that make this many digits certain, with some to spare for rounding them.
slong bits_for_digits(long digits);
long digits_for_bits(slong bits);

/// For a finite ball. It is "0" if the ball holds zero, and otherwise has `digits` digits.
Decimal to_decimal(const flint::Ball& x, long digits);

/// A few digits for a message, without trailing zeros.
std::string roughly(const flint::Ball& x);

}  // namespace landen::exact
