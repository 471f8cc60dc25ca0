// Landen steps on the unit circle, and the enclosure that ends them.
//
// Once the constant term a0 of a exceeds the sum S of its other harmonics' moduli, a has no zero,
// and the mean of b/a is c = b0/a0 up to |b - ca| S / (a0 (a0 - S)).
#pragma once

#include <landen/detail/order_two.hpp>

#include "exact/integrals/attempt.hpp"

namespace landen::exact {

/// The mean over θ of the ratio of `Harmonics::of` num and den. It is not finite when the precision
/// did not last.
Ball circle_mean(detail::Shape shape, const Balls& den, const Balls& num, Effort& effort);

}  // namespace landen::exact
