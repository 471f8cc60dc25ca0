// Complex balls that carry their working precision, as real ones do.
#pragma once

#include "support/flint/ball.hpp"

namespace landen::flint {

class Complex : public ComplexBall {
 public:
  Complex() = default;
  Complex(const Ball& real, const Ball& imag = {})
      : precision_(std::max(real.precision(), imag.precision())) {
    acb_set_arb_arb(get(), real.get(), imag.get());
  }
  Complex(const acb_struct* value, slong precision) : precision_(precision) {
    acb_set(get(), value);
  }

  slong precision() const { return precision_; }
  Ball real() const { return {acb_realref(get()), rounded()}; }
  Ball imag() const { return {acb_imagref(get()), rounded()}; }
  bool is_zero() const { return acb_is_zero(get()) != 0; }
  bool is_real() const { return acb_is_real(get()) != 0; }

  /// Such as acb_exp.
  Complex apply(void (*function)(acb_ptr, acb_srcptr, slong)) const {
    Complex result = *this;
    function(result.get(), get(), rounded());
    return result;
  }
  Complex times_i() const {
    Complex result = *this;
    acb_mul_onei(result.get(), get());
    return result;
  }
  Complex operator-() const { return times_i().times_i(); }
  friend Complex operator+(const Complex& x, const Complex& y) { return combine(acb_add, x, y); }
  friend Complex operator-(const Complex& x, const Complex& y) { return combine(acb_sub, x, y); }
  friend Complex operator*(const Complex& x, const Complex& y) { return combine(acb_mul, x, y); }
  friend Complex operator/(const Complex& x, const Complex& y) { return combine(acb_div, x, y); }

 private:
  slong rounded() const { return std::max<slong>(precision_, 64); }

  template <class Function>
  static Complex combine(Function function, const Complex& x, const Complex& y) {
    Complex result;
    result.precision_ = std::max(x.precision_, y.precision_);
    function(result.get(), x.get(), y.get(), result.rounded());
    return result;
  }

  slong precision_ = 0;
};

}  // namespace landen::flint
