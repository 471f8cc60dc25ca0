#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include <landen/detail/any_order.hpp>

#include "exact/integrals/decimal.hpp"
#include "exact/iterates/iterates.hpp"
#include "table_lookup.hpp"

namespace landen::exact {
namespace {

using flint::Rational;
using Coefficients = std::vector<Polynomial>;

// An estimate from above of the bits in the last iterate, which is more than half of all.
double predicted_bits(const Polynomial& num, const Polynomial& den, double growth) {
  const auto degree = static_cast<double>(den.degree(Algebra::x_index));
  double terms = 1;
  for (int variable = 1; variable < den.variable_count(); ++variable) {
    terms *= growth * static_cast<double>(den.degree(variable)) +
             static_cast<double>(std::max<slong>(num.degree(variable), 0)) + 1;
  }
  terms = std::min(terms, std::pow(static_cast<double>(den.term_count()), growth) *
                              static_cast<double>(num.term_count() + 1));
  const double height =
      growth * (static_cast<double>(den.height()) + degree) + static_cast<double>(num.height());
  return 2 * degree * terms * height;
}

void step(int order, Coefficients& a, Coefficients& b) {
  constexpr int most_multiplications = 150;  // Larger kernels gain little here.
  const auto kernel = detail::find_step<Polynomial, most_multiplications>(
      static_cast<int>(a.size()) - 1, order, generated::Table());
  if (kernel == nullptr) return detail::looped_step(order, a, b);
  kernel(a.data(), b.data(), a.data(), b.data());
}

template <class Change>
void change_all(Coefficients& a, Coefficients& b, Change change) {
  for (Coefficients* coefficients : {&a, &b}) {
    for (Polynomial& coefficient : *coefficients) coefficient = change(coefficient);
  }
}

void remove_common_factor(Coefficients& a, Coefficients& b) {
  Polynomial common;
  change_all(a, b, [&](const Polynomial& c) {
    if (common != 1) common = gcd(common, c);
    return c;
  });
  if (common != 1) change_all(a, b, [&](const Polynomial& c) { return divide_exactly(c, common); });
}

// The integer part always stays, even if it is larger than the height.
Rational last_convergent(Integer top, Integer bottom, const Integer& most_height) {
  Integer numerators[2] = {0, 1};
  Integer denominators[2] = {1, 0};
  const int sign = top.sign() * bottom.sign();
  top = top.abs();
  bottom = bottom.abs();
  while (!bottom.is_zero()) {
    const Integer quotient = flint::apply(fmpz_fdiv_q, top, bottom);
    Integer numerator = quotient * numerators[1] + numerators[0];
    Integer denominator = quotient * denominators[1] + denominators[0];
    if (!denominators[1].is_zero() && std::max(numerator, denominator) > most_height) break;
    numerators[0] = std::exchange(numerators[1], std::move(numerator));
    denominators[0] = std::exchange(denominators[1], std::move(denominator));
    top = std::exchange(bottom, top - quotient * bottom);
  }
  return {numerators[1] * sign, denominators[1]};
}

// Afterwards the coefficients are integers again, over the common denominator a0.
void cut_continued_fractions(Coefficients& a, Coefficients& b, const Integer& most_height) {
  const Integer unit = a.front().constant();
  const auto cut = [&](const Polynomial& c) {
    return last_convergent(c.constant(), unit, most_height);
  };
  Integer common = 1;
  change_all(a, b, [&](const Polynomial& c) {
    common = flint::apply(fmpz_lcm, common, cut(c).denominator());
    return c;
  });
  change_all(a, b, [&](const Polynomial& c) {
    return Polynomial((cut(c) * Rational(common, 1)).numerator());
  });
  if (a.back().constant().sign() <= 0) {
    refuse("the height is so small that cutting made a pole; choose a larger one");
  }
}

std::string spell_ratio(const Algebra& algebra, const Polynomial& top, const Polynomial& bottom) {
  const Polynomial common = gcd(top, bottom) * bottom.term_coefficient(0).sign();
  const Polynomial num = divide_exactly(top, common);
  const Polynomial den = divide_exactly(bottom, common);
  if (den == 1) return algebra.str(num);
  return fmt::format(fmt::runtime(num.term_count() > 1 ? "({})/" : "{}/"), algebra.str(num)) +
         fmt::format(fmt::runtime(den.is_constant() ? "{}" : "({})"), algebra.str(den));
}

Iterate describe(const Algebra& algebra, const Coefficients& a, const Coefficients& b,
                 bool as_fractions) {
  if (a.front().is_zero() || a.back().is_zero()) {
    refuse("an iterate has a pole at 0 or ∞, whatever the parameters are");
  }
  Iterate iterate{
      {}, {}, spell_ratio(algebra, b.back(), a.back()), spell_ratio(algebra, b.front(), a.front())};
  const auto spell = [&](const Polynomial& c) {
    return as_fractions ? spell_ratio(algebra, c, a.front()) : algebra.str(c);
  };
  std::ranges::transform(a, std::back_inserter(iterate.den), spell);
  std::ranges::transform(b, std::back_inserter(iterate.num), spell);
  const auto is_number = [&](const Polynomial& c) { return algebra.is_number(c); };
  if (std::ranges::all_of(a, is_number) && std::ranges::all_of(b, is_number)) {
    const slong precision = bits_for_digits(digits_beside_exact) + 64;
    iterate.den_balls = algebra.enclose(a, precision);
    iterate.num_balls = algebra.enclose(b, precision);
  }
  return iterate;
}

}  // namespace

void require_exact_affordable(const Problem& problem, Iteration iteration,
                              const std::optional<Integer>& most_height) {
  const auto& [num, den] = problem.function;
  const slong degree = den.degree(Algebra::x_index);
  double bits =
      2 * predicted_bits(num, den, std::pow(iteration.order, most_height ? 1 : iteration.steps));
  if (most_height) {
    const auto is_rational = [&](const Polynomial& f) {
      return std::ranges::all_of(f.coefficients(Algebra::x_index, degree),
                                 &Polynomial::is_constant);
    };
    if (!is_rational(num) || !is_rational(den)) {
      refuse("continued fractions can be cut only when the coefficients are rational");
    }
    bits += 4.0 * iteration.order * iteration.steps *
            static_cast<double>(degree * degree * most_height->bits());
  }
  require_affordable(iteration, degree, bits);
}

std::vector<Iterate> exact_iterates(const Problem& problem, Iteration iteration,
                                    const std::optional<Integer>& most_height,
                                    const Progress& progress) {
  const auto& [num, den] = problem.function;
  const slong degree = den.degree(Algebra::x_index);
  Coefficients a = den.coefficients(Algebra::x_index, degree);
  Coefficients b = num.coefficients(Algebra::x_index, degree - 2);

  std::vector<Iterate> iterates{describe(problem.algebra, a, b, false)};
  for (int n = 1; n <= iteration.steps; ++n) {
    if (progress) progress(fmt::format("step {} of {}", n, iteration.steps));
    step(iteration.order, a, b);
    if (problem.algebra.has_roots()) {
      Algebra algebra = problem.algebra;
      change_all(a, b, [&](const Polynomial& c) { return algebra.without_squared_roots(c); });
    }
    remove_common_factor(a, b);
    if (most_height) cut_continued_fractions(a, b, *most_height);
    iterates.push_back(describe(problem.algebra, a, b, most_height.has_value()));
  }
  return iterates;
}

}  // namespace landen::exact
