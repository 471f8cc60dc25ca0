// Ei(v), or else -E₁(-v). Both have the derivative e^v/v. They differ by their cuts, which are the
// negative and the positive axis.
#pragma once

#include <vector>

#include "support/flint/complex.hpp"

namespace landen::exact {

/// It remembers its values, since a symmetric integrand asks for their conjugates too.
class ExponentialIntegral {
 public:
  /// Nothing is known of a ball that touches the cut.
  flint::Complex at(const flint::Complex& v, bool is_ei);

 private:
  struct Known {
    flint::Complex point;
    bool is_ei;
    flint::Complex value;
  };
  std::vector<Known> known_;
};

}  // namespace landen::exact
