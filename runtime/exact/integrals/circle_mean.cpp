#include "exact/integrals/circle_mean.hpp"

#include <algorithm>
#include <optional>

#include "exact/integrals/harmonics.hpp"

namespace landen::exact {
namespace {

Magnitude divided(const Magnitude& x, const Magnitude& lower_bound) {
  return flint::apply(mag_div, x, lower_bound);
}

// The enclosure, if a is positive and another step would not improve it enough.
std::optional<Ball> read_off(const Harmonics& a, const Harmonics& b, const Effort& effort) {
  Magnitude a0;
  mag_set_fmpz_lower(a0.get(), a.real[0].get());
  // At every θ, |a| is at least its constant term less the other harmonics and the error.
  const Magnitude least = flint::apply(mag_sub_lower, a0, a.swing + a.error);
  if (mag_is_zero(least.get()) != 0) return std::nullopt;

  const Magnitude mean = divided(Magnitude::of(b.real[0]), a0);
  // Bounds |b/a| at every θ, with or without the errors.
  const Magnitude height = divided(b.norm() + b.error, least);
  // b - mean·a has mean zero, so only 1/a - 1/a0 = (a0 - a)/(a0·a) weighs it.
  const Magnitude truncation = divided(divided((b.swing + mean * a.swing) * a.swing, a0), least);
  // For errors e and f, (b + f)/(a + e) - b/a = (f - e·b/a)/(a + e).
  const Magnitude rounding = divided(b.error + height * a.error, least);
  // Exact coefficients have no rounding to stop at, and their mean may be zero.
  const Magnitude enough =
      rounding + (mean << (-effort.accuracy - 4)) + (height << -effort.precision);
  if (enough < truncation) return std::nullopt;

  Ball value = Ball(b.real[0], effort.precision) / Ball(a.real[0], effort.precision);
  value.widen(truncation + rounding);
  return value << (b.exponent - a.exponent);
}

}  // namespace

Ball circle_mean(detail::Shape shape, const Balls& den, const Balls& num, Effort& effort) {
  if (!std::ranges::all_of(den, &Ball::is_finite) || !std::ranges::all_of(num, &Ball::is_finite)) {
    return Ball::unknown();
  }
  if (!effort.afford_time(Harmonics::time_for(den.size(), shape.stride(), effort.precision)))
    return Ball::unknown();
  const auto report = [&] { effort.report(); };
  Harmonics a = Harmonics::of(den, shape.stride(), effort.precision, report);
  Harmonics b = Harmonics::of(num, shape.stride(), effort.precision, report);
  Harmonics next_a;
  Harmonics next_b;
  for (bool stepped = false;; stepped = true) {
    // After a step, a is a product of two values of one sign, unless it has a zero.
    if ((stepped && a.real[0].sign() <= 0) || !(a.error < Magnitude::of(a.real[0]))) break;
    if (std::optional<Ball> mean = read_off(a, b, effort)) return *std::move(mean);
    if (!effort.take_step(2 * a.real.size())) break;
    b.exponent -= std::exchange(a.exponent, 0);
    graeffe_product(next_a, a, a);
    report();
    graeffe_product(next_b, b, a);
    std::swap(a, next_a);
    std::swap(b, next_b);
    a.round(effort.precision);
    b.round(effort.precision);
  }
  return Ball::unknown();
}

}  // namespace landen::exact
