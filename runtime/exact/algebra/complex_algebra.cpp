#include "exact/algebra/complex_algebra.hpp"

namespace landen::exact {

void ComplexAlgebra::define(const std::string& name, Value value) {
  complex_values_.erase(name);
  if (value.is_real()) return algebra_.define(name, std::move(value.real));
  complex_values_.emplace(name, std::move(value));
}

ComplexFraction ComplexAlgebra::name(const std::string& name) const {
  const auto found = complex_values_.find(name);
  return found == complex_values_.end() ? Value{algebra_.name(name)} : found->second;
}

// These two spare the gcds when a part is zero, as most are.
Fraction ComplexAlgebra::sum(const Fraction& f, const Fraction& g) {
  return f.num.is_zero() ? g : g.num.is_zero() ? f : algebra_.add(f, g);
}

Fraction ComplexAlgebra::product(const Fraction& f, const Fraction& g) {
  return f.num.is_zero() ? f : g.num.is_zero() ? g : algebra_.multiply(f, g);
}

ComplexFraction ComplexAlgebra::add(const Value& f, const Value& g) {
  return {algebra_.add(f.real, g.real), sum(f.imag, g.imag)};
}

ComplexFraction ComplexAlgebra::multiply(const Value& f, const Value& g) {
  if (f.is_real() && g.is_real()) return {algebra_.multiply(f.real, g.real)};
  return {sum(product(f.real, g.real), Algebra::negate(product(f.imag, g.imag))),
          sum(product(f.real, g.imag), product(f.imag, g.real))};
}

ComplexFraction ComplexAlgebra::divide(const Value& f, const Value& g) {
  if (!g.is_real()) return divide(multiply(f, conjugate(g)), squared_modulus(g));
  return {algebra_.divide(f.real, g.real), f.is_real() ? f.imag : algebra_.divide(f.imag, g.real)};
}

ComplexFraction ComplexAlgebra::squared_modulus(const Value& f) {
  return {sum(product(f.real, f.real), product(f.imag, f.imag))};
}

ComplexFraction ComplexAlgebra::modulus(const Value& f) {
  if (!is_constant(f)) refuse("abs, or |…|, is rational only to an even power, as in abs(f)^2");
  if (!f.is_real()) return {algebra_.root(squared_modulus(f).real)};
  const int found = algebra_.sign_of(f.real);
  if (found == 0 && !f.real.num.is_zero()) refuse("abs of a number that cannot be told from zero");
  return found < 0 ? negate(f) : f;
}

ComplexFraction ComplexAlgebra::root(const Value& f) {
  if (!is_constant(f)) refuse("sqrt is allowed only of a constant");
  if (f.is_real()) {
    if (!has_unit_ || algebra_.sign_of(f.real) >= 0) return {algebra_.root(f.real)};
    return {{0}, algebra_.root(Algebra::negate(f.real))};
  }
  // (u + iv)² = f, for u = √((|f| + Re f)/2) and v = Im f/2u.
  const Fraction u = algebra_.root(algebra_.divide(sum(modulus(f).real, f.real), {2}));
  return {u, algebra_.divide(f.imag, product(u, {2}))};
}

// cos(u + iv) = cos u cosh v - i sin u sinh v.
ComplexFraction ComplexAlgebra::with_hyperbolic(const Algebra::Phasor& real, const Fraction& imag) {
  if (imag.num.is_zero()) return {real.cosine};
  const Fraction growth = algebra_.exponential(imag);
  const Fraction half = algebra_.divide(growth, {2});
  const Fraction other = algebra_.divide({1, 2}, growth);
  return {product(real.cosine, sum(other, half)),
          product(real.sine, sum(other, Algebra::negate(half)))};
}

ComplexFraction ComplexAlgebra::cosine(const Value& f) {
  return with_hyperbolic(algebra_.phasor(f.real, "cos"), f.imag);
}

ComplexFraction ComplexAlgebra::sine(const Value& f) {
  const auto [cosine, sine] = algebra_.phasor(f.real, "sin");
  return with_hyperbolic({sine, Algebra::negate(cosine)}, f.imag);
}

ComplexFraction ComplexAlgebra::exponential(const Value& f) {
  const Fraction size = algebra_.exponential(f.real);
  const auto [cosine, sine] = algebra_.phasor(f.imag);
  return {product(size, cosine), product(size, sine)};
}

// By squaring over a common denominator, so that the steps need no gcd.
ComplexFraction ComplexAlgebra::raise(const Value& base, const Integer& exponent) {
  if (exponent.bits() > 60) refuse("the exponent of a complex number is past the limit of 2^60");
  const Fraction ratio = algebra_.divide({base.real.den}, {base.imag.den});
  const Value common{{algebra_.product(base.real.den, ratio.den)}};
  const Value top = multiply(base, common);
  Value result{{1}};
  for (slong bit = exponent.bits(); bit-- > 0;) {
    result = multiply(result, result);
    if (fmpz_tstbit(exponent.get(), bit) != 0) result = multiply(result, top);
  }
  return divide(result, {algebra_.power(common.real, {Polynomial(exponent)})});
}

ComplexFraction ComplexAlgebra::power(const Value& base, const Value& exponent) {
  if (!exponent.is_real()) refuse("an exponent must be an integer, not a complex number");
  const auto& [top, bottom] = exponent.real;
  if (has_unit_ && top.is_constant() && bottom == 2 && is_constant(base))
    return power(root(base), {{top}});
  // The real algebra words the refusal of any other exponent.
  if (base.is_real()) return {algebra_.power(base.real, exponent.real)};
  if (!top.is_constant() || bottom != 1)
    return {algebra_.power(algebra_.is_constant(base.real) ? base.imag : base.real, exponent.real)};
  const Value positive_power = raise(base, top.constant().abs());
  return top.constant().sign() < 0 ? divide({{1}}, positive_power) : positive_power;
}

}  // namespace landen::exact
