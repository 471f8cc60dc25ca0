// The choices that a pass is free to make. They change its speed and its reach, never its truth.
#pragma once

#include <landen/generated/agm.hpp>

#include "integrals/iterate.hpp"
#include "ladder/task.hpp"

namespace landen::detail {

struct Tuning {
  const generated::AgmSchedule* agm;
  double eta;
  double stretch;      ///< x is scaled by 2^this more than would balance the denominator.
  double most_spread;  ///< Of A over (1 + x²)^(p/2), before it moves to the circle.
  int most_line_steps;
  int most_circle_steps;  ///< Before the iterate is flat.
  bool has_low_floors;    ///< On a range. They leave more exponents, but their products underflow,
                          ///< which is slow.

  // In one word, A is the first to need more digits, and needs them early.
  bool is_long_on_line;  ///< Whether A has two words in the steps on the coefficients.
  int split_den;         ///< How many stages on the circle split A. The move is one.
  int split_num;         ///< The same for B, and no more.
};

/// The most that `most_circle_steps` can be. A peak that takes n steps to flatten is about 2^-n
/// wide, and loses 4^n to rounding.
template <class T, int K>
inline constexpr int circle_steps_in = (K * T::digits) / 2 + 5;

/// For the passes on T. The thresholds are those at which the benchmarks ran fastest.
template <class T>
class Tuner {
 public:
  template <int K>
  static Tuning of(const Task& task) {
    Tuning tuning = K == 1 ? in_one_word(task) : in_more_words<K>(task);
    // A longer reach serves poles of more different sizes, and costs a step for each doubling.
    const int reach = K > 3 ? 3 : K == 1 || (K == 2 && task.rel_tol >= 1e-13) ? K - 1 : K;
    tuning.agm = &generated::agm_schedules[T::max_exponent > 1023 ? 4 : reach];
    // An even denominator's peaks at ±1 collide in the first step, which squares their condition.
    // That is just where a lone resonance lands, so every other precision starts off centre.
    const Shape shape{task.plan.form, task.plan.degree};
    tuning.stretch = shape.form == Form::even && K % 2 == 0 && shape.degree <= 256 ? 1 : 0;
    tuning.has_low_floors = is_high(shape);
    return tuning;
  }

 private:
  static constexpr double u = unit_roundoff<T>;

  static double between(double x, double low, double high) {
    return x < low ? low : x > high ? high : x;
  }

  static Tuning in_one_word(const Task& task) {
    // How an absolute tolerance compares with the value is not known beforehand.
    const double wanted = task.abs_tol > 0 && task.rel_tol < 1e-10 ? 1e-10 : task.rel_tol;
    const auto spare_bits =
        static_cast<int>(lane(exponent(T(between(wanted / u, 0x1p13, 0x1p46))), 0));
    // Rounding costs about a bit for each degree.
    const int shortage = task.plan.degree - spare_bits;
    const double degree = task.plan.degree;

    Tuning tuning{};
    // With B's errors G, the bound is (ε + η)(Λ|B| + G/η), and ε is below the tolerance.
    tuning.eta = between(__builtin_sqrt(wanted * 32 * u), 16 * u, 1.0 / 16);
    tuning.most_spread = between(degree * degree * degree / 4, 36, 1e5);
    tuning.most_line_steps = 8;
    tuning.most_circle_steps = spare_bits / 2 - 2;
    tuning.is_long_on_line = shortage >= -10;
    tuning.split_den = shortage < -12 ? 0 : shortage < -9 ? 2 : shortage < 0 ? 3 : 4;
    tuning.split_num = shortage < -4 ? 0 : shortage < 0 ? 1 : 3;
    if (task.plan.form == Form::even && shortage < 0) {  // Resonances, whose steps are cheap.
      tuning.most_spread = 1024;
      tuning.most_circle_steps += 10;
      tuning.split_den = tuning.most_circle_steps + 1;
      tuning.split_num = shortage < -10 ? 0 : tuning.split_den;
    }
    return tuning;
  }

  template <int K>
  static Tuning in_more_words(const Task& task) {
    // More words leave room for an integral that cancels.
    constexpr double room = two_to_the(-(K - 2) * T::digits * 3 / 8);
    Tuning tuning{};
    tuning.eta = between(task.rel_tol / 1024, u / 1024, 64 * u) * room;
    tuning.most_spread = two_to_the((K - 1) * T::digits / 4);
    tuning.most_line_steps = 28;
    tuning.most_circle_steps = circle_steps_in<T, K>;
    return tuning;
  }
};

}  // namespace landen::detail
