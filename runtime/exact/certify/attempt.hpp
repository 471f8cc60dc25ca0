// One run of the iteration at a fixed precision.
#pragma once

#include <functional>
#include <string_view>

#include "exact/certify/balls.hpp"

namespace landen::exact {

/// The settings of an attempt, and the work that all attempts have done.
struct Effort {
  slong precision = 0;  ///< Of the arithmetic, in bits.
  slong accuracy = 0;   ///< The attempt may stop at this many certain bits.
  int steps = 0;
  /// Coefficients times bits, summed over steps. An attempt gives up when it passes `most_work`.
  double work = 0;
  double most_work = 0;
  std::function<void(const Effort&)> on_step{};

  /// Returns false when the attempt should be given up.
  bool take_step(std::size_t coefficients) {
    ++steps;
    work += static_cast<double>(coefficients) * static_cast<double>(precision);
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
