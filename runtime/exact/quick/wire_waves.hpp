// Sums of e^(ikx) times rational functions, whose k and coefficients are the wires of a circuit.
#pragma once

#include "exact/quick/wire_algebra.hpp"

namespace landen::exact {

/// A machine for `Expression::run`. It throws NotQuick for what is no such sum.
class WireWaves {
 public:
  /// The amplitudes, by their k. Frequencies that are equal only in value stay apart.
  using Value = std::map<Wire, WireAlgebra::Value>;

  WireWaves(CircuitBuilder& circuit, WireAlgebra& algebra) : circuit_(circuit), algebra_(algebra) {}

  Value number(const std::string& decimal) { return of(algebra_.number(decimal)); }
  Value name(const std::string& name) const { return of(algebra_.name(name)); }
  Value pi() { return of(algebra_.pi()); }
  static Value imaginary_unit() { return of(WireAlgebra::imaginary_unit()); }
  static Value negate(Value f);
  Value conjugate(const Value& f);
  Value real_part(const Value& f);
  Value imaginary_part(const Value& f) { return real_part(multiply(f, negate(imaginary_unit()))); }
  Value squared_modulus(const Value& f);
  Value modulus(const Value& f) { return of(algebra_.modulus(rational(f))); }
  Value root(const Value& f) { return of(algebra_.root(rational(f))); }
  Value cosine(const Value& f);
  Value sine(const Value& f);
  Value exponential(const Value& f);
  Value add(Value f, const Value& g);
  Value multiply(const Value& f, const Value& g);
  Value divide(const Value& f, const Value& g);
  Value power(const Value& base, const Value& exponent);

  /// A sum with the same real part, and one wave for each two of opposite k.
  Value folded(const Value& f);

 private:
  static Value of(WireAlgebra::Value f) { return {{CircuitBuilder::zero, std::move(f)}}; }
  static bool is_rational(const Value& f) {
    return f.size() == 1 && f.contains(CircuitBuilder::zero);
  }
  static const WireAlgebra::Value& rational(const Value& f);
  Value halved(const Value& f) { return multiply(f, number("0.5")); }

  CircuitBuilder& circuit_;
  WireAlgebra& algebra_;
};

}  // namespace landen::exact
