// The real roots of a denominator, by its signs and by Descartes' rule on ever smaller intervals.
// This tells a real pole from a lack of precision, and counts the poles beneath a principal
// value's path.
#pragma once

#include <optional>

#include "exact/integrals/attempt.hpp"

namespace landen::exact {

struct PoleSearch {
  enum class Finding { root, no_root, undecided };

  Finding finding;
  Ball place{};  ///< Encloses a root, when one was found.
};

/// Searches the union of the charts' ranges, which must be an interval. A root of even multiplicity
/// is found only if it is met exactly, so f should be squarefree.
PoleSearch search_for_root(const Balls& f, const std::vector<Chart>& charts, Effort& effort);

/// The same from the signs at a few points alone, so it never finds that there is no root. Those
/// at and around the hints come first.
PoleSearch glance_for_root(const Balls& f, const std::vector<Chart>& charts, const Balls& hints,
                           slong precision);

/// How many roots a squarefree f has in the charts' ranges, where no end may be one. Nothing if the
/// precision or the work ran out.
std::optional<slong> count_roots(const Balls& f, const std::vector<Chart>& charts, Effort& effort);

}  // namespace landen::exact
