// A real trigonometric polynomial in fixed point, with one error bound for all of it.
//
// Short integers stay exact until they reach the working precision, and harmonics get shorter as
// they decay. So only a few steps of the whole iteration work on numbers of full length.
#pragma once

#include <vector>

#include <functional>
#include "exact/integrals/balls.hpp"

namespace landen::exact {

/// 2^exponent (Σ c_k e^(ikθ) ± error), where c_k = real[k] + i imaginary[k] and c_(-k) is its
/// conjugate.
struct Harmonics {
  std::vector<flint::Integer> real;
  std::vector<flint::Integer> imaginary;
  slong exponent = 0;
  Magnitude error;  ///< At every θ.
  Magnitude swing;  ///< Bounds the sum of |c_k| over all k but 0. Set by `round`.

  /// 2^degree f(x)/(1 + x²)^(degree/2) at x = cot(θ/2), for finite f with every `stride`-th power.
  /// `report` is called now and then.
  static Harmonics of(const Balls& f, int stride, slong precision,
                      const std::function<void()>& report = {});
  /// About the nanoseconds that `of` takes for a numerator and a denominator of this size.
  static double time_for(std::size_t size, int stride, slong precision);

  slong top() const { return std::ssize(real) - 1; }
  Magnitude norm() const { return Magnitude::of(real[0]) + swing; }

  /// Drops the bits beyond `precision` or far below the error, and then the harmonics that are
  /// zero.
  void round(slong precision);
};

/// Sets out(2θ) to the even harmonics of u(θ)a(θ + π), unrounded. u may be a itself.
void graeffe_product(Harmonics& out, const Harmonics& u, const Harmonics& a);

}  // namespace landen::exact
