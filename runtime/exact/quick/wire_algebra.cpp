#include "exact/quick/wire_algebra.hpp"

#include <algorithm>
#include <cmath>

#include "exact/algebra/algebra.hpp"
#include "ladder.hpp"

namespace landen::exact {
namespace {

using Value = WireAlgebra::Value;

constexpr Wire zero = CircuitBuilder::zero;

constexpr long most_degree = detail::largest_degree;
// In operations on coefficients: a few hundredths of a second.
constexpr std::size_t most_work = 1 << 22;

bool is_zero(ComplexWire z) { return z == ComplexWire{}; }
bool is_real(const WirePoly& f) {
  return std::ranges::all_of(f, [](ComplexWire z) { return z.imag == zero; });
}
ComplexWire negative(ComplexWire z) {
  return {CircuitBuilder::negate(z.real), CircuitBuilder::negate(z.imag)};
}
ComplexWire mirrored(ComplexWire z) { return {z.real, CircuitBuilder::negate(z.imag)}; }

WirePoly mirrored(WirePoly f) {
  for (ComplexWire& z : f) z = mirrored(z);
  return f;
}

void add_power(Value& f, std::size_t factor, int power) {
  if ((f.powers[factor] += power) == 0) f.powers.erase(factor);
}

int power_in(const Value& f, std::size_t factor) {
  const auto found = f.powers.find(factor);
  return found == f.powers.end() ? 0 : found->second;
}

}  // namespace

WireAlgebra::WireAlgebra(CircuitBuilder& circuit) : circuit_(circuit) {
  factors_.push_back(&numbers_.emplace(WirePoly{{}, {CircuitBuilder::one}}, 0).first->first);
}

void WireAlgebra::spend(std::size_t work) {
  if ((work_ += work) > most_work) throw NotQuick{true};
}

Value WireAlgebra::number(const std::string& decimal) {
  if (std::isnan(enclose_decimal(decimal).high)) throw NotQuick{};
  const Fraction exact = Algebra("x", {}).number(decimal);
  return {{circuit_.constant({exact.num.constant(), exact.den.constant()})}};
}

// Powers of x and the sign are taken out, so that equal factors are recognised.
Value WireAlgebra::from_polynomial(WirePoly f) {
  while (!f.empty() && is_zero(f.back())) f.pop_back();
  if (f.empty()) return {};
  Value result = one();
  const auto lowest = std::ranges::find_if_not(f, is_zero);
  add_power(result, 0, static_cast<int>(lowest - f.begin()));
  f.erase(f.begin(), lowest);
  if (f.size() == 1) return {f[0], result.powers};
  if ((f[0].real != zero ? f[0].real : f[0].imag) % 2 != 0) {
    std::ranges::transform(f, f.begin(), negative);
    result = negate(result);
  }
  const auto [found, is_new] = numbers_.try_emplace(std::move(f), factors_.size());
  if (is_new) factors_.push_back(&found->first);
  add_power(result, found->second, 1);
  return result;
}

WirePoly WireAlgebra::product(const WirePoly& f, const WirePoly& g) {
  spend(f.size() * g.size());
  WirePoly result(f.size() + g.size() - 1);
  std::vector<Wire> real;
  std::vector<Wire> imag;
  const auto add_term = [&](std::vector<Wire>& terms, Wire x, Wire y) {
    if (x != zero && y != zero) terms.push_back(circuit_.multiply(x, y));
  };
  for (std::size_t k = 0; k < result.size(); ++k) {
    real.clear();
    imag.clear();
    for (std::size_t i = k - std::min(k, g.size() - 1); i <= std::min(k, f.size() - 1); ++i) {
      add_term(real, f[i].real, g[k - i].real);
      add_term(real, f[i].imag, CircuitBuilder::negate(g[k - i].imag));
      add_term(imag, f[i].real, g[k - i].imag);
      add_term(imag, f[i].imag, g[k - i].real);
    }
    result[k] = {circuit_.sum(real), circuit_.sum(imag)};
  }
  return result;
}

// For a value with no negative power.
WirePoly WireAlgebra::multiply_out(const Value& f) {
  WirePoly result{f.scale};
  for (const auto& [factor, power] : f.powers) {
    for (int n = 0; factor != 0 && n < power; ++n) result = product(result, *factors_[factor]);
  }
  result.insert(result.begin(), power_in(f, 0), ComplexWire{});
  return result;
}

Value WireAlgebra::negate(Value f) {
  f.scale = negative(f.scale);
  return f;
}

Value WireAlgebra::multiply(Value f, const Value& g) {
  f.scale = product({f.scale}, {g.scale})[0];
  if (is_zero(f.scale)) return {};
  for (const auto& [factor, power] : g.powers) add_power(f, factor, power);
  spend(f.powers.size());
  long degrees[2] = {0, 0};
  for (const auto& [factor, power] : f.powers)
    degrees[power < 0 ? 1 : 0] += std::abs(power) * (std::ssize(*factors_[factor]) - 1);
  if (std::max(degrees[0], degrees[1]) > most_degree) throw NotQuick{true};
  return f;
}

Value WireAlgebra::add(const Value& f, const Value& g) {
  if (is_zero(f.scale) || is_zero(g.scale)) return is_zero(f.scale) ? g : f;
  Value common = one();
  Value rests[2] = {{f.scale}, {g.scale}};
  std::map<std::size_t, int> factors = f.powers;
  factors.insert(g.powers.begin(), g.powers.end());
  for (const auto& entry : factors) {
    const std::size_t factor = entry.first;
    const int least = std::min(power_in(f, factor), power_in(g, factor));
    add_power(common, factor, least);
    add_power(rests[0], factor, power_in(f, factor) - least);
    add_power(rests[1], factor, power_in(g, factor) - least);
  }
  WirePoly sum = multiply_out(rests[0]);
  const WirePoly other = multiply_out(rests[1]);
  sum.resize(std::max(sum.size(), other.size()));
  spend(sum.size());
  for (std::size_t k = 0; k < other.size(); ++k)
    sum[k] = {circuit_.add(sum[k].real, other[k].real), circuit_.add(sum[k].imag, other[k].imag)};
  return multiply(from_polynomial(std::move(sum)), common);
}

// A factor that goes below is proved not to be zero, so that it may cancel later.
Value WireAlgebra::reciprocal(const Value& f) {
  Value result;
  if (f.scale.imag == zero) {
    result.scale.real = circuit_.reciprocal(f.scale.real);
  } else if (f.scale.real == zero) {
    result.scale.imag = CircuitBuilder::negate(circuit_.reciprocal(f.scale.imag));
  } else {
    result = divide({mirrored(f.scale)}, squared_modulus({f.scale}));
  }
  for (const auto& [factor, power] : f.powers) {
    result.powers[factor] = -power;
    if (power < 0) continue;
    std::vector<Wire> parts;
    for (const ComplexWire z : *factors_[factor]) parts.insert(parts.end(), {z.real, z.imag});
    circuit_.require_one_not_zero(parts);
  }
  return result;
}

Value WireAlgebra::raise(const Value& base, long exponent) {
  if (exponent == 0) return one();
  const Value half = raise(base, exponent / 2);
  const Value square = multiply(half, half);
  return exponent % 2 == 0 ? square : multiply(square, base);
}

Value WireAlgebra::power(const Value& base, const Value& exponent) {
  const std::optional<flint::Rational> times = circuit_.value_of(real_constant(exponent));
  if (!times || times->denominator() > 2 || times->numerator().abs() > most_degree)
    throw NotQuick{};
  const Value factor = times->denominator() == 2 ? root(base) : base;
  const long count = fmpz_get_si(times->numerator().get());
  return raise(count < 0 ? reciprocal(factor) : factor, std::abs(count));
}

// (u + iv)² = f, for u = √((|f| + Re f)/2) and v = Im f/2u.
Value WireAlgebra::root(const Value& f) {
  if (f.scale.imag == zero || !f.powers.empty()) return {{circuit_.root(real_constant(f))}};
  const Wire half = circuit_.constant({1, 2});
  const Wire u =
      circuit_.root(circuit_.multiply(half, circuit_.add(real_constant(modulus(f)), f.scale.real)));
  return {{u, circuit_.multiply(circuit_.multiply(half, f.scale.imag), circuit_.reciprocal(u))}};
}

Value WireAlgebra::exponential(const Value& f) {
  if (!f.powers.empty()) throw NotQuick{};
  return multiply({{circuit_.exponential(f.scale.real)}},
                  {{circuit_.cosine(f.scale.imag), circuit_.sine(f.scale.imag)}});
}

Value WireAlgebra::conjugate_of_factor(std::size_t factor) {
  return from_polynomial(mirrored(*factors_[factor]));
}

Value WireAlgebra::norm_of_factor(std::size_t factor) {
  const WirePoly& f = *factors_[factor];
  if (is_real(f)) return {one().scale, {{factor, 2}}};
  return from_polynomial(product(f, mirrored(f)));
}

Value WireAlgebra::conjugate(const Value& f) {
  Value result{mirrored(f.scale)};
  for (const auto& [factor, power] : f.powers) {
    const Value part = raise(conjugate_of_factor(factor), std::abs(power));
    result = power < 0 ? divide(result, part) : multiply(result, part);
  }
  return result;
}

Value WireAlgebra::squared_modulus(const Value& f) {
  Value result = multiply({f.scale}, {mirrored(f.scale)});
  for (const auto& [factor, power] : f.powers) {
    const Value part = raise(norm_of_factor(factor), std::abs(power));
    result = power < 0 ? divide(result, part) : multiply(result, part);
  }
  return result;
}

// A factor and its conjugate make a real one. One that is below without it gets it above and below.
Value WireAlgebra::with_real_denominator(Value f) {
  for (const auto& entry : std::map(f.powers)) {
    const std::size_t factor = entry.first;
    const int power = power_in(f, factor);
    if (power == 0 || is_real(*factors_[factor])) continue;
    const Value mirror = conjugate_of_factor(factor);
    const std::size_t partner = mirror.powers.begin()->first;
    // A factor that is imaginary throughout is its own partner.
    const int shared = partner == factor ? 0 : std::min(power, power_in(f, partner));
    const int pairs = power < 0 ? std::min(power, shared) : std::max(shared, 0);
    const Value pair = raise(multiply({one().scale, {{factor, 1}}}, mirror), std::abs(pairs));
    const Value norm = raise(norm_of_factor(factor), std::abs(pairs));
    f = pairs < 0 ? divide(multiply(f, pair), norm) : multiply(divide(f, pair), norm);
  }
  return f;
}

Value WireAlgebra::real_part(const Value& f) {
  Value real_factors = with_real_denominator(f);
  Value rest{std::exchange(real_factors.scale, one().scale)};
  for (const auto& [factor, power] : std::map(real_factors.powers)) {
    if (!is_real(*factors_[factor])) rest.powers.insert(real_factors.powers.extract(factor));
  }
  WirePoly part = multiply_out(rest);
  for (ComplexWire& z : part) z.imag = zero;
  return multiply(from_polynomial(std::move(part)), real_factors);
}

Wire WireAlgebra::real_constant(const Value& f) {
  if (!f.powers.empty() || f.scale.imag != zero) throw NotQuick{};
  return f.scale.real;
}

std::pair<Wire, Value> WireAlgebra::as_line(const Value& f) {
  const auto [num, den] = expand(f);
  if (den.size() > 1 || num.size() > 2 || (num.size() == 2 && num[1].imag != zero))
    throw NotQuick{};
  return {num.size() == 2 ? num[1].real : zero, {num[0]}};
}

std::pair<ComplexWire, std::vector<std::pair<WirePoly, int>>> WireAlgebra::factors(const Value& f) {
  const Value whole = with_real_denominator(f);
  std::vector<std::pair<WirePoly, int>> all;
  for (const auto& [factor, power] : whole.powers) all.emplace_back(*factors_[factor], power);
  return {whole.scale, std::move(all)};
}

std::vector<std::pair<WirePoly, int>> WireAlgebra::divisors(const Value& f) {
  std::vector<std::pair<WirePoly, int>> below;
  for (auto& [factor, power] : factors(f).second) {
    if (power < 0) below.emplace_back(std::move(factor), -power);
  }
  return below;
}

WireAlgebra::Ratio WireAlgebra::expand(const Value& f) {
  const Value whole = with_real_denominator(f);
  Value parts[2] = {{whole.scale}, one()};
  for (const auto& [factor, power] : whole.powers)
    parts[power < 0 ? 1 : 0].powers[factor] = std::abs(power);
  return {multiply_out(parts[0]), multiply_out(parts[1])};
}

}  // namespace landen::exact
