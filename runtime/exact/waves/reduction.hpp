// From e^(ikx) B/A to a rational integral, in balls and without a root.
//
// For k > 0 the integral is 2πi times the residues in the upper half-plane, so e^(ikx) B may be
// replaced by any polynomial that agrees with it at those poles. Let P be that polynomial modulo A,
// and c the sum of all residues of P/A. Then the integral is iπc + ∫ (P - cA'/p)/A.
#pragma once

#include "exact/integrals/attempt.hpp"

namespace landen::exact {

/// e^(ikx) num(x), where k is positive or exactly zero.
struct Oscillation {
  Ball k;
  flint::ComplexBallPoly num;
};

/// The bits that the reduction is likely to lose, if k times a bound on the poles is `reach`.
slong bits_lost_in_reduction(double reach, slong degree);

/// One attempt at the real part of ∫ Σ terms/den over the line, taken symmetrically at infinity.
/// `den` has no real root, and a higher degree than each numerator.
Ball enclose_oscillations(const std::vector<Oscillation>& terms, const Balls& den, double reach,
                          Effort& effort);

}  // namespace landen::exact
