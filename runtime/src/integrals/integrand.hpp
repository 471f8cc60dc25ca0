// Stage 1: reads a vector of rows, forms the integrand that their plan calls for, and scales it.
#pragma once

#include "integrals/iterate.hpp"
#include "integrals/maps.hpp"
#include "ladder/moebius.hpp"
#include "ladder/row_vector.hpp"

namespace landen::detail {

/// The true coefficients are within the radii of a and b, and of what underflow has lost.
template <class T, int DenWords, int NumWords, class Layout>
class Integrand {
  using Mask = typename T::Mask;
  static constexpr int capacity = Layout::capacity;

 public:
  /// x is scaled by 2^stretch more than would balance the denominator.
  Integrand(const Layout& layout, const Task& task, const RowVector<T>& vector, double stretch,
            Number<T, DenWords>* its_a, Number<T, NumWords>* its_b, Arena<T>& arena)
      : a(its_a),
        b(its_b),
        a_radius(arena, layout.shape.den_size()),
        b_radius(arena, layout.shape.num_size()),
        has_radii(layout.shape.form == Form::range || detail::has_radii(*task.rows)) {
    const Shape shape = layout.shape;
    if (has_radii) {
      read_balls(shape, task, vector, arena);
    } else {
      vector.for_each_value(task.rows->den, shape.den_size(), shape.stride(),
                            [&](int k, const T& value) { a[k] = value; });
      vector.for_each_value(task.rows->num, shape.num_size(), shape.stride(),
                            [&](int k, const T& value) { b[k] = value; });
      is_zero = sum_over<T>(0, shape.num_size(), [&](int k) { return abs(leading(b[k])); }) <= 0.0;
    }
    balance(shape, stretch);
  }

  Number<T, DenWords>* a;
  Number<T, NumWords>* b;
  Array<T, capacity> a_radius;
  Array<T, capacity> b_radius;
  bool has_radii;
  Mask is_zero;      ///< Whether the numerator is exactly zero.
  Mask is_in_range;  ///< Whether the scaling is exact.
  T gain;            ///< The integral is 2^gain times that of the scaled integrand.

 private:
  void read_balls(Shape shape, const Task& task, const RowVector<T>& vector, Arena<T> arena) {
    const int size = shape.den_size();
    // On a range, t²G(t²) has the coefficients of sG(s), which lacks the first and the last.
    const int shift = shape.form == Form::range ? 1 : 0;
    const int num_size = shape.num_size() - 2 * shift;
    const int stride = shape.form == Form::even ? 2 : 1;
    Array<Ball<T, DenWords>, capacity> bottom(arena, size);
    Array<Ball<T, NumWords>, capacity> top(arena, size);
    vector.template read<DenWords>(task.rows->den, size, stride, bottom);
    vector.template read<NumWords>(task.rows->num, num_size, stride, top);
    is_zero = sum_over<T>(0, num_size, [&](int k) { return top[k].magnitude(); }) <= 0.0;
    if constexpr (DenWords == NumWords) {  // As they are on every range.
      if (shape.form == Form::range && task.plan.route != Route::positive_axis)
        map_to_positive_axis<DenWords>(size - 1, task, vector, bottom, top, arena);
    }
    for (int k = 0; k < size; ++k) {
      a[k] = bottom[k].mid;
      a_radius[k] = bottom[k].radius;
    }
    for (int k = 0; k < shape.num_size(); ++k) {
      const bool is_lacking = k < shift || k - shift >= num_size;
      const Ball<T, NumWords> coefficient = is_lacking ? 0.0 : top[k - shift];
      b[k] = coefficient.mid;
      b_radius[k] = coefficient.radius;
    }
  }

