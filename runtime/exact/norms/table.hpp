// Routh's table and that of Schur and Cohn, in balls. The signs of the first column count the
// unstable poles, and Åström's recurrence reduces numerators by the same rows to give their norms.
#pragma once

#include <landen/landen.hpp>

#include "exact/integrals/balls.hpp"

namespace landen::exact {

struct Table {
  /// How many entries of the first column have a certain sign. The table stops at one without.
  slong signs = 0;
  /// Whether that entry is exactly zero.
  bool met_zero = false;
  /// Among those entries. Once there is one, the system is not stable.
  slong unstable = 0;
  /// The most bits that one of them has lost.
  slong lost_bits = 0;
  /// If all signs are certain and none is unstable, the sum of the functions' squared norms.
  Ball squared_norm = Ball::unknown();
};

/// Each numerator is as long as den, and begins with a zero in continuous time.
Table run_table(Balls den, std::vector<Balls> nums, Time time, slong precision);

/// Roughly the nanoseconds that it takes.
double table_work(slong order, std::size_t nums, Time time, slong precision);

}  // namespace landen::exact
