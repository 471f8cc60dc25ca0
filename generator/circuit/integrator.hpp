// The set of order-2 kernels that the runtime's integrator needs for one shape.
#pragma once

#include <string>
#include <vector>

#include "generator/circuit/step.hpp"
#include "generator/formula/formula.hpp"

namespace landen::gen {

struct NamedCircuit {
  std::string name;
  std::string purpose;
  Circuit circuit;
};

/// Proved against `formula`, which has order 2. The step itself comes first.
std::vector<NamedCircuit> integrator_circuits(Form form, const Formula& formula);

}  // namespace landen::gen
