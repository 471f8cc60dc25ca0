#include "exact/integrals/balls.hpp"

#include <algorithm>

namespace landen::exact {

flint::BallPoly to_poly(const Balls& f) {
  flint::BallPoly poly;
  slong power = std::ssize(f);
  for (const Ball& coefficient : f) arb_poly_set_coeff_arb(poly.get(), --power, coefficient.get());
  return poly;
}

Balls from_poly(const flint::BallPoly& f, std::size_t size, slong precision) {
  Balls balls(size, Ball::zero(precision));
  auto power = static_cast<slong>(size);
  for (Ball& coefficient : balls) arb_poly_get_coeff_arb(coefficient.get(), f.get(), --power);
  return balls;
}

Ball generic_number(slong precision) {
  Ball e = Ball::zero(precision);
  arb_const_e(e.get(), precision);
  return e << -2;
}

Ball value_at(const Balls& f, const Ball& x) {
  Ball sum;
  for (const Ball& coefficient : f) sum = sum * x + coefficient;
  return sum;
}

Balls shifted(const Balls& f, const Ball& offset, slong precision) {
  if (offset.is_zero()) return f;
  flint::BallPoly poly = to_poly(f);
  arb_poly_taylor_shift(poly.get(), poly.get(), offset.get(), precision);
  return from_poly(poly, f.size(), precision);
}

void scale(Balls& f, Ball first, const Ball& ratio) {
  for (Ball& coefficient : f) {
    coefficient = coefficient * first;
    first = first * ratio;
  }
}

namespace {

template <class Iterator>
double largest_slope(Iterator first, Iterator last) {
  double slope = -1e18;
  for (Iterator at = first + 1; at != last; ++at) {
    if (at->sign() == 0) continue;
    slope = std::max(slope, static_cast<double>(at->exponent() - first->exponent()) /
                                static_cast<double>(at - first));
  }
  return slope;
}

}  // namespace

double log2_largest_root(const Balls& f) { return largest_slope(f.begin(), f.end()); }

double log2_spread(const Balls& f) {
  return std::max({0.0, log2_largest_root(f), largest_slope(f.rbegin(), f.rend())});
}

Ball integrate_polynomial_part(Balls& num, const Balls& den, const Ball& from, const Ball& to,
                               slong precision) {
  flint::BallPoly quotient;
  flint::BallPoly remainder;
  if (arb_poly_divrem(quotient.get(), remainder.get(), to_poly(num).get(), to_poly(den).get(),
                      precision) == 0) {
    return Ball::unknown();
  }
  arb_poly_integral(quotient.get(), quotient.get(), precision);
  const Balls primitive = from_poly(quotient, num.size() - den.size() + 2, precision);
  num = from_poly(remainder, den.size() - 1, precision);
  return value_at(primitive, to) - value_at(primitive, from);
}

Ball cluster_centre(const Balls& f, slong precision) {
  const slong degree = std::ssize(f) - 1;
  if (degree < 1 || f[0].sign() == 0 || f[1].sign() == 0 || f.back().sign() == 0) return 0;
  // A glance at 64 bits rules out most polynomials.
  Ball centre;
  for (const slong bits : {slong{64}, precision}) {
    centre = Ball(f[1].get(), bits) / (Ball(f[0].get(), bits) * -degree);
    mag_zero(arb_radref(centre.get()));
    Ball value = Ball::zero(bits);
    arb_poly_evaluate(value.get(), to_poly(f).get(), centre.get(), bits);
    if (value.sign() != 0 && value.exponent() > f.back().exponent() - 4 * degree - 8) return 0;
  }
  return centre;
}

Balls Chart::pull_back(const Balls& f, slong precision) const {
  Balls g = shifted(f, start, precision);
  std::ranges::reverse(g);
  scale(g, 1, length);
  if (bounded) g = shifted(g, 1, precision);
  std::ranges::reverse(g);
  return g;
}

}  // namespace landen::exact
