// Steps 1 to 8 of Algorithm 1, as Manna and Moll state them in section 4 of arXiv:0808.2748.
#pragma once

#include "generator/formula/formula.hpp"

namespace landen::gen {

/// A formula with the polynomials met on the way.
struct Derivation {
  Formula formula;
  Coefficients e;
  Coefficients z;
  Coefficients c;
};

/// H(x) = Res_z(A(z), P_m(z) - x Q_m(z)).
Polynomial step1_resultant_H(const Symbols& symbols, int m);

Derivation follow_paper(Pair pair, const Stage& stage = {});

}  // namespace landen::gen
