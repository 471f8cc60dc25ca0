#include "exact/quick/principal_parts.hpp"

namespace landen::exact {
namespace {

constexpr Wire zero = CircuitBuilder::zero;
constexpr Wire one = CircuitBuilder::one;

// The function is num/(den·Π(x - pole)), until the poles are taken out.
class Parts {
 public:
  Parts(CircuitBuilder& circuit, WireAlgebra& algebra, Wire from, Wire to)
      : circuit_(circuit), algebra_(algebra), from_(from), to_(to) {}

  std::vector<WireIntegral> of(const WireAlgebra::Value& f) && {
    num_ = algebra_.expand(f).num;
    for (const auto& [factor, power] : algebra_.divisors(f)) {
      if (power == 1 && find_poles(factor)) continue;
      for (int n = 0; n < power; ++n) den_ = algebra_.product(den_, factor);
    }
    const int infinite_ends = int{circuit_.is_infinite(from_)} + int{circuit_.is_infinite(to_)};
    const auto decay = std::ssize(den_) + std::ssize(poles_) - std::ssize(num_);
    const bool is_line = infinite_ends == 2 && from_ != to_;
    if (infinite_ends > 0 && decay < (is_line ? 1 : 2)) throw NotQuick{};
    if (poles_.empty() && !(is_line && decay == 1)) return {};

    for (const Wire end : {from_, to_}) {
      if (!circuit_.is_infinite(end)) circuit_.require_finite(end);
    }
    while (!poles_.empty()) take_out_pole();
    if (infinite_ends > 0 && !num_.empty() && num_.size() + 1 == den_.size()) take_out_slow_decay();
    if (!num_.empty()) integrals_.push_back({{num_, den_}, from_, to_});
    // The function may be 1/(x - w) on the line, which leaves nothing.
    if (integrals_.empty()) integrals_.push_back({{{ComplexWire{}}, den_}, zero, zero});
    return std::move(integrals_);
  }

 private:
  static WirePoly line_through(Wire root) { return {{CircuitBuilder::negate(root)}, {one}}; }

  bool find_poles(const WirePoly& factor) {
    const Wire last = factor.front().real;
    const Wire lead = factor.back().real;
    const bool is_pair = factor.size() == 3 && factor[1].real == zero && last % 2 != lead % 2;
    if (factor.size() != 2 && !is_pair) return false;
    const Wire root = circuit_.divide(CircuitBuilder::negate(last), lead);
    poles_.push_back(is_pair ? circuit_.root(root) : root);
    if (is_pair) poles_.push_back(CircuitBuilder::negate(poles_.back()));
    num_ = algebra_.product(num_, {{circuit_.reciprocal(lead)}});
    return true;
  }

  ComplexWire scaled(ComplexWire z, Wire x) {
    return {circuit_.multiply(z.real, x), circuit_.multiply(z.imag, x)};
  }

  // Horner's rule. The value at x comes first, and then the quotient.
  WirePoly divided(WirePoly f, Wire x) {
    for (std::size_t k = f.size() - 1; k-- > 0;) add_to(f[k], scaled(f[k + 1], x));
    return f;
  }

  void add_to(ComplexWire& sum, ComplexWire z) {
    sum = {circuit_.add(sum.real, z.real), circuit_.add(sum.imag, z.imag)};
  }

  void subtract_from_num(ComplexWire weight, const WirePoly& f) {
    num_.resize(std::max(num_.size(), f.size()));
    for (std::size_t k = 0; k < f.size(); ++k)
      add_to(num_[k], scaled(weight, CircuitBuilder::negate(f[k].real)));
  }

  void take_out_pole() {
    const Wire pole = poles_.back();
    poles_.pop_back();
    WirePoly rest = den_;
    for (const Wire other : poles_) rest = algebra_.product(rest, line_through(other));
    const ComplexWire residue =
        scaled(divided(num_, pole)[0], circuit_.reciprocal(divided(rest, pole)[0].real));
    subtract_from_num(residue, rest);
    num_ = divided(num_, pole);
    num_.erase(num_.begin());  // The remainder, which the residue has made zero.
    add_logarithm(residue, line_through(pole));
  }

  // A multiple of den′/den, which has no new pole, takes the numerator's highest power with it.
  void take_out_slow_decay() {
    WirePoly slope;
    for (long k = 1; k < std::ssize(den_); ++k)
      slope.push_back(scaled(den_[k], circuit_.constant(k)));
    const ComplexWire weight = scaled(num_.back(), circuit_.reciprocal(slope.back().real));
    subtract_from_num(weight, slope);
    num_.pop_back();
    add_logarithm(weight, den_);
  }

  // Adds weight·log|f| between the limits. At infinity, the powers of log|x| cancel among all such
  // terms or between the two ends, and the leading coefficient is left. For positive a and b,
  // log(b/a) is b - a times the integral of 1/((1 + t)(a + bt)) from 0 to infinity.
  void add_logarithm(ComplexWire weight, const WirePoly& f) {
    const auto square_at = [&](Wire end) {
      const Wire value = circuit_.is_infinite(end) ? f.back().real : divided(f, end)[0].real;
      circuit_.require_one_not_zero({&value, 1});
      return circuit_.multiply(value, value);
    };
    const Wire a = square_at(from_);
    const Wire b = square_at(to_);
    if (a == b) return;
    integrals_.push_back({{{{circuit_.constant({1, 2})}}, {{a}, {circuit_.add(a, b)}, {b}}},
                          zero,
                          circuit_.infinity(),
                          scaled(weight, circuit_.subtract(b, a))});
  }

  CircuitBuilder& circuit_;
  WireAlgebra& algebra_;
  Wire from_;
  Wire to_;
  WirePoly num_;
  WirePoly den_{{one}};
  std::vector<Wire> poles_;
  std::vector<WireIntegral> integrals_;
};

}  // namespace

std::vector<WireIntegral> without_principal_parts(CircuitBuilder& circuit, WireAlgebra& algebra,
                                                  const WireAlgebra::Value& f, Wire from, Wire to) {
  return Parts(circuit, algebra, from, to).of(f);
}

}  // namespace landen::exact
