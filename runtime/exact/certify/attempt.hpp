// One run of the iteration at a fixed precision.
#pragma once

#include <algorithm>
#include <functional>
#include <string_view>

#include "exact/certify/balls.hpp"

namespace landen::exact {

/// The settings of an attempt, and the work that all attempts have done.
struct Effort {
  slong precision = 0;  ///< Of the arithmetic, in bits.
  slong accuracy = 0;   ///< The attempt may stop at this many certain bits.
  int steps = 0;
  /// What `spend` has counted. An attempt gives up when it passes `most_work`.
  double work = 0;
  double most_work = 0;
  std::function<void(const Effort&)> on_step{};

  /// Counts one operation on a polynomial. Each bit costs more as the degree rises, up to a point.
  void spend(std::size_t coefficients) {
    const auto count = static_cast<double>(coefficients);
    work += count * static_cast<double>(precision) * std::clamp(count / 200, 0.05, 1.0);
  }

  /// Returns false when the attempt should be given up.
  bool take_step(std::size_t coefficients) {
    ++steps;
    spend(coefficients);
    if (on_step) on_step(*this);
    return work <= most_work && steps <= precision;
  }
};

/// A finite result encloses the integral of num/den over the line, and proves that den has no real
/// root. `den` has an odd number of coefficients, and `num` two fewer.
Ball enclose_on_line(Balls num, Balls den, Effort& effort);

/// The same over [0, ∞), where den may have any degree from 2.
Ball enclose_on_positive_axis(const Balls& num, Balls den, Effort& effort);

}  // namespace landen::exact
