// One row on the certified path: its values become parameters, and its digits meet a tolerance.
#pragma once

#include <landen/exact.hpp>
#include <span>
#include "exact/formula/bound_formula.hpp"
#include "exact/formula/columns.hpp"

namespace landen::exact {

/// At least `digits` digits, and an error within max(abs_tol, rel_tol·|value|) unless both are 0.
struct Target {
  long digits;
  double rel_tol;
  double abs_tol;
};

/// Throws only what `poll` throws.
ComplexResult certify_row(const BoundFormula& formula, std::span<const Column> columns,
                          std::size_t row, const Target& target, const std::function<void()>& poll);

}  // namespace landen::exact
