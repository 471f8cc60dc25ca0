// The integrand on the unit circle, in loops. Not part of the public interface.
//
// With x = cot(θ/2), a polynomial of degree 2n over (1 + x²)^n is a trigonometric polynomial
// Σ c_k e^(ikθ) of degree n, and the order-2 step is θ -> 2θ. It is stored as the real parts of
// c_0 … c_n, then the imaginary parts of c_1 … c_n, which the even forms leave out. So it takes as
// many numbers as the polynomial did.
#pragma once

#include <algorithm>

#include <landen/detail/order_two.hpp>

namespace landen::detail {

/// Calls visit(to, from, weight): circle number `to` gains weight * coefficient `from`. The
/// weights, Krawtchouk numbers, are integers, and give 2^degree times the c_k. T must be able to
/// divide by an int.
template <class T, class Visit>
void for_each_circle_weight(int degree, int stride, Visit visit) {
  const int n = degree / 2;
  for (int i = 0; i <= degree; i += stride) {
    T previous(0);
    T weight(i % 4 == 0 || i % 4 == 3 ? 1 : -1);
    for (int m = 0; m <= n; ++m) {
      if (i % 2 == 0) visit(n - m, i / stride, weight);
      if (i % 2 != 0 && m < n) visit(2 * n - m, i, weight);
      const T next = (weight * T(degree - 2 * i) - previous * T(degree - m + 1)) / (m + 1);
      previous = weight;
      weight = next;
    }
  }
}

template <class T>
void to_circle(int degree, int stride, const T* coefficients, T* circle) {
  std::fill_n(circle, degree / stride + 1, T(0));
  for_each_circle_weight<T>(degree, stride, [&](int to, int from, const T& weight) {
    circle[to] = circle[to] + weight * coefficients[from];
  });
}

/// Calls visit(to, i, k, negative) for each product u[i]*a[k] in the new u: the even harmonics of
/// u(θ)a(θ + π). Here u and a have `u_top` and `a_top` harmonics.
template <class Visit>
void for_each_circle_product(int u_top, int a_top, bool real, Visit visit) {
  for (int to = 0; to <= u_top; ++to) {
    for (int i = std::max(-u_top, 2 * to - a_top); i <= std::min(u_top, 2 * to + a_top); ++i) {
      const int k = 2 * to - i;
      const bool odd = k % 2 != 0;
      const int u_real = i < 0 ? -i : i;
      const int a_real = k < 0 ? -k : k;
      visit(to, u_real, a_real, odd);
      if (real) continue;
      // A negative harmonic is the conjugate of the positive one.
      const int u_imaginary = u_top + u_real;
      const int a_imaginary = a_top + a_real;
      if (i != 0 && k != 0) visit(to, u_imaginary, a_imaginary, odd == ((i < 0) != (k < 0)));
      if (to > 0 && i != 0) visit(u_top + to, u_imaginary, a_real, odd != (i < 0));
      if (to > 0 && k != 0) visit(u_top + to, u_real, a_imaginary, odd != (k < 0));
    }
  }
}

/// Graeffe's step: h(2θ) = a(θ)a(θ + π), and j/h is the mean of b/a at θ and θ + π.
template <class T>
void circle_step(Shape shape, const T* a, const T* b, T* h, T* j) {
  const auto half = [&](int degree, const T* u, T* out) {
    std::fill_n(out, degree / shape.stride() + 1, T(0));
    for_each_circle_product(degree / 2, shape.degree / 2, shape.form != Form::line,
                            [&](int to, int i, int k, bool negative) {
                              const T product = u[i] * a[k];
                              out[to] = negative ? out[to] - product : out[to] + product;
                            });
  };
  half(shape.degree, a, h);
  half(shape.num_degree(), b, j);
}

}  // namespace landen::detail
