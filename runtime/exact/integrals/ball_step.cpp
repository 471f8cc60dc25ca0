#include "exact/integrals/ball_step.hpp"

#include <algorithm>

#include <landen/detail/any_order.hpp>

#include "table_lookup.hpp"

namespace landen::exact {
namespace {

using detail::HalfStep;
using detail::Shape;

// Beyond this a kernel gains little on balls, and is slow to compile.
constexpr int most_multiplications = 150;

bool try_kernel(int order, Balls& a, Balls& b) {
  const auto kernel = detail::find_step<Ball, most_multiplications>(static_cast<int>(a.size()) - 1,
                                                                    order, generated::Table());
  if (kernel != nullptr) kernel(a.data(), b.data(), a.data(), b.data());
  return kernel != nullptr;
}

// The sums along the diagonals are the coefficients of u times the reverse of a.
Balls by_polynomial_product(const HalfStep& half, Shape shape, const Balls& u, const Balls& a) {
  const slong precision = a[0].precision();
  Balls reflected;
  for (int k = shape.den_size(); k-- > 0;) reflected.push_back(half.is_odd_power(k) ? -a[k] : a[k]);
  flint::BallPoly product;
  arb_poly_mul(product.get(), to_poly(u).get(), to_poly(reflected).get(), precision);
  const Balls diagonals = from_poly(product, u.size() + a.size() - 1, precision);

  Balls series(half.degree() + 1);
  Balls out(u.size());
  half.fold(diagonals.data(), out.data(), series.data());
  return out;
}

}  // namespace

void order_two_step(Shape shape, Balls& a, Balls& b) {
  if (shape.form == detail::Form::line && try_kernel(2, a, b)) return;
  Balls h = by_polynomial_product(HalfStep::denominator(shape), shape, a, a);
  b = by_polynomial_product(HalfStep::numerator(shape), shape, b, a);
  a = std::move(h);
}

void landen_step(int order, Balls& a, Balls& b) {
  if (try_kernel(order, a, b)) return;
  for (const int prime : detail::prime_factors(order)) {
    if (prime == 2) {
      order_two_step({detail::Form::line, static_cast<int>(a.size()) - 1}, a, b);
    } else if (!try_kernel(prime, a, b)) {
      detail::determinant_step(prime, a, b);
    }
  }
}

}  // namespace landen::exact
