// The maps that a pass is made of, in loops. The generator runs these same loops on its nodes to
// make the kernels. Each output is one sum: start(index) begins it, and its total() ends it.
//
// A polynomial is stored lowest power first, without the odd powers if it is even. The step joins x
// and -c/x into t = x - c/x, where c = 1 except on a range. The mirror of A has the coefficients of
// A(-c/x), so a product such as A(x)A(-c/x) is a correlation. That gives a series in
//   Lucas polynomials      L_d(t) = x^d + (-c/x)^d, with L_0 counted as 1, or
//   Fibonacci polynomials  F_(d+1)(t) = (x^(d+1) - (-c/x)^(d+1)) / (x + c/x),
// whose coefficients are not negative.
//
// With x = cot(θ/2), a polynomial of degree 2n over (1 + x²)^n is a trigonometric polynomial. It is
// stored as the real parts of harmonics 0 to n, then the imaginary parts of 1 to n, which an even
// one lacks. There the step joins θ and θ + π, and the mirror has its odd harmonics negated.
#pragma once

#include <landen/detail/order_two.hpp>

#include "numbers/inline.hpp"

namespace landen::detail {

/// The polynomials of one degree.
struct Space {
  int degree;
  int stride;  ///< 2 if they are even.

  constexpr int size() const { return (stride == 1 ? degree : degree / 2) + 1; }
  /// From the index of one even power to that of the next.
  constexpr int gap() const { return stride == 1 ? 2 : 1; }
  constexpr int top_harmonic() const { return degree / 2; }
  constexpr int harmonic(int index) const {
    return index <= top_harmonic() ? index : index - top_harmonic();
  }
};

constexpr Space den_space(Shape shape) { return {shape.degree, shape.stride()}; }
constexpr Space num_space(Shape shape) { return {shape.num_degree(), shape.stride()}; }

/// The two halves of an iterate.
enum Half { den, num };

constexpr Space space_of(Shape shape, Half half) {
  return half == den ? den_space(shape) : num_space(shape);
}

/// The series of H[A] = A(x)A(-c/x). Here and below, an array holds coefficients, then their
/// mirror.
template <class N, class Start>
void norm_series(int size, const N* a, N* out, Start start) {
  for (int d = 0; d < size; ++d) {
    auto sum = start(d);
    for (int k = 0; k + d < size; ++k) sum.add(a[k + d], a[size + k]);
    out[d] = sum.total();
  }
}

/// The series of dH[U] if U has the degree of A, and of J[A, U] if it has two less.
template <class N, class Start>
void pair_series(int u_size, int a_size, const N* u, const N* a, N* out, Start start) {
  for (int d = 0; d < u_size; ++d) {
    auto sum = start(d);
    for (int k = 0; k + d < u_size; ++k) {
      sum.add(u[k + d], a[a_size + k]);
      sum.add(a[k + d + a_size - u_size], u[u_size + k]);
    }
    out[d] = sum.total();
  }
}

/// The place of the weight of term d in coefficient j ≤ d.
constexpr int triangle_index(int d, int j) { return d * (d + 1) / 2 + j; }

/// From a series to coefficients. weight(i) is the weight at `triangle_index` i.
template <class N, class Weight, class Start>
void expand_series(Space space, const N* series, Weight weight, N* out, Start start) {
  for (int j = 0; j < space.size(); ++j) {
    auto sum = start(j);
    for (int d = j; d < space.size(); d += space.gap())
      sum.add(weight(triangle_index(d, j)), series[d]);
    out[j] = sum.total();
  }
}

/// The place of the weight of coefficient k in a harmonic.
constexpr int circle_index(Space space, int k, int harmonic) {
  return k * (space.top_harmonic() + 1) + harmonic;
}

/// From coefficients to 2^degree times the harmonics. Even powers give the real parts.
template <class N, class Weight, class Start>
void move_to_circle(Space space, const N* f, Weight weight, N* out, Start start) {
  for (int index = 0; index < space.size(); ++index) {
    auto sum = start(index);
    for (int k = index > space.top_harmonic() ? 1 : 0; k < space.size(); k += space.gap())
      sum.add(weight(circle_index(space, k, space.harmonic(index))), f[k]);
    out[index] = sum.total();
  }
}

// One even harmonic of u(θ)a(θ + π), as two sums. A negative harmonic is the conjugate of the
// positive.
template <bool Complex, class N, class Sum>
struct HarmonicSum {
  // Harmonic ±i of u times ±k of a, for positive i and k.
  template <bool INegative, bool KNegative>
  LANDEN_INLINE void add(int i, const N* a, int k) {
    real.add(u[i], a[k]);
    if constexpr (Complex) {
      add_signed<INegative == KNegative>(real, u[u_top + i], a[a_top + k]);
      add_signed<INegative>(imaginary, u[u_top + i], a[k]);
      add_signed<KNegative>(imaginary, u[i], a[a_top + k]);
    }
  }
  // Harmonic i times its own mirror, whose two imaginary terms are equal.
  LANDEN_INLINE void add_square(int i, const N* mirror, const N* doubled) {
    real.add(u[i], mirror[i]);
    if constexpr (Complex) {
      real.subtract(u[u_top + i], mirror[u_top + i]);
      imaginary.add(u[u_top + i], doubled[i]);
    }
  }
  // A constant term times the positive harmonic n of f.
  LANDEN_INLINE void add(const N& constant, const N* f, int top, int n) {
    real.add(constant, f[n]);
    if constexpr (Complex) imaginary.add(constant, f[top + n]);
  }
  template <bool Negative>
  LANDEN_INLINE static void add_signed(Sum& sum, const N& x, const N& y) {
    Negative ? sum.subtract(x, y) : sum.add(x, y);
  }

