#include "exact/waves/exponential_integral.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace landen::exact {
namespace {

using flint::Ball;
using flint::Complex;
using flint::Magnitude;

// The series is summed here up to these, since Arb takes several times as long at so few bits.
constexpr slong table_precision = 384;
constexpr std::size_t table_size = 360;
constexpr std::size_t block = 12;

// Balls side by side, as Arb's dot products want them.
template <std::size_t Size>
struct Row {
  Row() {
    std::ranges::for_each(balls, [](arb_struct& x) { arb_init(&x); });
  }
  ~Row() {
    std::ranges::for_each(balls, [](arb_struct& x) { arb_clear(&x); });
  }
  Row(const Row&) = delete;
  Row& operator=(const Row&) = delete;

  std::array<arb_struct, Size> balls{};
};

// 1/(n·n!), and Euler's constant for n = 0.
struct Coefficients : Row<table_size> {
  Coefficients() {
    arb_const_euler(balls.data(), table_precision);
    Ball term(flint::Integer(1), table_precision);
    for (slong n = 1; n < std::ssize(balls); term = term / ++n)
      arb_set(&balls[n], (term / n).get());
  }
};

// γ + Σ vⁿ/(n·n!), in blocks that share their powers. From n = 2|v| on, each term is at most half
// of the last, so the rest is at most twice its first.
Complex sum_series(const Complex& v, const Magnitude& size, std::size_t terms) {
  static const Coefficients table;
  Row<block> real;
  Row<block> imag;
  Complex power(Ball(flint::Integer(1), v.precision()));
  for (std::size_t n = 0; n < block; ++n, power = power * v) {
    arb_set(&real.balls[n], acb_realref(power.get()));
    arb_set(&imag.balls[n], acb_imagref(power.get()));
  }
  Complex sum;
  for (std::size_t first = terms; first > 0;) {
    first -= block;
    sum = sum * power;
    for (const auto& [part, powers] :
         {std::pair(acb_realref(sum.get()), &real), {acb_imagref(sum.get()), &imag}})
      arb_dot(part, part, 0, &table.balls[first], 1, powers->balls.data(), 1, block, v.precision());
  }
  Magnitude rest;
  Magnitude coefficient;
  mag_pow_ui(rest.get(), size.get(), terms);
  arb_get_mag(coefficient.get(), &table.balls[terms]);
  acb_add_error_mag(sum.get(), ((rest * coefficient) << 1).get());
  return sum;
}

// The terms to sum for `bits` of e^v, which are at least 2|v|. Zero if the table has too few.
std::size_t terms_needed(double reach, double real, double bits) {
  const double negligible = std::exp(real) * std::exp2(-bits);
  std::size_t terms = 0;
  for (double term = 1; term > negligible || static_cast<double>(terms) < 2 * reach;) {
    if (++terms >= table_size - 2 * block) return 0;
    term *= reach / static_cast<double>(terms);
  }
  return (terms / block + 1) * block;
}

// For an exact v.
Complex at_point(const Complex& v, bool is_ei) {
  Magnitude size;
  acb_get_mag(size.get(), v.get());
  const double reach = mag_get_d(size.get());
  const double real = v.real().to_double();
  const auto bits = static_cast<double>(v.precision() + 8);
  const double wanted = std::max(bits - 40, 8.0);  // Callers carry more guard bits than these.
  // The series cancels, until v is large enough for the asymptotic one.
  const bool cancels = reach < 0.7 * bits;
  const std::size_t terms = cancels && bits <= 160 ? terms_needed(reach, real, wanted) : 0;
  if (terms == 0) {
    const slong precision = std::lround(bits + (cancels ? 3 * reach : 0));
    Complex value = v;
    if (is_ei) {
      acb_hypgeom_ei(value.get(), v.get(), precision);
      return value;
    }
    acb_hypgeom_expint(value.get(), Complex(1).get(), (-v).get(), precision);
    return -value;
  }
  const Complex wide(v.get(),
                     std::min(std::lround(wanted + 8 + 1.5 * (reach - real)), table_precision));
  const Complex sum = sum_series(wide, size, terms);
  const Complex for_log(v.get(), std::lround(wanted + 8 - 1.5 * std::min(real, 0.0)));
  return {(sum + (is_ei ? for_log : -for_log).apply(acb_log)).get(), v.precision()};
}

Complex conjugate(Complex z) {
  acb_conj(z.get(), z.get());
  return z;
}

}  // namespace

Complex ExponentialIntegral::at(const Complex& v, bool is_ei) {
  if (v.imag().sign() == 0 && v.real().sign() != (is_ei ? 1 : -1))
    return {Ball::unknown(), Ball::unknown()};
  const auto mirror = std::ranges::find_if(known_, [&](const Known& known) {
    return known.is_ei == is_ei && acb_contains(v.get(), known.point.get()) != 0;
  });
  Complex value;
  if (mirror == known_.end()) {
    Complex middle = v;
    acb_get_mid(middle.get(), v.get());
    value = at_point(middle, is_ei);
    known_.push_back({conjugate(middle), is_ei, conjugate(value)});
  } else {
    value = mirror->value;
  }
  // The value is that at a point of the ball, which is no further from another than this.
  const Magnitude width = (v.real().radius() + v.imag().radius()) << 1;
  Ball growth = v.real();
  // Arb gives up on an exponent that is long beside the precision.
  const bool is_huge = arf_cmpabs_2exp_si(arb_midref(growth.get()), MAG_BITS) > 0;
  arb_exp(growth.get(), growth.get(), is_huge ? v.precision() : MAG_BITS);
  Magnitude slope;
  acb_get_mag_lower(slope.get(), v.get());
  mag_div(slope.get(), growth.upper_bound().get(), slope.get());
  acb_add_error_mag(value.get(), (slope * width).get());
  return value;
}

}  // namespace landen::exact
