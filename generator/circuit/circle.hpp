// Circuits for the integrand on the unit circle, where the integrator finishes.
#pragma once

#include "generator/circuit/step.hpp"

namespace landen::gen {

/// From coefficients (a, b) to circle numbers (h, j).
Circuit to_circle_circuit(Shape shape);

/// From (a, b) without signs to the sum of the absolute values of all terms of `to_circle`, where
/// each harmonic counts with its conjugate: one number for a, and one for b.
Circuit circle_size_circuit(Shape shape);

/// The order-2 step on circle numbers.
Circuit circle_step_circuit(Shape shape);

}  // namespace landen::gen
