// Complex rational functions of a real x, whose coefficients are the wires of a circuit.
//
// A function stays a product of powers of polynomials for as long as it can. So a factor that is
// written above and below cancels, and a sum takes the least common denominator that its form
// shows. Any other common factor stays: if it has a root in the range, the runtime gives no bound.
#pragma once

#include <compare>

#include "exact/quick/circuit.hpp"

namespace landen::exact {

struct ComplexWire {
  Wire real = CircuitBuilder::zero;
  Wire imag = CircuitBuilder::zero;

  auto operator<=>(const ComplexWire&) const = default;
};

/// Lowest power first.
using WirePoly = std::vector<ComplexWire>;

/// A machine for `Expression::run`. It throws NotQuick where exact arithmetic might refuse.
class WireAlgebra {
 public:
  struct Value {
    ComplexWire scale;
    std::map<std::size_t, int> powers{};  ///< By the number of the factor. None is 0.
  };
  /// The denominator is real.
  struct Ratio {
    WirePoly num;
    WirePoly den;
  };

  explicit WireAlgebra(CircuitBuilder& circuit);

  void define(const std::string& name, Value value) { values_[name] = std::move(value); }
  static Value x() { return {{CircuitBuilder::one}, {{0, 1}}}; }
  static Value one() { return {{CircuitBuilder::one}}; }

  Value number(const std::string& decimal);
  Value name(const std::string& name) const { return values_.at(name); }
  Value pi() { return {{circuit_.pi()}}; }
  static Value imaginary_unit() { return {{CircuitBuilder::zero, CircuitBuilder::one}}; }
  static Value negate(Value f);
  Value conjugate(const Value& f);
  Value real_part(const Value& f);
  Value imaginary_part(const Value& f) { return real_part(multiply(f, negate(imaginary_unit()))); }
  Value squared_modulus(const Value& f);
  Value modulus(const Value& f) { return root(squared_modulus(f)); }
  Value root(const Value& f);
  /// Of real constants, and the last of complex ones too.
  Value cosine(const Value& f) { return {{circuit_.cosine(real_constant(f))}}; }
  Value sine(const Value& f) { return {{circuit_.sine(real_constant(f))}}; }
  Value exponential(const Value& f);
  Value add(const Value& f, const Value& g);
  Value multiply(Value f, const Value& g);
  Value divide(const Value& f, const Value& g) { return multiply(f, reciprocal(g)); }
  Value power(const Value& base, const Value& exponent);

  static Wire real_constant(const Value& f);
  /// The real k and the c of kx + c.
  std::pair<Wire, Value> as_line(const Value& f);
  Ratio expand(const Value& f);
  WirePoly product(const WirePoly& f, const WirePoly& g);
  /// The constant and the factors of that ratio, with their powers; and those below the bar.
  std::pair<ComplexWire, std::vector<std::pair<WirePoly, int>>> factors(const Value& f);
  std::vector<std::pair<WirePoly, int>> divisors(const Value& f);

 private:
  Value from_polynomial(WirePoly f);
  Value reciprocal(const Value& f);
  Value raise(const Value& base, long exponent);
  Value conjugate_of_factor(std::size_t factor);
  Value norm_of_factor(std::size_t factor);
  Value with_real_denominator(Value f);
  WirePoly multiply_out(const Value& f);
  void spend(std::size_t work);

  CircuitBuilder& circuit_;
  std::map<std::string, Value> values_;
  std::map<WirePoly, std::size_t> numbers_;
  std::vector<const WirePoly*> factors_;  // The keys of `numbers_`. The first is x.
  std::size_t work_ = 0;
};

}  // namespace landen::exact
