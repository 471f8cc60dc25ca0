// Polynomials with ball coefficients, and the changes of variable that the methods start with.
#pragma once

#include <vector>

#include "support/flint/ball.hpp"

namespace landen::exact {

using flint::Ball;
using flint::Magnitude;

/// Highest power first.
using Balls = std::vector<Ball>;

flint::BallPoly to_poly(const Balls& f);
Balls from_poly(const flint::BallPoly& f, std::size_t size, slong precision);

/// e/4, for a point that no input can name: it is neither algebraic nor known to be so over pi.
Ball generic_number(slong precision);

Ball value_at(const Balls& f, const Ball& x);
/// f(x + offset).
Balls shifted(const Balls& f, const Ball& offset, slong precision);
/// Multiplies coefficient k by first * ratio^k.
void scale(Balls& f, Ball first, const Ball& ratio);
/// About log2 of the largest root's modulus, for a leading coefficient that is not zero.
double log2_largest_root(const Balls& f);
/// The same for the largest root or reciprocal of a root.
double log2_spread(const Balls& f);

/// For a num at least as long as den: replaces it by its remainder, and integrates the quotient.
Ball integrate_polynomial_part(Balls& num, const Balls& den, const Ball& from, const Ball& to,
                               slong precision);

/// The mean of the roots as an exact number if they cluster there, far from zero; otherwise zero.
Ball cluster_centre(const Balls& f, slong precision);

/// Takes t in [0, ∞] to x = start + length * t, or if `bounded`, to start + length * t/(1 + t).
struct Chart {
  Ball start;
  Ball length;
  bool bounded;

  /// f(x(t)), times (1 + t)^degree if bounded.
  Balls pull_back(const Balls& f, slong precision) const;
};

}  // namespace landen::exact
