#include "exact/integrals/attempt.hpp"

#include <cmath>

#include "exact/integrals/ball_step.hpp"
#include "exact/integrals/circle_mean.hpp"
#include "support/flint/memory.hpp"

namespace landen::exact {
namespace {

using detail::Form;
using detail::Shape;

bool has_ends_of_one_sign(const Balls& den) { return den.front().sign() * den.back().sign() > 0; }

// Rescales x by the power of two that makes the ends of den about equal, and keeps the integral.
// The numerator's first coefficient goes with the denominator's number `offset`.
void balance(Balls& num, Balls& den, slong offset) {
  const slong first = den.front().exponent();
  const slong shift = std::lround(static_cast<double>(den.back().exponent() - first) /
                                  static_cast<double>(den.size() - 1));
  for (auto [f, k] : {std::pair(&den, slong{0}), std::pair(&num, offset)}) {
    for (Ball& coefficient : *f)
      arb_mul_2exp_si(coefficient.get(), coefficient.get(), -first - shift * k++);
  }
}

// The integral of the even N/A under the weight u/√((t² + u²)(t² + 1/u²)), for u = 2^reach,
// up to a relative change of 2^-precision in the weight.
Ball under_agm_weight(Balls n, Balls a, slong reach, Effort& effort) {
  const Shape shape{Form::range, 2 * (static_cast<int>(a.size()) - 1)};
  Ball u = Ball(flint::Integer(1), effort.precision) << reach;
  Ball mass = Ball::pi(effort.precision) * u;
  Magnitude deviation;  // Of the weight from 1/(1 + t²), relative to it.
  do {
    if (!has_ends_of_one_sign(a) || !effort.take_step(a.size())) return Ball::unknown();
    order_two_step(shape, a, n);
    const Ball square = (u + 1 / u) << -1;
    const Ball unit = Ball(1) << -a.front().exponent();
    const Ball ratio = 1 / square;
    scale(a, unit, ratio);
    scale(n, unit << -1, ratio);
    u = square.sqrt();
    mass = mass / u;
    // (t² + u²)(t² + 1/u²) = (1 + t²)² + t²(u - 1/u)², and t² ≤ (1 + t²)²/4.
    const Magnitude gap = (u - 1 / u).upper_bound();
    deviation = gap * gap;
  } while (Magnitude::power_of_two(-effort.precision) < deviation);
  return circle_mean(shape, a, n, effort) * mass;
}

}  // namespace

double product_time(slong precision) {
  const double limbs = static_cast<double>(precision) / 64;
  return 40 + std::min(1.5 * std::pow(limbs, 1.65), 22 * limbs * std::log2(limbs + 2));
}

bool Effort::afford(std::size_t coefficients, double operations) {
  report();
  spend(coefficients, operations);
  if (is_spent()) return false;
  flint::require_memory_for_products(static_cast<double>(coefficients),
                                     static_cast<double>(precision));
  return true;
}

Ball enclose_on_line(Balls num, Balls den, Effort& effort) {
  if (den.size() % 2 == 0) return Ball::unknown();
  const Shape shape{Form::line, static_cast<int>(den.size()) - 1};
  if (const Ball centre = cluster_centre(den, effort.precision); !centre.is_zero()) {
    num = shifted(num, centre, effort.precision);
    den = shifted(den, centre, effort.precision);
  }
  // On the circle a pole of size 2^s takes s steps. On the line each step halves s.
  for (;;) {
    if (!has_ends_of_one_sign(den)) return Ball::unknown();
    balance(num, den, 1);
    if (log2_spread(den) < 12 + std::log2(shape.degree)) break;
    if (!effort.take_step(den.size())) return Ball::unknown();
    order_two_step(shape, den, num);
  }
  return (circle_mean(shape, den, num, effort) * Ball::pi(effort.precision)) << 2;
}

// The integral of G over [0, ∞) is that of t²G(t²)/|t| over the line. The AGM's weight falls short
// of 1/|t| by at most the fraction (t² + 1/t²)/(2u²), so a second, rough run bounds the loss,
// and with it the weight's last deviation.
Ball enclose_on_positive_axis(const Balls& num, Balls den, Effort& effort) {
  if (!has_ends_of_one_sign(den)) return Ball::unknown();
  Balls n{Ball::zero(effort.precision)};
  n.insert(n.end(), num.begin(), num.end());
  n.push_back(Ball::zero(effort.precision));
  balance(n, den, 0);
  const slong reach = effort.precision / 2 + std::lround(log2_spread(den) / 2) + 8;
  Ball value = under_agm_weight(n, den, reach, effort);
  if (!value.is_finite()) return value;

  Effort rough = effort;
  rough.precision = std::min(effort.precision, effort.precision - effort.accuracy + 64);
  rough.accuracy = 8;
  rough.steps = 0;
  Balls loss(n.size(), Ball::zero(rough.precision));
  for (std::size_t k = 1; k + 1 < n.size(); ++k) {
    loss[k - 1] = loss[k - 1] + Ball(n[k].get(), rough.precision).abs();
    loss[k + 1] = loss[k + 1] + Ball(n[k].get(), rough.precision).abs();
  }
  for (Ball& coefficient : den) coefficient = Ball(coefficient.get(), rough.precision);
  // `loss` ≥ (t² + 1/t²)|n| ≥ 2|n|. So of its integral, 1/u² bounds the weight's shortfall, and
  // 2^-precision its last deviation. The rough run's own last weight is too large, which is safe.
  value.widen(under_agm_weight(loss, den, reach, rough).upper_bound() *
              (Magnitude::power_of_two(-2 * reach) + Magnitude::power_of_two(-effort.precision)));
  effort.work = rough.work;
  return value;
}

}  // namespace landen::exact
