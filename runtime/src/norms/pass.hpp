// One pass over some transfer functions. It is ball arithmetic throughout, which is its proof.
#pragma once

#include "integrals/iterate.hpp"
#include "ladder/row_vector.hpp"
#include "norms/tables.hpp"

namespace landen::detail {

/// With an `Order` of 0, the order is the plan's, and the numbers may have radii.
template <class T, int K, bool Discrete, int Order = 0>
class NormPass {
  using Number = Ball<T, K>;
  using Mask = typename T::Mask;
  static constexpr int capacity = Order == 0 ? 0 : Order + 1;

 public:
  static void run(Task& task) {
    const int order = Order == 0 ? task.plan.degree : Order;
    const std::size_t bytes = Order == 0 ? 2 * Arena<T>::template bytes_for<Number>(order + 1) : 0;
    Arena<T>::open(bytes, [&](Arena<T> arena) {
      for_each_vector<T>(task, [&](const RowVector<T>& vector) {
        return find(*task.rows, vector, Order == 0 ? order : Order, arena);
      });
    });
  }

 private:
  static Findings<T> find(const Rows& rows, const RowVector<T>& vector, int order, Arena<T> arena) {
    const int num_size = Discrete ? order + 1 : order;
    Array<Number, capacity> a(arena, order + 1);
    Array<Number, capacity> b(arena, order + 1);
    read(rows.den, vector, order + 1, a);
    read(rows.num, vector, num_size, b);
    const Mask is_zero = sum_over<T>(0, num_size, [&](int k) { return b[k].magnitude(); }) <= 0.0;

    // Scaling changes no rounding, so one word leaves the few rows that need it to the next.
    T gain = Discrete ? 0.0 : -0.5;
    Mask stable = K == 1 ? T(0.0) < T(1.0) : balance(order, num_size, a, b, gain);

    Findings<T> found;
    // A squared norm is the same for -a, whose pivots have the other sign.
    const T sign = select(leading(a[order].mid) < 0.0, T(-1.0), T(1.0));
    const auto see = [&](const Number& pivot) {
      const Number signed_pivot(scaled(pivot.mid, sign), pivot.radius);
      const Mask was_stable = stable;
      stable = stable && signed_pivot.is_positive();
      if (any(!stable)) found.refuted = found.refuted || (was_stable && signed_pivot.is_negative());
    };
    const Number sum = Discrete ? squared_norm_in_z<Number>(order, a, b, see)
                                : twice_squared_norm_in_s<Number>(order, a, b, see);
    // The square is multiplied by 4^gain, of which the root takes the whole powers.
    const T whole = nearest_integer(gain);
    const Number square = scaled(sum, power_of_two((gain - whole) * 2.0));
    found.set(square_root(square), -0.0, whole, stable);
    // A zero numerator is `ok` only over a valid denominator, which these two show it to be.
    found.set_zero(is_zero && stable && sum.radius < T(std::numeric_limits<double>::infinity()));
    found.refuted = found.refuted && !is_zero;
    return found;
  }

  static void read(const Numbers& numbers, const RowVector<T>& vector, int count, Number* out) {
    if (Order == 0) return vector.template read<K>(numbers, count, 1, out);
    // Unlike +0, the compiler may drop an addition of -0.
    vector.for_each_value(numbers, count, 1, [&](int k, const T& value) {
      out[k] = {value, -0.0};
    });
  }

  // Scales s, and each polynomial to a largest coefficient of about 1. Returns where that is exact.
  static Mask balance(int order, int num_size, Number* a, Number* b, T& gain) {
    const T slope = exponent(leading(a[0].mid)) - exponent(leading(a[order].mid));
    const T ratio = Discrete ? T(0.0) : nearest_integer(slope * (1.0 / order));
    const auto scale = [&](Number* f, int count) {
      T top = exponent(leading(f[0].mid));
      for (int k = 1; k < count; ++k) top = max(top, exponent(leading(f[k].mid)) + ratio * T(k));
      T factor = power_of_two(-top);
      for (int k = 0; k < count; ++k, factor = factor * power_of_two(ratio))
        f[k] = scaled(f[k], factor);
      return top;
    };
    const T a_top = scale(a, order + 1);
    const T b_top = scale(b, num_size);
    gain = gain + b_top - a_top + ratio * 0.5;
    return are_normal_powers(-a_top, ratio, order + 1) &&
           are_normal_powers(-b_top, ratio, num_size);
  }
};

template <class T, int K>
void run_norms(Task& task) {
  if (task.plan.route == Route::h2_discrete) return NormPass<T, K, true>::run(task);
  NormPass<T, K, false>::run(task);
}

}  // namespace landen::detail
