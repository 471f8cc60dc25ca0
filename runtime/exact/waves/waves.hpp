// Sums of rational functions times exponentials, exactly: what cos, sin and exp of kx + c make.
#pragma once

#include <map>
#include <optional>
#include <string>

#include "exact/algebra/complex_algebra.hpp"

namespace landen::exact {

/// amplitude(x) e^(ikx + offset), for a real k and a constant offset.
struct Wave {
  ComplexFraction amplitude;
  Fraction k{0};
  ComplexFraction offset{{0}};
};

/// By their exponents, which hold no quarter turn. No amplitude is zero.
using Waves = std::map<std::string, Wave>;

/// The value of a sum that has no exponential in it.
std::optional<ComplexFraction> as_rational(const Waves& f);

flint::ComplexBall value_at(const Algebra& algebra, const Waves& f, const Ball& place,
                            slong precision);

/// Runs expressions. Throws std::invalid_argument for what is no such sum.
class WaveAlgebra {
 public:
  WaveAlgebra(Algebra& real_algebra, ComplexAlgebra& complex_algebra)
      : algebra(real_algebra), complex(complex_algebra) {}

  /// Runs the expression, and confirms the result.
  Waves expand(const Expression& written);

  Waves of(ComplexFraction f);
  Waves number(const std::string& decimal) { return of(complex.number(decimal)); }
  Waves name(const std::string& name) { return of(complex.name(name)); }
  Waves pi() { return of(complex.pi()); }
  Waves imaginary_unit() { return of(ComplexAlgebra::imaginary_unit()); }

  static Waves negate(Waves f);
  Waves conjugate(const Waves& f);
  Waves real_part(const Waves& f);
  Waves imaginary_part(const Waves& f);
  Waves squared_modulus(const Waves& f) { return multiply(f, conjugate(f)); }
  Waves modulus(const Waves& f);
  Waves root(const Waves& f);
  Waves cosine(const Waves& f);
  Waves sine(const Waves& f);
  Waves exponential(const Waves& f);
  /// f(-x).
  Waves mirrored(const Waves& f);

  void add_to(Waves& sum, Wave wave);
  Waves add(Waves f, const Waves& g);
  Waves multiply(const Waves& f, const Waves& g);
  Waves divide(const Waves& f, const Waves& g);
  Waves power(const Waves& base, const Waves& exponent);

  /// Whether a sum without x is zero, by the identities that either algebra has.
  bool vanishes(const Waves& f);

  /// Equal constants have equal spellings, if the algebra is canonical.
  std::string spell(Fraction constant);

  Algebra& algebra;
  ComplexAlgebra& complex;

 private:
  Waves merged(const Waves& f);
  ComplexFraction rational(const Waves& f, const char* place);
  Wave phasor(const Waves& angle, Operation::Kind function);
  Waves with_opposite(const Wave& wave, const ComplexFraction& weight);
  void take_quarter_turns(Wave& wave);
};

}  // namespace landen::exact
