// Algorithm 1: the Landen transformation of a pair, as polynomials in the coefficients.
#pragma once

#include <functional>
#include <string_view>
#include <vector>

#include "generator/pair.hpp"
#include "support/flint/polynomial.hpp"

namespace landen::gen {

using flint::Integer;
using flint::Polynomial;

/// The coefficients of a polynomial in x, highest power first.
using Coefficients = std::vector<Polynomial>;

/// Told the name of each stage of a long computation.
using Stage = std::function<void(std::string_view)>;

/// The indeterminates, numbered as in `Pair::variable_names`, then x and z.
struct Symbols {
  explicit Symbols(int p);

  int x_index;
  int z_index;
  Coefficients a;
  Coefficients b;
  Polynomial x;
  Polynomial z;
};

struct Formula {
  Pair pair;
  Coefficients h;
  Coefficients j;
};

/// cot(mθ) = P_m(cot θ) / Q_m(cot θ).
Polynomial cotangent_numerator_P(int m, const Polynomial& x);
Polynomial cotangent_denominator_Q(int m, const Polynomial& x);

/// H and J by the paper's steps for a small pair, and by the norm otherwise.
Formula derive_formula(Pair pair, const Stage& stage = {});

}  // namespace landen::gen
