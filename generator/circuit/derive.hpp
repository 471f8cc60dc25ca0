// Circuits derived from another: the ones that the error bound runs.
#pragma once

#include "generator/circuit/circuit.hpp"

namespace landen::gen {

/// The same operations with every sign plus. On absolute values, it gives for each output the
/// size that its rounding error is proportional to.
Circuit magnitude_of(const Circuit& circuit);

/// Reverse-mode differentiation: from the inputs and a derivative for each output, to the
/// derivative for each input. The port of derivatives for `x` is `dx`.
Circuit adjoint_of(const Circuit& circuit);

/// Only what the first output port needs.
Circuit first_output_of(const Circuit& circuit);

}  // namespace landen::gen
