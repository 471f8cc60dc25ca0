// The substitution that takes a range to [0, ∞), and the unit disc to the left half-plane.
#pragma once

namespace landen::detail {

/// Replaces the polynomial f, lowest power first, by
///   (1 + bend t)^degree f((start + slope t) / (1 + bend t)),  where bend is 0, 1 or -1.
/// `scratch` holds 2 * (degree + 1) values.
template <class T>
void substitute_moebius(T* f, int degree, const T& start, const T& slope, int bend, T* scratch) {
  T* sum = scratch;
  T* power = scratch + degree + 1;  // Of 1 + bend t.
  sum[0] = f[degree];
  power[0] = T(1);
  for (int top = 1; top <= degree; ++top) {
    const T& coefficient = f[degree - top];
    sum[top] = sum[top - 1] * slope;
    for (int i = top - 1; i > 0; --i) sum[i] = sum[i] * start + sum[i - 1] * slope;
    sum[0] = sum[0] * start + coefficient;
    if (bend == 0) continue;
    power[top] = T(0);
    for (int i = top; i > 0; --i) {
      power[i] = bend > 0 ? power[i] + power[i - 1] : power[i] - power[i - 1];
      sum[i] = sum[i] + coefficient * power[i];
    }
  }
  for (int i = 0; i <= degree; ++i) f[i] = sum[i];
}

/// z = (1 + s) / (1 - s).
template <class T>
void substitute_bilinear(T* f, int degree, T* scratch) {
  substitute_moebius(f, degree, T(1), T(1), -1, scratch);
}

/// Multiplies f by 1 + s, which raises its degree to `degree`.
template <class T>
void multiply_by_one_plus_s(T* f, int degree) {
  f[degree] = f[degree - 1];
  for (int i = degree - 1; i > 0; --i) f[i] = f[i] + f[i - 1];
}

}  // namespace landen::detail
