// The substitution that takes a range to [0, ∞), and the unit disc to the left half-plane.
#pragma once

namespace landen::detail {

/// Balls have a quicker one of their own.
template <class T>
T sum_of_products(const T& a, const T& b, const T& c, const T& d, const T& e, const T& f) {
  return a * b + c * d + e * f;
}

/// Replaces the polynomial f, lowest power first, by
///   (1 + bend t)^degree f((start + slope t) / (1 + bend t)),  where bend is 0, 1 or -1.
/// `scratch` holds 2 * (degree + 1) values.
template <class T>
void substitute_moebius(T* f, int degree, const T& start, const T& slope, int bend, T* scratch) {
  T* sum = scratch;
  T* power = scratch + degree + 1;  // Of 1 + bend t.
  const T zero(0.0);
  sum[0] = f[degree];
  power[0] = T(1.0);
  for (int top = 1; top <= degree; ++top) {
    sum[top] = power[top] = zero;
    for (int i = top; i >= 0; --i) {
      if (i > 0 && bend != 0) power[i] = power[i] + (bend > 0 ? power[i - 1] : -power[i - 1]);
      sum[i] = sum_of_products(sum[i], start, i > 0 ? sum[i - 1] : zero, slope, f[degree - top],
                               power[i]);
    }
  }
  for (int i = 0; i <= degree; ++i) f[i] = sum[i];
}

/// The same for a start of 0 and a bend of 1, in additions.
template <class T>
void substitute_from_zero(T* f, int degree, const T& slope) {
  T power = slope;
  for (int k = 1; k <= degree; ++k, power = power * slope) f[k] = f[k] * power;
  for (int top = 1; top <= degree; ++top) {
    for (int i = top; i > 0; --i) f[i] = f[i] + f[i - 1];
  }
}

}  // namespace landen::detail
