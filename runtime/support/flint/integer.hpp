// Exact integers, fractions and polynomials in one variable.
#pragma once

#include <compare>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

#include "support/flint/handle.hpp"

namespace landen::flint {

/// Applies a FLINT function of the form f(result, x, y).
template <class T, class Function>
T apply(Function function, const T& x, const T& y) {
  T result;
  function(result.get(), x.get(), y.get());
  return result;
}

class Integer : public Handle<fmpz> {
 public:
  Integer() = default;
  Integer(slong value) { fmpz_set_si(get(), value); }

  static Integer copy_of(const fmpz* value) {
    Integer result;
    fmpz_set(result.get(), value);
    return result;
  }
  static Integer parse(const std::string& digits) {
    Integer result;
    if (fmpz_set_str(result.get(), digits.c_str(), 10) != 0) {
      throw std::invalid_argument("'" + digits + "' is not an integer");
    }
    return result;
  }
  /// Zero when k is outside [0, n].
  static Integer binomial(slong n, slong k) {
    Integer result;
    if (0 <= k && k <= n) fmpz_bin_uiui(result.get(), n, k);
    return result;
  }

  int sign() const { return fmpz_sgn(get()); }
  bool is_zero() const { return fmpz_is_zero(get()) != 0; }
  slong bits() const { return static_cast<slong>(fmpz_bits(get())); }
  std::string str() const { return take_string(fmpz_get_str(nullptr, 10, get())); }
  Integer abs() const { return sign() < 0 ? -*this : *this; }
  Integer pow(ulong exponent) const {
    Integer result;
    fmpz_pow_ui(result.get(), get(), exponent);
    return result;
  }

  Integer operator-() const { return Integer() - *this; }
  Integer operator<<(slong bits) const {
    Integer result;
    fmpz_mul_2exp(result.get(), get(), bits);
    return result;
  }
  friend Integer operator+(const Integer& x, const Integer& y) { return apply(fmpz_add, x, y); }
  friend Integer operator-(const Integer& x, const Integer& y) { return apply(fmpz_sub, x, y); }
  friend Integer operator*(const Integer& x, const Integer& y) { return apply(fmpz_mul, x, y); }
  friend Integer gcd(const Integer& x, const Integer& y) { return apply(fmpz_gcd, x, y); }
  /// For a non-zero y that divides x.
  friend Integer divide_exactly(const Integer& x, const Integer& y) {
    return apply(fmpz_divexact, x, y);
  }
  friend Integer operator/(const Integer& x, int y) { return divide_exactly(x, y); }
  friend bool operator==(const Integer& x, const Integer& y) {
    return fmpz_equal(x.get(), y.get()) != 0;
  }
  friend std::strong_ordering operator<=>(const Integer& x, const Integer& y) {
    return fmpz_cmp(x.get(), y.get()) <=> 0;
  }
};

class Rational : public Handle<fmpq> {
 public:
  Rational() = default;
  Rational(slong value) { fmpq_set_si(get(), value, 1); }
  Rational(const Integer& numerator, const Integer& denominator) {
    if (denominator.is_zero()) throw std::invalid_argument("division by zero");
    fmpq_set_fmpz_frac(get(), numerator.get(), denominator.get());
  }

  /// The fraction that a finite double stands for.
  static Rational from_double(double value) {
    Float number;
    arf_set_d(number.get(), value);
    Rational result;
    arf_get_fmpq(result.get(), number.get());
    return result;
  }

  Integer numerator() const { return Integer::copy_of(fmpq_numref(get())); }
  Integer denominator() const { return Integer::copy_of(fmpq_denref(get())); }
  int sign() const { return fmpq_sgn(get()); }
  std::string str() const { return take_string(fmpq_get_str(nullptr, 10, get())); }

  Rational operator-() const { return Rational() - *this; }
  friend Rational operator+(const Rational& x, const Rational& y) { return apply(fmpq_add, x, y); }
  friend Rational operator-(const Rational& x, const Rational& y) { return apply(fmpq_sub, x, y); }
  friend Rational operator*(const Rational& x, const Rational& y) { return apply(fmpq_mul, x, y); }
  friend Rational operator/(const Rational& x, const Rational& y) {
    if (y.sign() == 0) throw std::invalid_argument("division by zero");
    return apply(fmpq_div, x, y);
  }
  friend bool operator==(const Rational& x, const Rational& y) {
    return fmpq_equal(x.get(), y.get()) != 0;
  }
};

class IntegerPoly : public Handle<fmpz_poly_struct> {
 public:
  IntegerPoly() = default;
  explicit IntegerPoly(std::span<const Integer> highest_first) {
    auto power = static_cast<slong>(highest_first.size());
    for (const Integer& coefficient : highest_first) set(--power, coefficient);
  }
  IntegerPoly(std::initializer_list<Integer> highest_first)
      : IntegerPoly(std::span(highest_first.begin(), highest_first.size())) {}

  /// -1 for the zero polynomial.
  slong degree() const { return fmpz_poly_degree(get()); }
  /// The length in bits of the largest coefficient.
  slong height() const { return FLINT_ABS(fmpz_poly_max_bits(get())); }
  Integer coefficient(slong power) const {
    Integer result;
    fmpz_poly_get_coeff_fmpz(result.get(), get(), power);
    return result;
  }
  void set(slong power, const Integer& value) {
    fmpz_poly_set_coeff_fmpz(get(), power, value.get());
  }
  IntegerPoly derivative() const {
    IntegerPoly result;
    fmpz_poly_derivative(result.get(), get());
    return result;
  }
  IntegerPoly pow(ulong exponent) const {
    IntegerPoly result;
    fmpz_poly_pow(result.get(), get(), exponent);
    return result;
  }

  friend IntegerPoly operator+(const IntegerPoly& x, const IntegerPoly& y) {
    return apply(fmpz_poly_add, x, y);
  }
  friend IntegerPoly operator-(const IntegerPoly& x, const IntegerPoly& y) {
    return apply(fmpz_poly_sub, x, y);
  }
  friend IntegerPoly operator*(const IntegerPoly& x, const IntegerPoly& y) {
    return apply(fmpz_poly_mul, x, y);
  }
  friend IntegerPoly gcd(const IntegerPoly& x, const IntegerPoly& y) {
    return apply(fmpz_poly_gcd, x, y);
  }
  /// For a non-zero y. Throws std::logic_error unless it divides x.
  friend IntegerPoly divide_exactly(const IntegerPoly& x, const IntegerPoly& y) {
    IntegerPoly quotient = apply(fmpz_poly_div, x, y);
    if (fmpz_poly_equal((quotient * y).get(), x.get()) == 0)
      throw std::logic_error("a polynomial division left a remainder");
    return quotient;
  }
};

}  // namespace landen::flint
