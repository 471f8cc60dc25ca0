// Certified H2 norms, as decimals.
#pragma once

#include <landen/exact.hpp>

#include "exact/base/progress.hpp"
#include "exact/formula/binding.hpp"
#include "exact/formula/forms.hpp"

namespace landen::exact {

struct NormResult {
  Result norm;     ///< With `ok`, its message is a note for the user, if there is one.
  Result squared;  ///< The noise gain.
};

/// The binding is that of `names_in(system)`, for a question about a norm in this time.
NormResult h2_norm(const System& system, const Binding& binding, Time time, long digits,
                   const Progress& progress = {});

}  // namespace landen::exact
