// Whether a denominator is stable, and if not, why.
#pragma once

#include <optional>

#include "exact/integrals/integral.hpp"

namespace landen::exact {

struct Stability {
  enum class Verdict { stable, not_stable, unknown };

  Verdict verdict;
  /// The poles beyond the boundary, where they could be counted. Then none is on it.
  std::optional<slong> unstable{};
  /// What the table loses on a stable denominator.
  slong lost_bits = 0;
};

/// By the table, at rising precision. An entry that is zero but inexact leaves it unknown.
Stability stability_by_table(const Algebra& algebra, const Polynomial& den, Time time,
                             const Progress& progress);

/// For a verdict other than `stable` on the problem's denominator: why there is no norm, or nothing
/// if it is stable after all. The poles are counted only if they are `all_poles` of the system.
std::optional<Outcome> explain_instability(const Problem& problem, Stability stability, Time time,
                                           bool all_poles, const Progress& progress);

Outcome no_norm(const std::string& reason);

}  // namespace landen::exact
