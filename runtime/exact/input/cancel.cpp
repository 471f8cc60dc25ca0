#include "exact/input/cancel.hpp"

namespace landen::exact {
namespace {

constexpr int x = Algebra::x_index;

Polynomial leading(const Polynomial& f) { return f.coefficients(x, f.degree(x)).front(); }

// multiplier * f = quotient * g + remainder.
struct PseudoDivision {
  Polynomial multiplier = 1;
  Polynomial quotient;
  Polynomial remainder;
};

PseudoDivision pseudo_divide(Algebra& algebra, const Polynomial& f, const Polynomial& g) {
  PseudoDivision result{1, 0, f};
  const Polynomial lead = leading(g);
  for (slong gap = 0; (gap = result.remainder.degree(x) - g.degree(x)) >= 0;) {
    const Polynomial term = leading(result.remainder) * algebra.x().pow(gap);
    result.multiplier = algebra.product(result.multiplier, lead);
    result.quotient = algebra.product(result.quotient, lead) + term;
    result.remainder = algebra.product(result.remainder, lead) - algebra.product(term, g);
  }
  return result;
}

// Multiplies f by a constant so that its leading coefficient has no root and nothing divides all
// its coefficients. Otherwise they would double in length at each step of Euclid's algorithm.
Polynomial tidy(Algebra& algebra, Polynomial f) {
  if (f.is_zero()) return f;
  for (Polynomial conjugate; (conjugate = algebra.conjugate(leading(f))) != 1;) {
    f = algebra.product(f, conjugate);
  }
  Polynomial content;
  for (const Polynomial& coefficient : f.coefficients(x, f.degree(x)))
    content = gcd(content, coefficient);
  return divide_exactly(f, content);
}

Polynomial common_factor(Algebra& algebra, Polynomial f, Polynomial g) {
  while (!g.is_zero() && g.degree(x) > 0) {
    g = tidy(algebra, g);
    f = std::exchange(g, pseudo_divide(algebra, f, g).remainder);
  }
  return g.is_zero() ? f : 1;
}

}  // namespace

bool cancel(Algebra& algebra, Fraction& f) {
  const Polynomial plain = gcd(f.num, f.den);
  f = {divide_exactly(f.num, plain), divide_exactly(f.den, plain)};
  if (!algebra.has_roots() || f.num.degree(x) < 1 || f.den.degree(x) < 1) return true;
  if (!algebra.is_canonical()) return false;
  Algebra scratch = algebra.with_small_budget();
  try {
    const Polynomial common = common_factor(scratch, f.den, f.num);
    if (common.degree(x) < 1) return true;
    const PseudoDivision num = pseudo_divide(scratch, f.num, common);
    const PseudoDivision den = pseudo_divide(scratch, f.den, common);
    f = scratch.divide({scratch.product(num.quotient, den.multiplier)},
                       {scratch.product(den.quotient, num.multiplier)});
    return true;
  } catch (const std::invalid_argument&) {
    return false;
  }
}

}  // namespace landen::exact
