// Proofs that circuits are right, by running them on polynomials. Each throws std::logic_error
// when the claim is false.
#pragma once

#include "generator/circuit/step.hpp"
#include "generator/formula/formula.hpp"

namespace landen::gen {

/// The circuit gives the formula's H and J.
void prove_step(const Circuit& circuit, const Formula& formula);

/// The circuit gives the formula's H and J for even input, or H and dH[N] in the range form.
void prove_even_step(const Circuit& circuit, Form form, const Formula& formula);

/// `adjoint` gives the derivatives of `circuit`.
void prove_adjoint(const Circuit& adjoint, const Circuit& circuit);

/// A step and then `to_circle` equals `to_circle` and then `circle_step`.
void prove_circle_step(const Circuit& circle_step, const Circuit& to_circle, const Circuit& step,
                       Shape shape);

}  // namespace landen::gen
