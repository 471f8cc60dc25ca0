// The fast route to H and J: H is a norm, and J is a derivative of H.
#pragma once

#include "generator/formula/formula.hpp"

namespace landen::gen {

/// dH[N]: the derivative of h as the coefficients a_i, variables 0 to p, move in direction n.
Polynomial directional_derivative(const Polynomial& h, const Coefficients& n);

Formula derive_by_norm(Pair pair, const Stage& stage = {});

}  // namespace landen::gen
