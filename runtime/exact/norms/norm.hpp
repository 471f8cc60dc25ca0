// The certified H2 norm of a system.
#pragma once

#include "exact/door/certify.hpp"
#include "exact/formula/forms.hpp"

namespace landen::exact {

struct NormResult {
  Result norm;
  Result squared;      ///< The noise gain.
  std::string note{};  ///< What its user should know beside the value, if anything.
  std::vector<std::string> readings{};  ///< The notes on how its text was read.
};

/// The limits in the options are not used.
NormResult h2_norm(const System& system, Time time, Options options, const Band& band = {});

/// The binding's limits are the band. Of the options, only the digits and the progress are used.
NormResult h2_norm(const Binding& binding, Time time, const Options& options);

}  // namespace landen::exact
