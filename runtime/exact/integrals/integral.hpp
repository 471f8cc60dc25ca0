// A real integral, by three questions: whether it exists, how much precision it needs, and whether
// it is zero.
#pragma once

#include "exact/integrals/integrand.hpp"
#include "exact/integrals/outcome.hpp"

namespace landen::exact {

class Quadrature;

class Integral {
 public:
  /// The problem must outlive this, and have no symbols.
  explicit Integral(const Problem& problem) : integrand_(problem) {}

  /// With `ok`, the value meets the goal, or else it holds zero and is tiny. `begun` is a
  /// quadrature of the same integral to go on with. The goal's principal value is for `certify`.
  Outcome enclose(const Goal& goal, const Progress& progress = {},
                  Quadrature* begun = nullptr) const;
  Outcome enclose(slong bits, const Progress& progress = {}) const {
    return enclose(Goal{bits}, progress);
  }

 private:
  Integrand integrand_;
};

/// Throws std::invalid_argument unless that many digits are within the limits.
void require_digits_within_limits(long digits, slong degree = 0);
void require_digits_within_limits(long digits, const Problem& problem);

/// The digits of an outcome.
Result to_result(const Outcome& outcome, long digits);

}  // namespace landen::exact
