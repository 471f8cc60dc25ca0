// Takes a task's rows a vector at a time: numbers into the lanes, and results out of them.
#pragma once

#include "ladder/task.hpp"
#include "numbers/ball.hpp"
#include "tolerance.hpp"

namespace landen::detail {

/// One row in each lane.
template <class T>
class RowVector {
 public:
  /// Lanes beyond `count` repeat the first row.
  RowVector(const std::size_t* indices, int count) {
    if (count == T::width) {
      for (int i = 0; i < T::width; ++i) rows[i] = indices[i];
    } else {
      for (int i = 0; i < T::width; ++i) rows[i] = indices[i < count ? i : 0];
    }
  }

  /// Calls visit(k, value) with the coefficient of the power k * stride, for k below `count`.
  template <class Visit>
  void for_each_value(const Numbers& numbers, int count, int stride, Visit visit) const {
    if (numbers.size <= (count - 1) * stride) {
      for (int k = 0; k < count; ++k) visit(k, column(numbers.value, numbers, k * stride));
      return;
    }
    const double* constant_terms[T::width];
    for (int i = 0; i < T::width; ++i)
      constant_terms[i] = numbers.value + rows[i] * numbers.stride + (numbers.size - 1);
    int k = 0;
    for (; stride == 1 && k + 1 < count; k += 2) {
      T lower;
      T higher;
      T::gather_two([&](int i) { return constant_terms[i] - (k + 1); }, higher, lower);
      visit(k, lower);
      visit(k + 1, higher);
    }
    for (; k < count; ++k)
      visit(k, T::gather([&](int i) { return *(constant_terms[i] - k * stride); }));
  }

  /// The same as balls, with the numbers' own radii.
  template <int K>
  [[gnu::noinline]] void read(const Numbers& numbers, int count, int stride,
                              Ball<T, K>* out) const {
    if (numbers.radius == nullptr) {
      return for_each_value(numbers, count, stride, [&](int k, const T& value) {
        out[k] = {value, 0.0};
      });
    }
    for (int k = 0; k < count; ++k) {
      const auto part = [&](const double* array) { return column(array, numbers, k * stride); };
      out[k] = Ball<T, K>::around(part(numbers.value), part(numbers.low), part(numbers.radius));
    }
  }

  std::size_t rows[T::width];

 private:
  T column(const double* array, const Numbers& numbers, int power) const {
    if (array == nullptr || power >= numbers.size) return 0.0;
    const double* first = array + (numbers.size - 1 - power);
    return T::gather([&](int i) { return first[rows[i] * numbers.stride]; });
  }
};

/// What a pass has proved of each lane. An error that is not finite claims nothing.
template <class T>
struct Findings {
  using Mask = typename T::Mask;

  T value = 0.0;
  T error = std::numeric_limits<double>::infinity();
  T steps = 0.0;
  Mask refuted = T(1.0) < T(0.0);  ///< The denominator has a root where it must not.

  /// From a ball, which is then widened by `more` and multiplied by 2^gain.
  template <int K>
  void set(const Ball<T, K>& ball, const T& more, const T& gain, Mask valid) {
    static_assert(K <= 2);
    const T factor = power_of_two(gain);
    const T lost = K == 1 ? ball.radius : ball.radius + abs(word(ball.mid, K - 1));
    value = leading(ball.mid) * factor;
    // The last term is for underflow in the two products. One rounding is for a wide value that
    // becomes a subnormal double beside a normal error.
    error = (lost + more) * rounded_up<T>(4) * factor + power_of_two(T(T::min_exponent));
    error = select(valid && abs(gain) < T(-T::min_exponent), error,
                   T(std::numeric_limits<double>::infinity()));
  }

  void set_zero(Mask lanes) {
    value = select(lanes, T(0.0), value);
    error = select(lanes, T(0.0), error);
    steps = select(lanes, T(0.0), steps);
  }
};

/// Records one lane's findings, and returns whether its row is still open.
bool record(const Task& task, std::size_t row, Result found, bool is_exact, bool refuted);

/// The usual case, in which every lane is `ok`.
template <class T>
void store_all(const Findings<T>& found, const RowVector<T>& vector, Result* results) {
  static_assert(offsetof(Result, value) == 0 && offsetof(Result, error) == sizeof(double));
  T::scatter_two([&](int i) { return results + vector.rows[i]; }, found.value, found.error);
  for (int i = 0; i < T::width; ++i) {
    results[vector.rows[i]].steps = static_cast<int>(lane(found.steps, i));
    results[vector.rows[i]].status = Status::ok;
  }
}

/// Records find(rows) for each vector of the task's rows.
template <class T, class Find>
void for_each_vector(Task& task, Find find) {
  std::size_t open = 0;
  Result* const results = task.results;
  const struct {
    T abs_tol;
    T rel_tol;
  } tolerance{task.abs_tol, task.rel_tol};
  for (std::size_t first = 0, total = task.count; first < total; first += T::width) {
    const int count = total - first < T::width ? static_cast<int>(total - first) : T::width;
    const RowVector<T> vector(task.indices + first, count);
    const Findings<T> found = find(vector);
    // The types of one lane may still round on their way to a double.
    const T size = abs(found.value);
    const auto ok = T(T::width > 1 ? 0.0 : 1.0) < T(1.0) && size + found.error < T(0x1p1023) &&
                    found.error <= allowed_error(tolerance, size);
    const auto result = [&](int i) {
      return Result{lane(found.value, i), lane(found.error, i),
                    static_cast<int>(lane(found.steps, i)), Status::ok};
    };
    if (count == T::width && !any(!ok)) {
      if constexpr (T::width > 1) store_all(found, vector, results);
      continue;
    }
    const auto is_exact = found.error <= T(0.0);
#pragma GCC unroll 1
    for (int i = 0; i < count; ++i) {
      const std::size_t row = vector.rows[i];
      if (lane(ok, i)) {
        results[row] = result(i);
      } else if (record(task, row, result(i), lane(is_exact, i), lane(found.refuted, i))) {
        task.indices[open++] = row;
      }
    }
  }
  task.count = open;
  task.has_results = true;
}

}  // namespace landen::detail