  const N* u;
  int u_top;
  int a_top;
  Sum real;
  Sum imaginary;
};

/// The even harmonics of u(θ)a(θ + π), halved in frequency. Here `mirror` is that of a.
/// If u is a, pass twice the mirror as `doubled`: the terms then come in equal pairs.
template <bool Complex, class N, class Start>
void circle_product(int u_top, int a_top, const N* u, const N* mirror, const N* doubled, N* out,
                    Start start) {
  const bool is_square = doubled != nullptr;
  const N* a = is_square ? doubled : mirror;
  for (int j = 0; j <= u_top; ++j) {
    HarmonicSum<Complex, N, decltype(start(j))> sum{u, u_top, a_top, start(j), start(u_top + 1)};
    if (j == 0) {
      sum.real.add(u[0], mirror[0]);
    } else {
      if (2 * j <= u_top) sum.add(a[0], u, u_top, 2 * j);
      if (is_square) sum.add_square(j, mirror, doubled);
      if (!is_square && 2 * j <= a_top) sum.add(u[0], a, a_top, 2 * j);
    }
    const int first = is_square ? j + 1 : 2 * j > a_top ? 2 * j - a_top : 1;
    for (int i = first; i <= u_top && i < 2 * j; ++i)
      sum.template add<false, false>(i, a, 2 * j - i);
    for (int i = 2 * j + 1; i <= u_top; ++i) sum.template add<false, true>(i, a, i - 2 * j);
    for (int i = 1; !is_square && i <= u_top && 2 * j + i <= a_top; ++i)
      sum.template add<true, false>(i, a, 2 * j + i);
    out[j] = sum.real.total();
    if (Complex && j > 0) out[u_top + j] = sum.imaginary.total();
  }
}

template <class N, class Start>
void circle_product(Space of_u, Space of_a, const N* u, const N* mirror, const N* doubled, N* out,
                    Start start) {
  const int u_top = of_u.top_harmonic();
  const int a_top = of_a.top_harmonic();
  if (of_u.stride == 1) return circle_product<true>(u_top, a_top, u, mirror, doubled, out, start);
  circle_product<false>(u_top, a_top, u, mirror, doubled, out, start);
}

/// The harmonics of w(2θ)a(θ + π), up to the degree that w and a share. It is the transpose of
/// `circle_product`: its mean against u is the mean of w against the product of u.
template <bool Complex, class N, class Start>
void circle_transposed(int top, const N* w, const N* mirror, N* out, Start start) {
  for (int i = 0; i <= top; ++i) {
    HarmonicSum<Complex, N, decltype(start(i))> sum{w, top, top, start(i), start(top + 1)};
    if (i == 0) {
      sum.real.add(w[0], mirror[0]);
    } else {
      sum.add(w[0], mirror, top, i);
      if (i % 2 == 0) sum.add(mirror[0], w, top, i / 2);
    }
    for (int j = 1; 2 * j < i; ++j) sum.template add<false, false>(j, mirror, i - 2 * j);
    for (int j = i / 2 + 1; 2 * j - i <= top; ++j)
      sum.template add<false, true>(j, mirror, 2 * j - i);
    for (int j = 1; i + 2 * j <= top; ++j) sum.template add<true, false>(j, mirror, i + 2 * j);
    out[i] = sum.real.total();
    if (Complex && i > 0) out[top + i] = sum.imaginary.total();
  }
}

template <class N, class Start>
void circle_transposed(Space space, const N* w, const N* mirror, N* out, Start start) {
  if (space.stride == 1)
    return circle_transposed<true>(space.top_harmonic(), w, mirror, out, start);
  circle_transposed<false>(space.top_harmonic(), w, mirror, out, start);
}

/// The most roundings between an input and an output of each map, or for loops, the most terms.
struct MapRoundings {
  int series;
  int expansion;
  int to_circle;
  int circle_product;
};

/// The most terms in either part of harmonic j of a `circle_product`, or of its transpose for j =
/// 0.
constexpr int terms_of_harmonic(Space den, int j, bool is_square) {
  return den.gap() * (is_square ? den.top_harmonic() + 1 - j : den.degree + 1 - 2 * j);
}

constexpr MapRoundings terms_in_loops(Space den) {
  return {2 * den.size(), den.degree / 2 + 1, den.degree / 2 + 1, terms_of_harmonic(den, 0, false)};
}

}  // namespace landen::detail
