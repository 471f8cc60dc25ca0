// True values, by methods that Landen itself never uses: Arb's certified roots, and linear algebra.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include <landen/landen.hpp>

#include "support/flint/ball.hpp"

namespace landen::testing {

using flint::Ball;
using flint::IntegerPoly;
using flint::Rational;

struct Function {
  IntegerPoly num;
  IntegerPoly den;
};

std::vector<Rational> exactly(std::span<const double> values);
Function to_function(const std::vector<Rational>& num, const std::vector<Rational>& den);
inline Function to_function(Coefficients num, Coefficients den) {
  return to_function(exactly(num), exactly(den));
}

/// The sum of residues for a squarefree denominator, with `bits` certain bits unless it is tiny.
/// Nothing if there is a real pole.
std::optional<Ball> residue_integral(const Function& f, slong bits);

/// Logarithms at the roots of a squarefree denominator. The limits, of which `to` is the larger,
/// may be infinite. Nothing if a pole lies between them.
std::optional<Ball> logarithm_integral(const Function& f, double from, double to, slong bits);

/// The squared H2 norm of a stable system, from the exact solution of its Lyapunov equation.
Rational lyapunov_squared_norm(std::vector<Rational> num, std::vector<Rational> den, bool discrete);

/// How far a double is from the truth, rounded up.
double distance(double value, const Ball& truth);

}  // namespace landen::testing
