// Raises the precision on a value that is known to exist, and whose data are balls themselves.
#pragma once

#include <functional>

#include "exact/certify/integral.hpp"

namespace landen::exact {

struct Refinement {
  slong bits;   ///< That must be certain.
  slong guard;  ///< The bits that the first attempt may lose.
  /// A ball around zero counts as zero once it is this many bits below 1 and below its first size.
  std::optional<slong> depth{};
};

/// The status is `inaccurate` if no attempt comes to a finite ball within the limit on work.
Outcome refine(Refinement refinement, const Progress& progress,
               const std::function<Ball(Effort&)>& attempt);

}  // namespace landen::exact
