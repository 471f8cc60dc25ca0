// The constants of each step on a range: the weights of its expansion, and its mirror's c^2k.
#pragma once

#include <landen/generated/agm.hpp>

#include "integrals/iterate.hpp"
#include "integrals/weight_table.hpp"
#include "numbers/ball.hpp"

namespace landen::detail {

/// Once the weight is 1/(1 + t²), the step with c = 1 keeps it exactly, and halves the numerator.
/// A high degree needs some of these before the circle can hold it.
constexpr generated::AgmStep agm_step(const generated::AgmSchedule& agm, int n) {
  return n < agm.steps ? agm.step[n] : generated::AgmStep{{1, 0, 0}, 2};
}

/// In several words, underflow takes at most Kτ from each. In one, it takes τ from a power of c.
template <class T, int K>
class AgmWeights {
  using Scalar = typename T::Scalar;
  using Value = Number<T, K>;

 public:
  static std::size_t bytes_needed(Shape shape, const generated::AgmSchedule& agm) {
    return Arena<T>::template bytes_for<Scalar>(tables(shape, agm) * K * count(shape));
  }

  /// The relative errors that the constants add to a step. A mirror has up to c^degree and a weight
  /// half that, times an integer. One word has its powers from the table. More words multiply them
  /// up, from a c that may be cut.
  static double error(Shape shape) {
    const double product = rounding_of_sum<T, K, 1>.error;
    return product +
           (K == 1 ? 2 * error_of<T>(2) : 1.5 * shape.degree * (product + cut_error<T, K>));
  }

  AgmWeights(Shape shape, const generated::AgmSchedule& agm, Arena<T>& arena)
      : count_(count(shape)),
        tables_(tables(shape, agm)),
        words_(arena.template take<Scalar>(tables_ * K * count_)) {}

  /// lucas(i) is an integer weight.
  template <class Lucas>
  [[gnu::noinline]] void write(Shape shape, const generated::AgmSchedule& agm, Lucas lucas) {
    assert(K > 1 || &agm == generated::agm_schedules);  // The table has no other powers.
    const int size = shape.den_size();
    for (int n = 0; n < tables_; ++n) {
      // The powers of c are those of a number near 1, times powers of two.
      int scale = 0;
      Value near_one = 1.0;
      if constexpr (K > 1) {
        const auto [high, low, exponent] = agm_step(agm, n).c;
        __builtin_frexp(high * 0.7, &scale);
        near_one =
            to_ball<T, K>({__builtin_ldexp(high, -scale), __builtin_ldexp(low, -scale), 0}).mid;
        scale += exponent;
      }
      Value power = 1.0;
      for (int m = 0; m <= shape.degree; ++m, power = power * near_one) {
        if constexpr (K == 1) power = generated::quick_agm_powers[n][m];
        if (m % 2 == 0) store(n, triangle_index(size, 0) + m / 2, power, m * scale);
        for (int d = m; d < size; ++d) {
          const int index = triangle_index(d, d - m);
          store(n, index, Value(lucas(index)) * power, m * scale);
        }
      }
    }
  }

  /// Those of the expansion in step n, in one word.
  const Scalar* leading_words(int n) const {
    return words_ + (K == 1 || n < tables_ ? n : tables_ - 1) * K * count_;
  }
  template <class N>
  auto reader(int n) const {
    return TableReader<N, Scalar>{leading_words(n), count_};
  }

 private:
  static int tables(Shape shape, const generated::AgmSchedule& agm) {
    return agm.steps + (K > 1 && is_high(shape) ? 1 : 0);
  }
  static constexpr int count(Shape shape) {
    return shape.form == Form::range ? triangle_index(shape.den_size(), 0) + shape.den_size() : 0;
  }

  // A word is kept exactly or not at all, so the leading word still tells the size.
  void store(int n, int index, const Value& value, int scale) {
    for (int l = 0; l < K; ++l) {
      T part = word(value, l);
      if constexpr (K > 1) {
        const auto factor = [](int bits) {
          return power_of_two(T(bits < T::min_exponent ? T::min_exponent : bits));
        };
        part = part * factor(scale / 2) * factor(scale - scale / 2);
        part = select(abs(part) <= factor(T::min_exponent), T(0.0), part);
      }
      words_[(n * K + l) * count_ + index] = scalar(part);
    }
  }

  int count_;
  int tables_;
  Scalar* words_;
};

}  // namespace landen::detail
