// The certified H2 norm of a transfer function.
#pragma once

#include "exact/certify/integral.hpp"

namespace landen::exact {

struct NormResult {
  Result norm;
  Result squared;  ///< The noise gain.
};

/// Throws std::invalid_argument for s in discrete time, or z in continuous time.
void require_variable_to_fit(const std::string& variable, Time time);

NormResult h2_norm(const Expression& expression, Time time, Options options);

}  // namespace landen::exact
