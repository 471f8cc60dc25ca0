#include "exact/integrals/zero.hpp"

namespace landen::exact {
namespace {

// 1 if f is even about half of `sum`, -1 if it is odd, and otherwise 0.
int parity(Algebra& algebra, const Polynomials& f, const Fraction& sum) {
  const int sign = f.size() % 2 != 0 ? 1 : -1;
  if (sum.num.is_zero()) {
    for (std::size_t k = 1; k < f.size(); k += 2) {
      if (!f[k].is_zero()) return 0;
    }
    return sign;
  }
  // The second coefficient rules out most at once: it fixes the mean of the roots.
  if (f.size() > 1 && algebra.product(f[0], sum.num) * static_cast<int>(f.size() - 1) !=
                          algebra.product(f[1], sum.den) * -2) {
    return 0;
  }
  const Polynomial scaled_x = algebra.product(sum.den, algebra.x());
  const bool is_mirrored = substitute(algebra, f, {sum.num - scaled_x, sum.den}) ==
                           substitute(algebra, f, {scaled_x, sum.den}) * sign;
  return is_mirrored ? sign : 0;
}

// A constant factor cancels nothing.
slong height_without_content(const Polynomials& f) {
  Polynomial content;
  slong height = 0;
  for (const Polynomial& coefficient : f) {
    if (content != 1) content = gcd(content, coefficient);
    height = std::max(height, coefficient.height());
  }
  return height - content.height() + 1;
}

}  // namespace

bool ZeroTest::is_odd() const {
  const auto& [problem, num, den] = integrand_;
  if (!integrand_.has_finite_range() && !integrand_.is_whole_line()) return false;
  try {
    Algebra algebra = problem.algebra.with_small_budget(0.25);
    // The whole line has its middle wherever the poles have theirs.
    const Fraction sum =
        integrand_.has_finite_range()
            ? algebra.add(problem.from.value, problem.to.value)
            : algebra.divide({den[1] * -2}, {den[0] * static_cast<int>(den.size() - 1)});
    const int of_den = parity(algebra, den, sum);
    return of_den != 0 && parity(algebra, num, sum) == -of_den;
  } catch (const std::invalid_argument&) {
    return false;
  }
}

Ball ZeroTest::sharpen(Ball value) {
  if (!value.is_finite() || value.sign() != 0 || value.is_zero()) return value;
  if (!is_odd_) is_odd_ = is_odd();
  return *is_odd_ ? 0 : value;
}

// Each of the 2·degree coefficients can be chosen to cancel about as many bits as it has, and a
// pole or a limit of that length as many for each degree.
slong ZeroTest::depth() const {
  const auto& [problem, num, den] = integrand_;
  const slong longest = problem.algebra.height();
  slong height = std::max(height_without_content(num), height_without_content(den));
  for (const Fraction* limit : {&problem.from.value, &problem.to.value})
    height = std::max({height, limit->num.height(), limit->den.height()});
  if (problem.algebra.has_roots()) height = std::max(height, longest);
  return 2048 + 4 * longest + 2 * integrand_.degree() * (height + 4);
}

std::optional<slong> ZeroTest::negligible(slong precision) const {
  const auto& [problem, num, den] = integrand_;
  // The range, or a part of it of length 1.
  const Chart part = integrand_.is_whole_line() ? Chart{0, 1, true} : integrand_.chart(precision);
  Balls moduli = problem.algebra.enclose(den, precision);
  for (Ball& coefficient : moduli) coefficient = coefficient.abs();
  const Ball most_den = value_at(moduli, part.start.abs() + part.length.abs());
  const Ball sample = value_at(problem.algebra.enclose(num, precision),
                               part.start + part.length * generic_number(precision));
  // By Markov's inequality a polynomial of degree n keeps half its largest modulus over 1/(4n²) of
  // an interval. So this is at most the integral of the integrand's modulus.
  const Ball least = sample * part.length / (most_den * (8 * std::ssize(num) * std::ssize(num)));
  if (least.accuracy() > 2 && least.sign() != 0)
    return std::min<slong>(least.exponent() - 2, 0) - depth();
  // The numerator or the length is then itself a constant that cancels beyond the depth.
  if (!problem.algebra.is_canonical() && precision > depth()) return -depth();
  return std::nullopt;
}

}  // namespace landen::exact
