// Real balls that carry their working precision, so that generic code can compute with them.
#pragma once

#include <algorithm>

#include "support/flint/integer.hpp"

namespace landen::flint {

/// An upper bound for a non-negative number. The operators round up.
class Magnitude : public Handle<mag_struct> {
 public:
  Magnitude() = default;

  static Magnitude power_of_two(slong exponent) {
    Magnitude result;
    mag_set_ui_2exp_si(result.get(), 1, exponent);
    return result;
  }
  static Magnitude of(const Integer& value) {
    Magnitude result;
    mag_set_fmpz(result.get(), value.get());
    return result;
  }

  /// An e with bound < 2^e, for a finite bound; 0 for zero.
  slong exponent() const { return fmpz_get_si(MAG_EXPREF(get())); }

  Magnitude operator<<(slong bits) const {
    Magnitude result;
    mag_mul_2exp_si(result.get(), get(), bits);
    return result;
  }
  friend Magnitude operator+(const Magnitude& x, const Magnitude& y) {
    return apply(mag_add, x, y);
  }
  friend Magnitude operator*(const Magnitude& x, const Magnitude& y) {
    return apply(mag_mul, x, y);
  }
  friend bool operator<(const Magnitude& x, const Magnitude& y) {
    return mag_cmp(x.get(), y.get()) < 0;
  }
};

/// An operation rounds to the larger precision of its operands. Integers have none, and stay
/// exact under +, - and * among themselves.
class Ball : public Handle<arb_struct> {
 public:
  Ball() = default;
  Ball(slong value) { arb_set_si(get(), value); }
  Ball(const Integer& value, slong precision) : precision_(precision) {
    arb_set_round_fmpz(get(), value.get(), precision);
  }
  Ball(const Rational& value, slong precision) : precision_(precision) {
    arb_set_fmpq(get(), value.get(), precision);
  }
  Ball(const arb_struct* value, slong precision) : precision_(precision) {
    arb_set_round(get(), value, precision);
  }

  static Ball zero(slong precision) {
    Ball result;
    result.precision_ = precision;
    return result;
  }
  static Ball pi(slong precision) {
    Ball result = zero(precision);
    arb_const_pi(result.get(), precision);
    return result;
  }
  /// The ball that holds every number.
  static Ball unknown() {
    Ball result;
    arb_zero_pm_inf(result.get());
    return result;
  }

  slong precision() const { return precision_; }
  /// How many leading bits are certain.
  slong accuracy() const { return arb_rel_accuracy_bits(get()); }
  bool is_finite() const { return arb_is_finite(get()) != 0; }
  bool is_zero() const { return arb_is_zero(get()) != 0; }
  /// 1 or -1 when certain, and 0 when the ball holds zero.
  int sign() const { return arb_is_positive(get()) - arb_is_negative(get()); }
  double to_double() const { return arf_get_d(arb_midref(get()), ARF_RND_NEAR); }
  /// An e with |midpoint| < 2^e; hugely negative for a midpoint of zero.
  slong exponent() const { return arf_abs_bound_lt_2exp_si(arb_midref(get())); }
  Magnitude upper_bound() const {
    Magnitude result;
    arb_get_mag(result.get(), get());
    return result;
  }
  Magnitude radius() const {
    Magnitude result;
    mag_set(result.get(), arb_radref(get()));
    return result;
  }
  void widen(const Magnitude& error) { arb_add_error_mag(get(), error.get()); }

  Ball abs() const {
    Ball result = *this;
    arb_abs(result.get(), get());
    return result;
  }
  Ball sqrt() const {
    Ball result = *this;
    arb_sqrt(result.get(), get(), rounded(precision_));
    return result;
  }
  Ball pow(ulong exponent) const {
    Ball result = zero(precision_);
    arb_pow_ui(result.get(), get(), exponent, rounded(precision_));
    return result;
  }
  Ball operator-() const {
    Ball result = zero(precision_);
    arb_neg(result.get(), get());
    return result;
  }
  /// Multiplies by 2^bits, exactly.
  Ball operator<<(slong bits) const {
    Ball result = zero(precision_);
    arb_mul_2exp_si(result.get(), get(), bits);
    return result;
  }
  friend Ball operator+(const Ball& x, const Ball& y) { return in_ring(arb_add, x, y); }
  friend Ball operator-(const Ball& x, const Ball& y) { return in_ring(arb_sub, x, y); }
  friend Ball operator*(const Ball& x, const Ball& y) { return in_ring(arb_mul, x, y); }
  friend Ball operator/(const Ball& x, const Ball& y) {
    Ball result = zero(rounded(std::max(x.precision_, y.precision_)));
    arb_div(result.get(), x.get(), y.get(), result.precision_);
    return result;
  }

 private:
  // A quotient or root of two integers has to be rounded somewhere.
  static slong rounded(slong precision) { return precision > 0 ? precision : 64; }

  template <class Function>
  static Ball in_ring(Function function, const Ball& x, const Ball& y) {
    Ball result = zero(std::max(x.precision_, y.precision_));
    function(result.get(), x.get(), y.get(),
             result.precision_ > 0 ? result.precision_ : ARF_PREC_EXACT);
    return result;
  }

  slong precision_ = 0;
};

}  // namespace landen::flint
