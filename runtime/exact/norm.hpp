// The certified H2 norm of a transfer function.
#pragma once

#include "exact/certify/integral.hpp"

namespace landen::exact {

struct NormResult {
  Result norm;
  Result squared;  ///< The noise gain.
};

NormResult h2_norm(const Expression& expression, Time time, Options options);

}  // namespace landen::exact
