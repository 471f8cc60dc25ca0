#include "exact/quick/wire_waves.hpp"

namespace landen::exact {
namespace {

using Value = WireWaves::Value;

// The work on a row grows with this, and it cannot be interrupted.
constexpr std::size_t most_waves = 129;

}  // namespace

const WireAlgebra::Value& WireWaves::rational(const Value& f) {
  if (!is_rational(f)) throw NotQuick{};
  return f.begin()->second;
}

Value WireWaves::negate(Value f) {
  for (auto& [k, amplitude] : f) amplitude = WireAlgebra::negate(amplitude);
  return f;
}

Value WireWaves::conjugate(const Value& f) {
  Value result;
  for (const auto& [k, amplitude] : f)
    result[CircuitBuilder::negate(k)] = algebra_.conjugate(amplitude);
  return result;
}

Value WireWaves::real_part(const Value& f) {
  return is_rational(f) ? of(algebra_.real_part(rational(f))) : halved(add(conjugate(f), f));
}

Value WireWaves::squared_modulus(const Value& f) {
  return is_rational(f) ? of(algebra_.squared_modulus(rational(f))) : multiply(f, conjugate(f));
}

Value WireWaves::exponential(const Value& f) {
  const WireAlgebra::Value i = WireAlgebra::imaginary_unit();
  const auto [k, phase] = algebra_.as_line(algebra_.multiply(rational(f), WireAlgebra::negate(i)));
  return {{k, algebra_.exponential(algebra_.multiply(phase, i))}};
}

Value WireWaves::cosine(const Value& f) {
  const Value angle = multiply(f, imaginary_unit());
  return halved(add(exponential(angle), exponential(negate(angle))));
}

Value WireWaves::sine(const Value& f) {
  const Value angle = multiply(f, imaginary_unit());
  return multiply(halved(add(exponential(negate(angle)), negate(exponential(angle)))),
                  imaginary_unit());
}

Value WireWaves::add(Value f, const Value& g) {
  for (const auto& [k, amplitude] : g) f[k] = algebra_.add(f[k], amplitude);
  if (f.size() > most_waves) throw NotQuick{};
  return f;
}

Value WireWaves::multiply(const Value& f, const Value& g) {
  Value sum;
  for (const auto& [k, one] : f) {
    for (const auto& [l, other] : g)
      sum = add(std::move(sum), {{circuit_.add(k, l), algebra_.multiply(one, other)}});
  }
  return sum;
}

Value WireWaves::divide(const Value& f, const Value& g) {
  if (g.size() != 1) throw NotQuick{};
  const auto& [k, amplitude] = *g.begin();
  return multiply(f, {{CircuitBuilder::negate(k), algebra_.divide(WireAlgebra::one(), amplitude)}});
}

Value WireWaves::power(const Value& base, const Value& exponent) {
  if (is_rational(base)) return of(algebra_.power(rational(base), rational(exponent)));
  const std::optional<flint::Rational> times =
      circuit_.value_of(WireAlgebra::real_constant(rational(exponent)));
  if (!times || times->denominator() != 1 || times->numerator().abs() > most_waves)
    throw NotQuick{};
  Value result = number("1");
  for (long count = fmpz_get_si(times->numerator().abs().get()); count > 0; --count)
    result = times->sign() < 0 ? divide(result, base) : multiply(result, base);
  return result;
}

Value WireWaves::folded(const Value& f) {
  Value sum;
  for (const auto& wave : f)
    sum = add(std::move(sum), wave.first % 2 == 0 ? Value{wave} : conjugate({wave}));
  return sum;
}

}  // namespace landen::exact
