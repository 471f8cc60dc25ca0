// True values, by methods that Landen itself never uses: Arb's certified roots, and linear algebra.
#pragma once

#include <optional>
#include <span>
#include <utility>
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
/// may be infinite. Nothing if a pole lies between them, unless the principal value is wanted.
std::optional<Ball> logarithm_integral(const Function& f, double from, double to, slong bits,
                                       bool principal_value = false);

/// The integral of e^(ikx) num/den over the line, for k > 0 and a squarefree denominator without
/// real roots: its real and imaginary parts, by residues at this precision.
std::pair<Ball, Ball> fourier_integral(const Function& f, const Rational& k, slong precision);

/// The H2 norm of a proper system, by residues at its poles, which are simple, and in discrete time
/// not zero. Nothing if it is not stable.
std::optional<Ball> residue_norm(const Function& f, bool discrete, slong bits);

using RationalMatrix = std::vector<std::vector<Rational>>;

/// The squared H2 norm of a stable system, from the exact solution of its Lyapunov equation.
Rational lyapunov_squared_norm(const RationalMatrix& a, const RationalMatrix& b,
                               const RationalMatrix& c, const RationalMatrix& d, bool discrete);
Rational lyapunov_squared_norm(std::vector<Rational> num, std::vector<Rational> den, bool discrete);

/// (1/π) ∫ |f|² dω on the imaginary axis or the unit circle, to about 90 bits, by Arb's quadrature.
Ball band_squared_norm(const Function& f, double from, double to, bool discrete);

/// How far a double is from the truth, rounded up.
double distance(double value, const Ball& truth);

}  // namespace landen::testing
