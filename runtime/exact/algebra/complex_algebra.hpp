// Complex rational functions of a real variable, as pairs of real ones.
#pragma once

#include "exact/algebra/algebra.hpp"

namespace landen::exact {

struct ComplexFraction {
  Fraction real;
  Fraction imag{0};

  bool is_real() const { return imag.num.is_zero(); }
};

/// Runs expressions. Real values cost what they do in the real algebra, whose limits hold here too.
class ComplexAlgebra {
 public:
  using Value = ComplexFraction;

  /// Unless `has_unit`, the root of a negative number is refused.
  ComplexAlgebra(Algebra& algebra, bool has_unit) : algebra_(algebra), has_unit_(has_unit) {}

  const Algebra& real() const { return algebra_; }

  /// A real value is defined in the real algebra.
  void define(const std::string& name, Value value);

  Value number(const std::string& decimal) { return {algebra_.number(decimal)}; }
  Value name(const std::string& name) const;
  Value pi() { return {algebra_.pi()}; }
  static Value imaginary_unit() { return {{0}, {1}}; }
  static Value negate(const Value& f) { return {Algebra::negate(f.real), Algebra::negate(f.imag)}; }
  static Value conjugate(const Value& f) { return {f.real, Algebra::negate(f.imag)}; }
  static Value real_part(const Value& f) { return {f.real}; }
  static Value imaginary_part(const Value& f) { return {f.imag}; }
  Value squared_modulus(const Value& f);
  /// Of a constant.
  Value modulus(const Value& f);
  /// The principal root of a constant.
  Value root(const Value& f);
  /// These three are for constants.
  Value cosine(const Value& f);
  Value sine(const Value& f);
  Value exponential(const Value& f);
  Value add(const Value& f, const Value& g);
  Value multiply(const Value& f, const Value& g);
  Value divide(const Value& f, const Value& g);
  Value power(const Value& base, const Value& exponent);

 private:
  bool is_constant(const Value& f) const {
    return algebra_.is_constant(f.real) && algebra_.is_constant(f.imag);
  }
  Value with_hyperbolic(const Algebra::Phasor& real, const Fraction& imag);
  Fraction sum(const Fraction& f, const Fraction& g);
  Fraction product(const Fraction& f, const Fraction& g);
  Value raise(const Value& base, const Integer& exponent);

  Algebra& algebra_;
  bool has_unit_;
  std::map<std::string, Value> complex_values_;
};

}  // namespace landen::exact
