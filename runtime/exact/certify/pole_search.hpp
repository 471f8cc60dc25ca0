// Looks for a change of sign in a denominator, by Descartes' rule on ever smaller intervals. It
// runs only when the iteration has failed, to tell a real pole from a lack of precision.
#pragma once

#include "exact/certify/attempt.hpp"

namespace landen::exact {

struct PoleSearch {
  enum class Finding { root, no_root, undecided };

  Finding finding;
  Ball place{};  ///< Encloses a root, when one was found.
};

/// Searches the union of the charts' ranges, which must be an interval. A root of even multiplicity
/// is found only if it is met exactly, so f should be squarefree.
PoleSearch search_for_root(const Balls& f, const std::vector<Chart>& charts, Effort& effort);

}  // namespace landen::exact
