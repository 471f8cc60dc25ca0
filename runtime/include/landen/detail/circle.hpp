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

}  // namespace landen::detail
