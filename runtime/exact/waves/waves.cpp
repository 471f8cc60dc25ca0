#include "exact/waves/waves.hpp"

#include <fmt/format.h>

#include "exact/algebra/confirm.hpp"
#include "exact/algebra/problem.hpp"
#include "exact/base/limits.hpp"
#include "exact/integrals/balls.hpp"

namespace landen::exact {
namespace {

using flint::ComplexBall;
using Kind = Operation::Kind;

[[noreturn]] void refuse_count() {
  refuse(fmt::format("there would be more exponentials than the limit of {}", limits::waves));
}

bool is_zero(const ComplexFraction& f) { return f.real.num.is_zero() && f.is_real(); }

ComplexFraction times_i(const ComplexFraction& f) { return {Algebra::negate(f.imag), f.real}; }

Ball value_at(const Algebra& algebra, const Fraction& f, const Ball& place, slong precision) {
  const auto of = [&](const Polynomial& p) {
    return exact::value_at(algebra.enclose(coefficients_of(p), precision), place);
  };
  return of(f.num) / of(f.den);
}

}  // namespace

std::optional<ComplexFraction> as_rational(const Waves& f) {
  if (f.empty()) return ComplexFraction{{0}};
  if (f.size() > 1 || !f.begin()->first.empty()) return std::nullopt;
  return f.begin()->second.amplitude;
}

ComplexBall value_at(const Algebra& algebra, const Waves& f, const Ball& place, slong precision) {
  const auto at = [&](const Fraction& g) { return value_at(algebra, g, place, precision); };
  ComplexBall sum;
  for (const auto& [exponent, wave] : f) {
    ComplexBall amplitude;
    ComplexBall factor;
    acb_set_arb_arb(amplitude.get(), at(wave.amplitude.real).get(), at(wave.amplitude.imag).get());
    acb_set_arb_arb(factor.get(), at(wave.offset.real).get(),
                    (at(wave.offset.imag) + at(wave.k) * place).get());
    acb_exp(factor.get(), factor.get(), precision);
    acb_addmul(sum.get(), amplitude.get(), factor.get(), precision);
  }
  return sum;
}

Waves WaveAlgebra::expand(const Expression& written) {
  Waves f = written.run(*this);
  confirm(written, complex, [&](slong precision) {
    return value_at(algebra, f, algebra.at_test_point({algebra.x()}, precision), precision);
  });
  return f;
}

std::string WaveAlgebra::spell(Fraction constant) {
  constant = algebra.with_rational_denominator(std::move(constant));
  return algebra.str(constant.num) + "/" + algebra.str(constant.den);
}

// So that cos(x + π/2) and -sin x are one sum, and sin πx is seen to vanish at the integers.
void WaveAlgebra::take_quarter_turns(Wave& wave) {
  if (wave.offset.is_real()) return;
  const Fraction quarter = algebra.divide(algebra.pi(), {2});
  const Fraction ratio = algebra.divide(wave.offset.imag, quarter);
  const Ball quarters = algebra.enclose(ratio, 128 + 2 * (ratio.num.height() + ratio.den.height()));
  if (!quarters.is_finite()) return;
  Integer turns;
  arf_get_fmpz(turns.get(), arb_midref(quarters.get()), ARF_RND_FLOOR);
  wave.offset.imag = algebra.add(wave.offset.imag, algebra.multiply({Polynomial(-turns)}, quarter));
  for (ulong left = fmpz_fdiv_ui(turns.get(), 4); left > 0; --left)
    wave.amplitude = times_i(wave.amplitude);
}

void WaveAlgebra::add_to(Waves& sum, Wave wave) {
  if (is_zero(wave.amplitude)) return;
  take_quarter_turns(wave);
  const std::string exponent =
      wave.k.num.is_zero() && is_zero(wave.offset)
          ? ""
          : spell(wave.k) + "," + spell(wave.offset.real) + "," + spell(wave.offset.imag);
  if (const auto like = sum.find(exponent); like != sum.end()) {
    like->second.amplitude = complex.add(like->second.amplitude, wave.amplitude);
    if (is_zero(like->second.amplitude)) sum.erase(like);
  } else if (sum.size() < limits::waves) {
    sum.emplace(exponent, std::move(wave));
  } else {
    refuse_count();
  }
}

Waves WaveAlgebra::of(ComplexFraction f) {
  Waves sum;
  add_to(sum, {std::move(f)});
  return sum;
}

Waves WaveAlgebra::negate(Waves f) {
  for (auto& [exponent, wave] : f) wave.amplitude = ComplexAlgebra::negate(wave.amplitude);
  return f;
}

Waves WaveAlgebra::conjugate(const Waves& f) {
  Waves sum;
  for (const auto& [exponent, wave] : f) {
    add_to(sum, {ComplexAlgebra::conjugate(wave.amplitude), Algebra::negate(wave.k),
                 ComplexAlgebra::conjugate(wave.offset)});
  }
  return sum;
}

Waves WaveAlgebra::mirrored(const Waves& f) {
  Waves sum;
  for (const auto& [exponent, wave] : f) {
    const auto& [real, imag] = wave.amplitude;
    add_to(
        sum,
        {{algebra.mirrored(real), algebra.mirrored(imag)}, Algebra::negate(wave.k), wave.offset});
  }
  return sum;
}

Waves WaveAlgebra::real_part(const Waves& f) { return divide(add(conjugate(f), f), of({{2}})); }

Waves WaveAlgebra::imaginary_part(const Waves& f) {
  return divide(add(negate(conjugate(f)), f), of({{0}, {2}}));
}

// Waves of one frequency become one, whose amplitude holds their offsets as constants. Until that
// is needed they stay apart, since more identities show in that form.
Waves WaveAlgebra::merged(const Waves& f) {
  if (f.empty() || as_rational(f)) return f;
  Wave sum{{{0}}, f.begin()->second.k};
  for (const auto& [exponent, wave] : f) {
    if (spell(wave.k) != spell(sum.k)) return f;
  }
  for (const auto& [exponent, wave] : f)
    sum.amplitude = complex.add(sum.amplitude,
                                complex.multiply(wave.amplitude, complex.exponential(wave.offset)));
  Waves result;
  add_to(result, std::move(sum));
  return result;
}

bool WaveAlgebra::vanishes(const Waves& f) {
  try {
    return merged(f).empty();
  } catch (const std::invalid_argument&) {
    return false;
  }
}

ComplexFraction WaveAlgebra::rational(const Waves& f, const char* place) {
  std::optional<ComplexFraction> value = as_rational(merged(f));
  if (!value) refuse(fmt::format("cos, sin and exp of the variable cannot stand {}", place));
  return *std::move(value);
}

Waves WaveAlgebra::modulus(const Waves& f) {
  return of(complex.modulus(rational(f, "in abs, except under an even power")));
}

Waves WaveAlgebra::root(const Waves& f) { return of(complex.root(rational(f, "under a root"))); }

// e^(i angle).
Wave WaveAlgebra::phasor(const Waves& angle, Kind function) {
  const std::optional<ComplexFraction> line = as_rational(merged(angle));
  const Fraction k = frequency_of(algebra, line, function);
  const Fraction rest =
      algebra.add(line->real, Algebra::negate(algebra.multiply(k, {algebra.x()})));
  return {{{1}}, k, times_i({rest, line->imag})};
}

// The wave times the weight, and its reciprocal times the weight's conjugate.
Waves WaveAlgebra::with_opposite(const Wave& wave, const ComplexFraction& weight) {
  Waves sum;
  add_to(sum, {weight, wave.k, wave.offset});
  add_to(sum, {ComplexAlgebra::conjugate(weight), Algebra::negate(wave.k),
               ComplexAlgebra::negate(wave.offset)});
  return sum;
}

Waves WaveAlgebra::cosine(const Waves& f) {
  return with_opposite(phasor(f, Kind::cosine), {{1, 2}});
}

Waves WaveAlgebra::sine(const Waves& f) {
  return with_opposite(phasor(f, Kind::sine), {{0}, {-1, 2}});
}

Waves WaveAlgebra::exponential(const Waves& f) {
  Waves sum;
  add_to(sum, phasor(multiply(f, of({{0}, {-1}})), Kind::exponential));
  return sum;
}

Waves WaveAlgebra::add(Waves f, const Waves& g) {
  for (const auto& [exponent, wave] : g) add_to(f, wave);
  return f;
}

Waves WaveAlgebra::multiply(const Waves& f, const Waves& g) {
  if (f.size() * g.size() > limits::wave_products) {
    refuse(
        fmt::format("a product would have more terms than the limit of {}", limits::wave_products));
  }
  Waves sum;
  for (const auto& [first_exponent, one] : f) {
    for (const auto& [second_exponent, other] : g) {
      add_to(sum, {complex.multiply(one.amplitude, other.amplitude), algebra.add(one.k, other.k),
                   complex.add(one.offset, other.offset)});
    }
  }
  return sum;
}

Waves WaveAlgebra::divide(const Waves& f, const Waves& g) {
  const Waves single = g.size() > 1 ? merged(g) : g;
  if (single.empty()) refuse("division by zero");
  if (single.size() > 1) {
    refuse(
        "cos, sin and sums with exp can stand in a denominator only if the variable stands in them "
        "alone");
  }
  const Wave& divisor = single.begin()->second;
  Waves sum;
  for (const auto& [exponent, wave] : f) {
    add_to(sum, {complex.divide(wave.amplitude, divisor.amplitude),
                 algebra.add(wave.k, Algebra::negate(divisor.k)),
                 complex.add(wave.offset, ComplexAlgebra::negate(divisor.offset))});
  }
  return sum;
}

Waves WaveAlgebra::power(const Waves& base, const Waves& exponent) {
  const ComplexFraction times = rational(exponent, "in an exponent");
  const bool is_whole = times.is_real() && times.real.num.is_constant() && times.real.den == 1;
  if (const std::optional<ComplexFraction> plain = as_rational(is_whole ? base : merged(base)))
    return of(complex.power(*plain, times));
  if (!is_whole) refuse("a power of cos, sin or exp needs an integer exponent");
  const Integer count = times.real.num.constant().abs();
  if (base.size() > 1 && count >= Integer(limits::waves)) refuse_count();
  Waves result = of({{1}});
  for (slong bit = count.bits(); bit-- > 0;) {
    result = multiply(result, result);
    if (fmpz_tstbit(count.get(), bit) != 0) result = multiply(result, base);
  }
  return times.real.num.constant().sign() < 0 ? divide(of({{1}}), result) : result;
}

}  // namespace landen::exact
