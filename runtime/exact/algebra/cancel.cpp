#include "exact/algebra/cancel.hpp"

namespace landen::exact {
namespace {

constexpr int x = Algebra::x_index;

Polynomial leading(const Polynomial& f) { return coefficients_of(f).front(); }

bool has_certain_degree(const Algebra& algebra, const Polynomial& f) {
  if (algebra.is_canonical(f)) return true;
  const Polynomial lead = leading(f);
  return algebra.is_canonical(lead) || (algebra.is_number(lead) && algebra.sign(lead) != 0);
}

// multiplier * f = quotient * g + remainder.
struct PseudoDivision {
  Polynomial multiplier;
  Polynomial quotient;
  Polynomial remainder;
};

PseudoDivision pseudo_divide(Algebra& algebra, const Polynomial& f, const Polynomial& g) {
  const std::vector<Polynomial> divisor = coefficients_of(g);
  // The quotient grows at the front of this list as the remainder shrinks at its back.
  std::vector<Polynomial> both = coefficients_of(f);
  Polynomial multiplier = 1;
  std::size_t done = 0;
  for (; done + divisor.size() <= both.size(); ++done) {
    if (both[done].is_zero()) continue;
    const Polynomial shared = gcd(both[done], divisor[0]) * divisor[0].term_coefficient(0).sign();
    const Polynomial term = divide_exactly(both[done], shared);
    if (const Polynomial factor = divide_exactly(divisor[0], shared); factor != 1) {
      multiplier = algebra.product(multiplier, factor);
      for (Polynomial& coefficient : both) coefficient = algebra.product(coefficient, factor);
    }
    both[done] = term;
    for (std::size_t k = 1; k < divisor.size(); ++k) {
      if (!divisor[k].is_zero())
        both[done + k] = both[done + k] - algebra.product(term, divisor[k]);
    }
  }
  const std::span<const Polynomial> all(both);
  return {multiplier, horner(all.first(done), algebra.x()), horner(all.subspan(done), algebra.x())};
}

// Multiplies f by a constant so that its leading coefficient has no root and nothing divides all
// its coefficients. Otherwise they would double in length at each step of Euclid's algorithm.
Polynomial tidy(Algebra& algebra, Polynomial f) {
  if (f.is_zero()) return f;
  // The conjugate of a doubtful number may be zero.
  for (Polynomial conjugate;
       algebra.is_canonical(f) && (conjugate = algebra.conjugate(leading(f))) != 1;) {
    f = algebra.product(f, conjugate);
  }
  Polynomial content;
  for (const Polynomial& coefficient : coefficients_of(f)) content = gcd(content, coefficient);
  return divide_exactly(f, content);
}

// Euclid's algorithm holds with doubtful roots too, as long as no divisor begins with a zero.
std::optional<Polynomial> common_factor(Algebra& algebra, Polynomial f, Polynomial g) {
  while (!g.is_zero()) {
    if (!has_certain_degree(algebra, g)) return std::nullopt;
    if (g.degree(x) == 0) return 1;
    g = tidy(algebra, g);
    f = std::exchange(g, pseudo_divide(algebra, f, g).remainder);
  }
  return f;
}

}  // namespace

bool cancel(Algebra& algebra, Fraction& f) {
  const Polynomial plain = algebra.common_divisor(f.num, f.den);
  f = {divide_exactly(f.num, plain), divide_exactly(f.den, plain)};
  const bool is_canonical = algebra.is_canonical(f.num) && algebra.is_canonical(f.den);
  if ((!algebra.has_roots() && is_canonical) || f.num.is_zero()) return true;
  if (!has_certain_degree(algebra, f.num) || !has_certain_degree(algebra, f.den)) return false;
  if (f.num.degree(x) < 1 || f.den.degree(x) < 1 || algebra.are_surely_coprime(f.num, f.den))
    return true;
  Algebra scratch = algebra.with_small_budget(0.25);
  try {
    const std::optional<Polynomial> common = common_factor(scratch, f.den, f.num);
    if (!common || common->degree(x) < 1) return common.has_value();
    const PseudoDivision num = pseudo_divide(scratch, f.num, *common);
    const PseudoDivision den = pseudo_divide(scratch, f.den, *common);
    f = scratch.divide({scratch.product(num.quotient, den.multiplier)},
                       {scratch.product(den.quotient, num.multiplier)});
    return true;
  } catch (const std::invalid_argument&) {
    return false;
  }
}

std::optional<std::vector<Polynomial>> roots_by_order(Algebra& algebra, const Polynomial& f) {
  // Yun's method: the roots that are left have an order above the number of derivatives taken.
  std::vector<Polynomial> orders;
  Fraction ratio{f.derivative(x), f};
  if (f.degree(x) > 0 && !cancel(algebra, ratio)) return std::nullopt;
  while (ratio.den.degree(x) > 0) {
    const Polynomial all = ratio.den;
    ratio.num = ratio.num - all.derivative(x);
    if (ratio.num.is_zero()) ratio.den = 1;
    if (!cancel(algebra, ratio)) return std::nullopt;
    Fraction gone{all, ratio.den};
    if (!cancel(algebra, gone) || std::ssize(orders) == f.degree(x)) return std::nullopt;
    orders.push_back(std::move(gone.num));
  }
  return orders;
}

}  // namespace landen::exact
