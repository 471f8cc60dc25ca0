#include "exact/integrals/harmonics.hpp"

#include <algorithm>

#include "integrals/weights.hpp"

namespace landen::exact {
namespace {

using flint::Integer;
using flint::IntegerPoly;

void add_product(Integer& sum, const Integer& x, const Integer& y, bool negative) {
  if (x.is_zero() || y.is_zero()) return;
  (negative ? fmpz_submul : fmpz_addmul)(sum.get(), x.get(), y.get());
}

// Adds u_i times harmonic k of a(θ + π) to harmonic (i + k)/2.
void add_term(Harmonics& out, const Harmonics& u, slong i, const Harmonics& a, slong k) {
  const slong to = (i + k) / 2;
  const bool odd = k % 2 != 0;
  const Integer& u_real = u.real[std::abs(i)];
  const Integer& u_imaginary = u.imaginary[std::abs(i)];
  const Integer& a_real = a.real[std::abs(k)];
  const Integer& a_imaginary = a.imaginary[std::abs(k)];
  add_product(out.real[to], u_real, a_real, odd);
  add_product(out.real[to], u_imaginary, a_imaginary, odd == ((i < 0) != (k < 0)));
  if (to == 0) return;
  add_product(out.imaginary[to], u_imaginary, a_real, odd != (i < 0));
  add_product(out.imaginary[to], u_real, a_imaginary, odd != (k < 0));
}

// In a square, and in the constant term, the products come in equal pairs.
void multiply_term_by_term(Harmonics& out, const Harmonics& u, const Harmonics& a) {
  for (slong to = 0; to <= out.top(); ++to) {
    const bool paired = &u == &a || to == 0;
    const slong first = paired ? to + 1 : std::max(-u.top(), 2 * to - a.top());
    for (slong i = first; i <= std::min(u.top(), 2 * to + a.top()); ++i)
      add_term(out, u, i, a, 2 * to - i);
    if (!paired) continue;
    fmpz_mul_2exp(out.real[to].get(), out.real[to].get(), 1);
    fmpz_mul_2exp(out.imaginary[to].get(), out.imaginary[to].get(), 1);
    add_term(out, u, to, a, to);
  }
}

// The harmonics k = -reach, 2 - reach, … reach of one parity, each as real + sign * imaginary.
IntegerPoly hartley(const Harmonics& f, slong reach, int sign) {
  IntegerPoly poly;
  for (slong k = reach; k >= -reach; k -= 2) {
    const Integer& real = f.real[std::abs(k)];
    const Integer& imaginary = f.imaginary[std::abs(k)];
    poly.set((k + reach) / 2, k * sign > 0 ? real + imaginary : real - imaginary);
  }
  return poly;
}

// Real parts are symmetric in k and imaginary parts antisymmetric. So the product's real part is
// the symmetric half of one real convolution, and its imaginary part the other half of another.
void multiply_as_polynomials(Harmonics& out, const Harmonics& u, const Harmonics& a) {
  const auto is_zero = [](const Integer& x) { return x.is_zero(); };
  const bool real =
      std::ranges::all_of(u.imaginary, is_zero) && std::ranges::all_of(a.imaginary, is_zero);
  for (const slong parity : {0, 1}) {
    const slong u_reach = u.top() - (u.top() + parity) % 2;
    const slong a_reach = a.top() - (a.top() + parity) % 2;
    if (u_reach < 0 || a_reach < 0) continue;
    const IntegerPoly left = hartley(u, u_reach, 1);
    const IntegerPoly alike = &u == &a ? left * left : left * hartley(a, a_reach, 1);
    const IntegerPoly opposed = real ? alike : left * hartley(a, a_reach, -1);
    const slong middle = (u_reach + a_reach) / 2;
    for (slong to = 0; to <= middle; ++to) {
      const auto add = [&](Integer& sum, const Integer& twice) {
        sum = parity == 0 ? sum + twice / 2 : sum - twice / 2;
      };
      add(out.real[to], opposed.coefficient(middle + to) + opposed.coefficient(middle - to));
      add(out.imaginary[to], alike.coefficient(middle + to) - alike.coefficient(middle - to));
    }
  }
}

// The largest unit in which the coefficients are exact or have `precision` bits.
slong fixed_point_unit(const Balls& f, slong precision) {
  slong top = -ARF_PREC_EXACT;
  slong bottom = ARF_PREC_EXACT;
  for (const Ball& coefficient : f) {
    if (arf_is_zero(arb_midref(coefficient.get())) != 0) continue;
    top = std::max(top, coefficient.exponent());
    bottom = std::min(bottom, coefficient.exponent() - arb_bits(coefficient.get()));
  }
  return bottom == ARF_PREC_EXACT ? 0 : std::max(bottom, top - precision);
}

}  // namespace

Harmonics Harmonics::of(const Balls& f, int stride, slong precision,
                        const std::function<void()>& report) {
  const int degree = stride * (static_cast<int>(f.size()) - 1);
  const int top = degree / 2;
  Harmonics result{std::vector<Integer>(top + 1),
                   std::vector<Integer>(top + 1),
                   fixed_point_unit(f, precision),
                   {},
                   {}};
  std::vector<Integer> fixed(f.size());
  for (std::size_t i = 0; i < f.size(); ++i) {
    const bool cut =
        arf_get_fmpz_fixed_si(fixed[i].get(), arb_midref(f[i].get()), result.exponent) != 0;
    // A coefficient is off by its radius, and by less than one unit if it was cut.
    result.error = result.error + (f[i].radius() << -result.exponent) + Magnitude::of(cut ? 1 : 0);
  }
  // Each multiplies 2^degree cos^k(θ/2) sin^(degree - k)(θ/2), which is at most 2^degree.
  result.error = result.error << degree;

  const detail::Space space{degree, stride};
  unsigned terms = 0;
  const auto add = [&](int to, int from, const Integer& weight) {
    if (++terms % 4096 == 0 && report) report();
    add_product(to <= top ? result.real[to] : result.imaginary[to - top], weight,
                fixed[fixed.size() - 1 - from], false);
  };
  constexpr int fits_a_word = 50;
  if (degree <= fits_a_word) {
    detail::for_each_circle_term<slong>(space, add);
  } else {
    detail::for_each_circle_term<Integer>(space, add);
  }
  result.round(precision);
  return result;
}

// Each coefficient meets degree/2 weights of about `degree` bits.
double Harmonics::time_for(std::size_t size, int stride, slong precision) {
  const double degree = stride * static_cast<double>(size);
  const double limbs = 1 + static_cast<double>(precision) / 64;
  return static_cast<double>(size) * degree * (100 + (1 + degree / 128) * (10 + limbs / 2));
}

void Harmonics::round(slong precision) {
  slong bits = 0;
  for (slong k = 0; k <= top(); ++k) bits = std::max({bits, real[k].bits(), imaginary[k].bits()});
  slong excess = bits - precision;
  if (mag_is_special(error.get()) == 0) {
    constexpr slong noise_bits = 16;
    excess = std::max(excess, error.exponent() - noise_bits);
  }
  if (excess > 0) {
    for (std::vector<Integer>* parts : {&real, &imaginary}) {
      for (Integer& part : *parts) fmpz_tdiv_q_2exp(part.get(), part.get(), excess);
    }
    exponent += excess;
    // Each part loses less than 1: c_0 has one part, and each pair c_k and c_(-k) has four.
    error = (error << -excess) + Magnitude::of(4 * top() + 1);
  }
  while (top() > 0 && real.back().is_zero() && imaginary.back().is_zero()) {
    real.pop_back();
    imaginary.pop_back();
  }
  swing = {};
  for (slong k = 1; k <= top(); ++k)
    swing = swing + Magnitude::of(real[k]) + Magnitude::of(imaginary[k]);
  swing = swing << 1;  // |c_k| ≤ |real| + |imaginary|, and c_(-k) is as large.
}

void graeffe_product(Harmonics& out, const Harmonics& u, const Harmonics& a) {
  for (std::vector<Integer>* parts : {&out.real, &out.imaginary}) {
    parts->resize((u.top() + a.top()) / 2 + 1);
    for (Integer& part : *parts) fmpz_zero(part.get());
  }
  constexpr slong most_by_terms = 12;
  (a.top() <= most_by_terms ? multiply_term_by_term : multiply_as_polynomials)(out, u, a);
  out.exponent = u.exponent + a.exponent;
  // (u + e)(a + f) - ua = (u + e)f + ae, and the even harmonics are a mean of two such values.
  out.error = (u.norm() + u.error) * a.error + a.norm() * u.error;
}

}  // namespace landen::exact
