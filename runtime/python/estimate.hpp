// The value of a recorded program in doubles, with an estimate of what rounding can explain. It
// serves to check a recording, and never enters a result.
#pragma once

#include <complex>
#include <span>

#include "exact/door/reading.hpp"

namespace landen::python {

struct Estimate {
  std::complex<double> value;
  double error;     ///< Not finite where nothing is known, and negative after a division by zero.
  bool is_complex;  ///< By its type, with the variable counted as real.
};

/// A name is a column if it ends in its number, and otherwise the variable. `unit` is the relative
/// error of one rounding.
Estimate estimate(const exact::Expression& program, std::span<const double> columns,
                  std::complex<double> point, double unit);

}  // namespace landen::python
