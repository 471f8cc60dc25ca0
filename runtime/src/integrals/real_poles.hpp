// Sturm's theorem in balls. It proves a pole for far less than a pass spends on failing.
#pragma once

#include "integrals/integrand.hpp"
#include "integrals/kernels.hpp"

namespace landen::detail {

/// The lanes in which f surely has a root on the line, or else on [0, ∞). It overwrites f, which is
/// lowest power first, and g, which is as long. A remainder that drops two degrees proves nothing.
template <class T, int K>
typename T::Mask surely_has_root(int degree, bool whole_line, Ball<T, K>* f, Ball<T, K>* g) {
  using Number = Ball<T, K>;
  const auto sign = [](const Number& x) {
    const T unknown = std::numeric_limits<double>::quiet_NaN();
    return select(x.is_positive(), T(1.0), select(x.is_negative(), T(-1.0), unknown));
  };
  T top_sign = sign(f[degree]);
  T zero_sign = sign(f[0]);
  const auto ends_differ = top_sign * zero_sign < 0.0;
  for (int k = 1; k <= degree; ++k) g[k - 1] = f[k] * Number(k);
  T roots = 0.0;  // Twice their number, on the half-line.
  for (int top = degree - 1;; --top, std::swap(f, g)) {
    const T g_top = sign(g[top]);
    const T g_zero = whole_line ? T(0.0) : sign(g[0]);
    roots = roots + top_sign * g_top - zero_sign * g_zero;
    top_sign = g_top;
    zero_sign = g_zero;
    const auto has_signs = T(0.0) <= abs(roots);  // An unknown sign has made it NaN.
    if (top == 0 || !any(has_signs)) return ends_differ || T(0.0) < roots;
    // f becomes (px + q)g - f, of degree top - 1.
    const Number inverse = reciprocal(g[top]);
    const Number p = f[top + 1] * inverse;
    const Number q = minus_product(f[top], p, g[top - 1]) * inverse;
    using Product = typename Number::Product;
    for (int k = top - 1; k >= 0; --k)
      f[k] = Number::sum_of(-f[k], Product{p, k > 0 ? g[k - 1] : Number(0.0)}, Product{q, g[k]});
  }
}

/// A pass that only refutes.
template <class T, int K>
void look_for_poles(Task& task) {
  const AnyShape<T> layout(Shape{task.plan.form, task.plan.degree});
  const int size = layout.shape.den_size();
  Arena<T>::open(10 * Arena<T>::template bytes_for<Ball<T, K>>(size), [&](Arena<T> arena) {
    for_each_vector<T>(task, [&](const RowVector<T>& vector) {
      Arena<T> scratch = arena;
      Array<Number<T, K>, 0> a(scratch, size);
      Array<Number<T, K>, 0> b(scratch, size);
      const Integrand<T, K, K, AnyShape<T>> given(layout, task, vector, 0, a, b, scratch);
      Array<Ball<T, K>, 0> f(scratch, size);
      Array<Ball<T, K>, 0> g(scratch, size);
      for (int k = 0; k < size; ++k)
        f[k] = {a[k], (given.has_radii ? given.a_radius[k] * rounded_up<T>(1) : T(0.0)) +
                          least_sum<T, K>()};
      Findings<T> found;
      found.refuted = given.is_in_range &&
                      surely_has_root<T, K>(size - 1, layout.shape.form == Form::line, f, g);
      return found;
    });
  });
}

}  // namespace landen::detail
