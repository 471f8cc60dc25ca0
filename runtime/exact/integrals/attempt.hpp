// One run of the iteration at a fixed precision.
#pragma once

#include <algorithm>
#include <functional>
#include <string_view>

#include "exact/integrals/balls.hpp"

namespace landen::exact {

/// About the nanoseconds for a product of two balls.
double product_time(slong precision);

/// The settings of an attempt, and the work that all attempts have done. Work is estimated, never
/// timed, so that an answer does not depend on the machine.
struct Effort {
  static constexpr double nanoseconds_per_unit = 15;
  /// About a minute.
  static constexpr double usual_limit = 4e9;

  slong precision = 0;  ///< Of the arithmetic, in bits.
  slong accuracy = 0;   ///< The attempt may stop at this many certain bits.
  int steps = 0;
  double work = 0;
  double most_work = 0;
  std::function<void(const Effort&)> on_step{};

  void report() const {
    if (on_step) on_step(*this);
  }
  bool is_spent() const { return work > most_work; }

  /// Counts operations on a polynomial. Each bit costs more as the degree rises, up to a point.
  void spend(std::size_t coefficients, double operations = 1) {
    const auto count = static_cast<double>(coefficients);
    work += operations * count * (static_cast<double>(precision) + 64) *
            std::clamp(count / 200, 0.05, 1.0);
  }

  // These count work that is about to begin, and return false if it should not.
  bool afford_time(double nanoseconds) {
    work += nanoseconds / nanoseconds_per_unit;
    return !is_spent();
  }
  bool afford_products(std::size_t count) {
    return afford_time(static_cast<double>(count) * product_time(precision));
  }
  /// Throws std::bad_alloc if the memory for them cannot be had.
  bool afford(std::size_t coefficients, double operations = 1);
  bool take_step(std::size_t coefficients) {
    ++steps;
    return afford(coefficients) && steps <= precision;
  }
};

/// A finite result encloses the integral of num/den over the line, and proves that den has no real
/// root. `num` has two coefficients fewer than `den`.
Ball enclose_on_line(Balls num, Balls den, Effort& effort);

/// The same over [0, ∞), where den may have any degree from 2.
Ball enclose_on_positive_axis(const Balls& num, Balls den, Effort& effort);

}  // namespace landen::exact
