#include "exact/quick/sections.hpp"

namespace landen::exact {
namespace {

// Arithmetic modulo s + q, or s² + ps + q. For t = s + p/2, t² is then a number, and radii grow no
// faster than in complex arithmetic.
class Remainders {
 public:
  /// slope·t + constant.
  struct Value {
    Wire slope = CircuitBuilder::zero;
    Wire constant = CircuitBuilder::zero;
  };

  Remainders(CircuitBuilder& circuit, const WirePoly& divisor) : circuit_(circuit) {
    const Wire p = circuit.divide(divisor[1].real, divisor.back().real);
    const Wire q = circuit.divide(divisor[0].real, divisor.back().real);
    for (const Wire positive : {p, q}) circuit.reciprocal(circuit.root(positive));
    const Wire centre = circuit.multiply(p, circuit.constant({-1, 2}));
    s_ = divisor.size() == 2 ? Value{.constant = CircuitBuilder::negate(q)}
                             : Value{CircuitBuilder::one, centre};
    square_ = circuit.subtract(circuit.multiply(centre, centre), q);
  }

  /// f(s), or f(-s).
  Value of(const WirePoly& f, bool is_mirrored) {
    Value s = s_;
    if (is_mirrored) s = scaled(s, CircuitBuilder::negate(CircuitBuilder::one));
    Value value;
    for (std::size_t k = f.size(); k-- > 0;) {
      if (f[k].imag != CircuitBuilder::zero) throw NotQuick{};
      value = multiply(value, s);
      value.constant = circuit_.add(value.constant, f[k].real);
    }
    return value;
  }

  Value multiply(Value x, Value y) {
    return {circuit_.add(circuit_.multiply(x.slope, y.constant),
                         circuit_.multiply(x.constant, y.slope)),
            circuit_.add(circuit_.multiply(x.constant, y.constant),
                         circuit_.multiply(circuit_.multiply(x.slope, y.slope), square_))};
  }

  Value reciprocal(Value x) {
    const Value other{CircuitBuilder::negate(x.slope), x.constant};
    return scaled(other, circuit_.reciprocal(multiply(x, other).constant));
  }

  /// Of x over the monic divisor.
  Wire sum_of_residues(Value x) const {
    return s_.slope == CircuitBuilder::zero ? x.constant : x.slope;
  }

 private:
  Value scaled(Value x, Wire factor) { return multiply(x, {.constant = factor}); }

  CircuitBuilder& circuit_;
  Value s_;
  Wire square_;
};

}  // namespace

Wire squared_norm_of_sections(CircuitBuilder& circuit, WireAlgebra& algebra,
                              const WireAlgebra::Value& f) {
  const auto [gain, factors] = algebra.factors(f);
  long degree = 0;
  for (const auto& [factor, power] : factors) {
    if (power < -1 || (power < 0 && factor.size() > 3)) throw NotQuick{};
    degree += power * (std::ssize(factor) - 1);
  }
  if (degree >= 0) throw NotQuick{};

  Wire sum = CircuitBuilder::zero;
  for (const auto& [divisor, order] : factors) {
    if (order > 0) continue;
    Remainders ring(circuit, divisor);
    const auto side = [&, &own = divisor, &all = factors, scale = gain](bool is_mirrored) {
      Remainders::Value product = ring.of({scale}, false);
      for (const auto& [factor, power] : all) {
        const bool is_own = &factor == &own && !is_mirrored;
        Remainders::Value value = ring.of(is_own ? WirePoly{own.back()} : factor, is_mirrored);
        if (power < 0) value = ring.reciprocal(value);
        for (int n = 0; n < std::abs(power); ++n) product = ring.multiply(product, value);
      }
      return product;
    };
    const Remainders::Value direct = side(false);
    sum = circuit.add(sum, ring.sum_of_residues(ring.multiply(direct, side(true))));
  }
  return sum;
}

}  // namespace landen::exact
