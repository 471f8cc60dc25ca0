// Is a ball around zero the number zero? No precision shows that, but symmetry may. Otherwise it
// counts as zero once it has cancelled further than the input can account for.
#pragma once

#include <optional>

#include "exact/integrals/integrand.hpp"

namespace landen::exact {

/// For an integral, or a principal value, that exists.
class ZeroTest {
 public:
  explicit ZeroTest(const Integrand& integrand) : integrand_(integrand) {}

  /// Exactly zero if `value` holds zero and the integrand is odd about the middle of the range.
  Ball sharpen(Ball value);

  /// A ball below 2^this counts as zero. That is less than the integral of the integrand's modulus,
  /// so an integrand of one sign never gets there. Nothing if this precision does not show it.
  std::optional<slong> negligible(slong precision) const;

 private:
  bool is_odd() const;
  slong depth() const;

  const Integrand& integrand_;
  std::optional<bool> is_odd_;
};

}  // namespace landen::exact
