// The constants of an Algebra that cos, sin and exp make.
#include <fmt/format.h>

#include <cmath>

#include "exact/algebra/algebra.hpp"
#include "exact/base/limits.hpp"

namespace landen::exact {
namespace {

using flint::Rational;

// Beyond this, a variable of its own is shorter than a power.
constexpr slong largest_multiple = 32;

Integer floor_of(const Rational& value) {
  Integer whole;
  fmpz_fdiv_q(whole.get(), value.numerator().get(), value.denominator().get());
  return whole;
}

}  // namespace

Algebra::Multiple Algebra::as_multiple(Function function, Fraction argument) {
  long times = argument.num.term_coefficient(0).sign();
  if (times < 0) argument = negate(argument);
  for (auto known = constants_.rbegin(); known != constants_.rend(); ++known) {
    if (known->function != function) continue;
    const std::optional<Rational> ratio = as_number(divide(argument, known->argument));
    if (!ratio || std::max(ratio->numerator().abs(), ratio->denominator()) > largest_multiple)
      continue;
    times *= fmpz_get_si(ratio->numerator().get());
    if (ratio->denominator() == 1) return {variable(known->index), times};
    argument = divide(known->argument, {Polynomial(ratio->denominator())});
    break;
  }
  const bool is_tangent = function == Function::half_tangent;
  const Fraction shown = is_tangent ? divide(argument, {2}) : argument;
  const std::string text =
      shown.den == 1 ? str(shown.num) : fmt::format("({})/({})", str(shown.num), str(shown.den));
  return {adjoin({0, std::nullopt, true, function, std::move(argument)},
                 fmt::format("{}({})", is_tangent ? "tan" : "exp", text)),
          times};
}

Fraction Algebra::exponential(const Fraction& f) {
  if (!is_constant(f)) refuse("exp is not rational");
  if (f.num.is_zero()) return {1};
  // It can cancel as many bits as a number of its size.
  const Ball size = enclose(f, 128 + 2 * height_).abs();
  charge(0, 1, size.is_finite() ? 1.5 * mag_get_d(size.upper_bound().get()) : HUGE_VAL);
  const auto [generator, times] = as_multiple(Function::exponential, f);
  return power({generator}, {Polynomial(Integer(times))});
}

// cos(π·half_turns), whose denominator divides 24.
Fraction Algebra::cosine_of_turn(const Rational& half_turns) {
  const Integer nearest = floor_of(half_turns + Rational(1, 2));
  const Rational rest = half_turns - Rational(nearest, 1);
  const Integer parts = rest.denominator();
  const Fraction size = parts == 1   ? Fraction{1}
                        : parts == 2 ? Fraction{0}
                        : parts == 3 ? Fraction{1, 2}
                                     : root(divide(add({1}, cosine_of_turn(rest * 2)), {2}));
  return fmpz_is_even(nearest.get()) != 0 ? size : negate(size);
}

Algebra::Phasor Algebra::rotated(const Phasor& f, const Phasor& g) {
  return {add(multiply(f.cosine, g.cosine), negate(multiply(f.sine, g.sine))),
          add(multiply(f.sine, g.cosine), multiply(f.cosine, g.sine))};
}

// With t the tangent of half the generator's angle, it is (1 + it)^2n / (1 + t²)^n.
Algebra::Phasor Algebra::phasor_by_tangent(const Fraction& angle) {
  if (angle.num.is_zero()) return {{1}, {0}};
  const auto [t, times] = as_multiple(Function::half_tangent, angle);
  Polynomial real = 1;
  Polynomial imag;
  for (long n = 0; n < 2 * std::abs(times); ++n)
    std::tie(real, imag) = std::pair(real - imag * t, imag + real * t);
  const Polynomial den = (t * t + 1).pow(std::abs(times));
  return {{real, den}, {times < 0 ? -imag : imag, den}};
}

Algebra::Phasor Algebra::phasor(const Fraction& angle, const std::string& function) {
  if (!is_constant(angle)) refuse(function + " is not rational");
  // The rational multiple of pi in it is taken apart, since its values may be roots.
  Rational half_turns;
  for (const Constant& known : constants_) {
    if (known.square || known.function != Function::none || !angle.den.is_constant()) continue;
    Polynomial part =
        angle.num.coefficients(known.index, std::max<slong>(angle.num.degree(known.index), 1))
            .end()[-2];
    for (const Constant& other : constants_)
      part = part.coefficients(other.index, std::max<slong>(part.degree(other.index), 0)).back();
    half_turns = Rational(part.constant(), angle.den.constant());
  }
  if (half_turns == 0) return phasor_by_tangent(angle);

  const Fraction half_turn = pi();
  const Phasor rest =
      phasor_by_tangent(add(angle, negate(multiply(as_fraction(half_turns), half_turn))));
  const bool has_roots = (half_turns * 24).denominator() == 1;
  const Rational exact = has_roots ? half_turns : Rational(floor_of(half_turns * 2), 2);
  const Phasor turn{cosine_of_turn(exact), cosine_of_turn(Rational(1, 2) - exact)};
  return rotated(
      rotated(turn, phasor_by_tangent(multiply(as_fraction(half_turns - exact), half_turn))), rest);
}

}  // namespace landen::exact
