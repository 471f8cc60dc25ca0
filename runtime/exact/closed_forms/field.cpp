#include "exact/closed_forms/field.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>

#include "exact/base/limits.hpp"

namespace landen::exact::closed {
namespace {

[[noreturn]] void refuse_size() {
  refuse(
      "the closed form is past the limit on size and work; give some of the symbols values with "
      "--set, or lower the order");
}

double terms_of(const Polynomial& f) { return static_cast<double>(f.term_count()); }
double words_of(const Polynomial& f) { return 1 + static_cast<double>(f.height()) / 64; }

double degree_of(const Polynomial& f) { return static_cast<double>(std::ranges::max(f.degrees())); }

// A gcd or a factorisation interpolates, one generator after another.
double work_of_gcd(const Polynomial& f) {
  const auto generators = static_cast<double>(Field::generators_in(f).size());
  const double degree = degree_of(f);
  return words_of(f) * (40 * terms_of(f) * (1 + generators) * (2 + std::sqrt(degree)) +
                        (generators > 1 ? 100 * degree * std::min(degree, 4 * terms_of(f)) : 0));
}

}  // namespace

Row row_of(const Polynomial& f) {
  Row row;
  for (Polynomial& coefficient : coefficients_of(f)) row.push_back({std::move(coefficient)});
  return row;
}

void require_order_within_limit(slong order) {
  if (order <= limits::closed_form_order) return;
  refuse(fmt::format("the order of {} is past the limit of {} for a closed form", order,
                     limits::closed_form_order));
}

void Product::multiply(const Polynomial& base, slong exponent) {
  if (exponent == 0) return;
  if (base.is_constant()) {
    const Integer size = base.constant().pow(std::abs(exponent));
    coefficient = coefficient * (exponent > 0 ? Rational(size, 1) : Rational(1, size));
    return;
  }
  const auto known = std::ranges::find(powers, base, &Power::base);
  if (known == powers.end()) {
    powers.push_back({base, exponent});
  } else if ((known->exponent += exponent) == 0) {
    powers.erase(known);
  }
}

void Product::multiply(const Product& other, slong exponent) {
  multiply(Polynomial(other.coefficient.numerator()), exponent);
  multiply(Polynomial(other.coefficient.denominator()), -exponent);
  for (const Power& power : other.powers) multiply(power.base, power.exponent * exponent);
}

Field::Field(const std::string& variable, const std::vector<std::string>& symbols,
             Progress progress)
    : variable_count_(2 + static_cast<int>(symbols.size()) + limits::constants),
      generators_{{Kind::variable, variable}, {Kind::unit, "", {}, -1}},
      progress_(std::move(progress)) {
  flint::free_caches_at_thread_exit();
  generators_.reserve(variable_count_);  // So that references to them stay valid.
  for (const std::string& name : symbols) generators_.push_back({Kind::symbol, name});
}

void Field::charge(double work) {
  work_ += work;
  if (work > limits::closed_form_step || work_ > limits::closed_form_work) refuse_size();
  constexpr double between_reports = 1e6;
  if (!progress_ || work_ < work_reported_ + between_reports) return;
  work_reported_ = work_;
  progress_("finding the closed form");
}

Polynomial Field::adjoin(Kind kind, const Fraction& argument) {
  for (int i = 0; i < std::ssize(generators_); ++i) {
    const Generator& known = generators_[i];
    if (known.kind == kind && known.argument.num == argument.num &&
        known.argument.den == argument.den)
      return generator(i);
  }
  std::optional<Polynomial> square;
  if (kind == Kind::root) square = argument.num;
  if (kind == Kind::modulus) square = reduced(power(argument.num, 2));
  if (kind == Kind::sine) square = 1 - power(adjoin(Kind::cosine, argument), 2);
  if (std::ssize(generators_) == variable_count_) {
    refuse(fmt::format("the closed form has more roots and constants than the limit of {}",
                       limits::constants));
  }
  generators_.push_back({kind, "", argument, std::move(square)});
  return generator(static_cast<int>(generators_.size()) - 1);
}

std::vector<int> Field::generators_in(const Polynomial& f) {
  std::vector<int> indices;
  const std::vector<slong> degrees = f.degrees();
  for (int i = 0; i < std::ssize(degrees); ++i) {
    if (degrees[i] > 0) indices.push_back(i);
  }
  return indices;
}

const Generator* Field::as_generator(const Polynomial& f) const {
  if (f.term_count() != 1 || f.is_constant()) return nullptr;
  const int index = generators_in(f)[0];
  return f == generator(index) ? &generators_[index] : nullptr;
}

std::optional<int> Field::last_root(const Polynomial& f) const {
  std::optional<int> last;
  for (const int index : generators_in(f)) {
    if (index != unit_index && generators_[index].square) last = index;
  }
  return last;
}

bool Field::is_number(const Polynomial& f) const {
  return std::ranges::all_of(generators_in(f), [&](int index) {
    const Generator& part = generators_[index];
    return part.name.empty() && is_number(part.argument.num) && is_number(part.argument.den);
  });
}

Polynomial Field::product(const Polynomial& f, const Polynomial& g) {
  charge(300);
  if (f.is_zero() || g.is_zero()) return 0;
  if (f == 1 || g == 1) return g == 1 ? f : g;
  const double pairs = terms_of(f) * terms_of(g);
  const double words = words_of(f) + words_of(g);
  charge(pairs * (20 + words_of(f) * words_of(g)));
  if (words * 64 > limits::closed_form_bits || pairs * words > 200 * limits::polynomial_terms)
    refuse_size();
  Polynomial result = f * g;
  if (terms_of(result) > limits::polynomial_terms || degree_of(result) > limits::degree)
    refuse_size();
  if (result.degree(unit_index) < 2) return result;
  const std::vector<Polynomial> parts = result.coefficients(unit_index, 2);
  return parts[2] - parts[0] + parts[1] * unit();
}

Polynomial Field::power(const Polynomial& base, slong exponent) {
  if (exponent < 2) return exponent == 0 ? 1 : base;
  const Polynomial half = power(base, exponent / 2);
  return product(product(half, half), exponent % 2 == 0 ? 1 : base);
}

Fraction Field::lowest_terms(const Polynomial& num, const Polynomial& den) {
  if (den.is_zero()) refuse("division by zero");
  if (num.is_zero() || den == 1) return {num};
  charge(2000 + 20 * words_of(num) * words_of(den) +
         (std::min(num.term_count(), den.term_count()) == 1
              ? 100 * (terms_of(num) * words_of(num) + terms_of(den) * words_of(den))
              : work_of_gcd(num) + work_of_gcd(den)));
  const Polynomial common = gcd(num, den) * den.term_coefficient(0).sign();
  if (common == 1) return {num, den};
  charge(5 * terms_of(common) * std::abs(terms_of(num) + terms_of(den) - 2 * terms_of(common)));
  return {divide_exactly(num, common), divide_exactly(den, common)};
}

Fraction Field::over_real(const Fraction& f) {
  if (f.den.degree(unit_index) < 1) return f;
  const Polynomial other = f.den.mirrored(unit_index);
  return lowest_terms(product(f.num, other), product(f.den, other));
}

Fraction Field::add(const Fraction& f, const Fraction& g) {
  if (f.num.is_zero() || g.num.is_zero()) return f.num.is_zero() ? g : f;
  const auto [f_only, g_only] = lowest_terms(f.den, g.den);
  const Polynomial sum = product(f.num, g_only) + product(g.num, f_only);
  return lowest_terms(sum, product(f.den, g_only));
}

Fraction Field::multiply(const Fraction& f, const Fraction& g) {
  if (f.num.is_zero() || g.num.is_zero()) return {0};
  const Fraction one = lowest_terms(f.num, g.den);
  const Fraction other = lowest_terms(g.num, f.den);
  return {product(one.num, other.num), product(one.den, other.den)};
}

Fraction Field::divide(const Fraction& f, const Fraction& g) {
  if (g.num.is_zero()) refuse("division by zero");
  return multiply(f, {g.den, g.num});
}

// Cancelling once, at the end, is much cheaper than after each term.
Fraction Field::dot(std::span<const Fraction> f, std::span<const Fraction> g) {
  Fraction sum{0};
  for (std::size_t i = 0; i < f.size(); ++i) {
    if (f[i].num.is_zero() || g[i].num.is_zero()) continue;
    const auto [sum_only, term_only] = lowest_terms(sum.den, product(f[i].den, g[i].den));
    sum = {product(sum.num, term_only) + product(f[i].num, product(g[i].num, sum_only)),
           product(sum.den, term_only)};
  }
  return lowest_terms(sum.num, sum.den);
}

Fraction Field::substitute(const Polynomial& f, const Fraction& value) {
  Fraction sum{0};
  for (const Polynomial& coefficient : coefficients_of(f))
    sum = add(multiply(sum, value), {coefficient});
  return sum;
}

// A square holds only earlier generators, so one pass from the last removes them all.
Polynomial Field::reduced(Polynomial f) {
  for (int index = static_cast<int>(generators_.size()) - 1; index > unit_index; --index) {
    const std::optional<Polynomial>& square = generators_[index].square;
    if (square && f.degree(index) > 1)
      f = with_square(f, index, *square, std::bind_front(&Field::product, this));
  }
  return f;
}

void Field::expect_factor(const Polynomial& f) {
  for (const auto& [base, exponent] : factors(f).powers) {
    if (base.term_count() > 1 && std::ranges::count(expected_, base) == 0)
      expected_.push_back(base);
  }
}

Product Field::factors(const Polynomial& f) {
  if (f.is_zero()) return {0};
  const Polynomial content = f.common_monomial() * f.term_coefficient(0).sign();
  Polynomial rest = divide_exactly(f, content);
  Product result{Rational(content.term_coefficient(0), 1)};
  for (const int index : generators_in(content))
    result.multiply(generator(index), content.degree(index));
  for (const Polynomial& base : expected_) {
    while (rest.degree(x_index) >= base.degree(x_index) && rest.term_count() > 1) {
      charge(40 * terms_of(rest) * terms_of(base) * words_of(rest));
      std::optional<Polynomial> other = quotient(rest, base);
      if (!other) break;
      rest = *std::move(other);
      result.multiply(base, 1);
    }
  }
  const double degree = degree_of(rest);
  const double work = work_of_gcd(rest) * (2 + degree / 4) + 30 * degree * degree * degree;
  if (rest.is_constant() || work > limits::closed_form_step) {
    result.multiply(rest, 1);
    return result;
  }
  charge(50'000 + work / 2);
  // `rest` is primitive and begins with a positive term, as its factors do.
  for (const auto& [base, exponent] : rest.factorisation()) result.multiply(base, exponent);
  return result;
}

std::vector<Complex> Field::values_at(std::span<const double> symbols, slong precision) {
  std::vector<Complex> values{Ball::zero(precision), Complex(Ball::zero(precision), 1)};
  for (const double value : symbols)
    values.emplace_back(Ball(Rational::from_double(value), precision));
  while (values.size() < generators_.size()) {
    const auto& [kind, name, argument, square] = generators_[values.size()];
    const Complex inner = evaluate(argument.num, values) / evaluate(argument.den, values);
    values.push_back(kind == Kind::pi        ? Ball::pi(precision)
                     : kind == Kind::root    ? inner.real().sqrt()
                     : kind == Kind::modulus ? inner.real().abs()
                     : kind == Kind::cosine  ? inner.apply(acb_cos)
                     : kind == Kind::sine    ? inner.apply(acb_sin)
                                             : inner.apply(acb_exp));
  }
  return values;
}

Complex Field::evaluate(const Polynomial& f, std::span<const Complex> values) {
  const slong precision = values[0].precision();
  charge(terms_of(f) * (1000 + 2 * static_cast<double>(precision)));
  Complex sum = values[0];
  Complex power;
  for (slong term = 0; term < f.term_count(); ++term) {
    Complex value = Ball(f.term_coefficient(term), precision);
    const std::vector<ulong> exponents = f.term_exponents(term);
    for (std::size_t i = 0; i < exponents.size(); ++i) {
      if (exponents[i] == 0) continue;
      acb_pow_ui(power.get(), values[i].get(), exponents[i], precision);
      acb_mul(value.get(), value.get(), power.get(), precision);
    }
    sum = sum + value;
  }
  return sum;
}

Complex Field::evaluate(const Product& f, std::span<const Complex> values) {
  Complex result = Ball(f.coefficient, values[0].precision());
  for (const auto& [base, exponent] : f.powers) {
    Complex power = evaluate(base, values);
    acb_pow_si(power.get(), power.get(), exponent, power.precision());
    result = result * power;
  }
  return result;
}

}  // namespace landen::exact::closed
