// How much precision? Raises it until a ball is tight, counts as zero, or the work runs out.
#pragma once

#include <functional>

#include "exact/integrals/attempt.hpp"
#include "exact/integrals/outcome.hpp"

namespace landen::exact {

struct Refinement {
  slong bits;   ///< That must be certain.
  slong guard;  ///< The bits that the first attempt may lose.
  /// A ball around zero counts as zero once it is this many bits below 1 and below its first size.
  std::optional<slong> depth{};
  Magnitude absolute{};  ///< An error that is enough, however few bits are certain.
  /// In place of `depth`: the exponent below which it counts as zero, if a precision shows it.
  std::function<std::optional<slong>(slong precision)> negligible{};
  /// Asked before each attempt. An outcome ends the refinement.
  std::function<std::optional<Outcome>(const Effort&)> shortcut{};
};

/// The status is `inaccurate` at the limit on work, with a message that takes the value to exist.
Outcome refine(const Refinement& refinement, const Progress& progress,
               const std::function<Ball(Effort&)>& attempt);

}  // namespace landen::exact