  template <int K>
  static void map_to_positive_axis(int degree, const Task& task, const RowVector<T>& vector,
                                   Ball<T, K>* bottom, Ball<T, K>* top, Arena<T> arena) {
    using Ball = detail::Ball<T, K>;
    const Plan& plan = task.plan;
    const int bend = plan.route == Route::segment ? 1 : 0;
    Ball start;
    Ball slope = plan.leftwards ? -1.0 : 1.0;
    vector.template read<K>(plan.anchored_at_to ? task.rows->to : task.rows->from, 1, 1, &start);
    if (bend != 0) vector.template read<K>(task.rows->to, 1, 1, &slope);
    Array<Ball, 2 * capacity> scratch(arena, 2 * (degree + 1));
    const auto substitute = [&](Ball* f, int its_degree) {
      if (plan.from_zero) return substitute_from_zero<Ball>(f, its_degree, slope);
      substitute_moebius<Ball>(f, its_degree, start, slope, bend, scratch);
    };
    substitute(bottom, degree);
    substitute(top, degree - 2);
    if (bend == 0) return;
    const Ball length = difference(slope, start);
    for (int k = 0; k <= degree - 2; ++k) top[k] = top[k] * length;
  }

  // Two near limits cancel, so their leading words are subtracted exactly.
  template <int K>
  static Ball<T, K> difference(const Ball<T, K>& x, const Ball<T, K>& y) {
    using Ball = detail::Ball<T, K>;
    T high = leading(x.mid);
    T low = -leading(y.mid);
    add_exactly(high, low);
    const auto rest = [](const Ball& z) {
      return Ball(
          from_words<Number<T, K>>([&](int l) { return l + 1 < K ? word(z.mid, l + 1) : T(0.0); }),
          z.radius);
    };
    return Ball::sum_of(Ball::around(high, low, 0.0), rest(x), -rest(y));
  }

  // A range's weight is cut off at both ends. The scale that loses the same at each is best for
  // that, as long as it stays near the one that balances A.
  T towards_the_mass(int size, const T& balanced) const {
    const auto height = [&](int k, int end) {
      return exponent(leading(b[k])) - exponent(leading(a[end]));
    };
    const T wanted = (height(size - 2, size - 1) - height(1, 0)) * 0.5;
    const double most = size <= 17 ? 6 : 100 / size;
    return max(min(wanted, balanced + most), balanced - most);
  }

  // Scales x and both polynomials by powers of two: A to ends of about 1, and B to at most 2, or at
  // a high degree to the height of A.
  void balance(Shape shape, double stretch) {
    const int size = shape.den_size();
    const bool is_range = shape.form == Form::range;
    const T first = -exponent(leading(a[0]));
    const T slope =
        (first + exponent(leading(a[size - 1]))) * (-1.0 / (is_range ? size - 1 : shape.degree));
    const T unit = nearest_integer((is_range ? towards_the_mass(size, slope) : slope) + stretch);
    const T ratio = shape.form == Form::even ? unit * 2.0 : unit;
    T top = exponent(leading(b[0]));
    for (int k = 1; k < shape.num_size(); ++k)
      top = max(top, exponent(leading(b[k])) + ratio * T(k));
    if (is_high(shape)) {
      T height = 0.0;
      for (int k = 1; k < size; ++k)
        height = max(height, exponent(leading(a[k])) + first + ratio * T(k));
      top = top - height;
    }
    top = select(is_zero, T(0.0), top);
    // The weight dt/|t| of a range does not feel the scale.
    gain = is_range ? top + first : top + first + unit;
    is_in_range =
        are_normal_powers(first, ratio, size) && are_normal_powers(-top, ratio, shape.num_size());

    const T sign = select(leading(a[size - 1]) < 0.0, T(-1.0), T(1.0));
    const T step = power_of_two(ratio);
    const auto scale = [&](auto* f, T* radius, int count, T factor) {
      for (int k = 0; k < count; ++k, factor = factor * step) {
        f[k] = scaled(f[k], factor);
        if (has_radii) radius[k] = radius[k] * abs(factor);
      }
    };
    scale(a, a_radius, size, power_of_two(first) * sign);
    scale(b, b_radius, shape.num_size(), power_of_two(-top) * sign);
  }
};

}  // namespace landen::detail
