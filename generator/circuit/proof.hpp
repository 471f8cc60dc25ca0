// Proofs that circuits are right, by running them on polynomials. Each throws std::logic_error
// when the claim is false.
#pragma once

#include "generator/circuit/integrator.hpp"
#include "generator/formula/formula.hpp"

namespace landen::gen {

/// The circuit gives the formula's H and J.
void prove_step(const Circuit& circuit, const Formula& formula);

/// The circuit gives the formula's H and J for even input, or H and dH[N] in the range form.
void prove_even_step(const Circuit& circuit, Form form, const Formula& formula);

/// The kernels give the formula's H and J, and dH, on the line and on the circle, and the
/// transpose.
void prove_integrator(const IntegratorCircuits& kernels, const Formula& formula);

}  // namespace landen::gen
