// Principal values as ordinary integrals. A real pole that is written as a factor is taken out with
// its residue, and so is a decay like 1/x. What they contribute is logarithms, which are integrals
// of rational functions again.
#pragma once

#include "exact/quick/wire_algebra.hpp"

namespace landen::exact {

/// A constant times the integral of a ratio.
struct WireIntegral {
  WireAlgebra::Ratio ratio;
  Wire from;
  Wire to;
  std::optional<ComplexWire> weight{};
};

/// Integrals that, where they all exist, add up to the principal value. The factors that count are
/// simple, and linear or of the form ax² - b. None if there is nothing to take out.
std::vector<WireIntegral> without_principal_parts(CircuitBuilder& circuit, WireAlgebra& algebra,
                                                  const WireAlgebra::Value& f, Wire from, Wire to);

}  // namespace landen::exact
