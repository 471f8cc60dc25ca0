// With the angle θ = kx, the variable is t = tan((θ - ψ)/2). The turn ψ has a rational tangent, and
// puts t = ∞ outside the range, or for whole periods away from the poles.
#include "exact/waves/periods.hpp"

#include <fmt/format.h>

#include "exact/algebra/confirm.hpp"
#include "exact/base/limits.hpp"
#include "exact/formula/balance.hpp"
#include "exact/integrals/decimal.hpp"
#include "exact/integrals/existence.hpp"
#include "exact/waves/waves.hpp"

namespace landen::exact {
namespace {

using flint::Rational;
constexpr int x = Algebra::x_index;

// Half of ψ is the argument of q + ip.
struct Turn {
  Integer p;
  Integer q;

  Ball half_angle(slong precision) const {
    Ball angle = Ball::zero(precision);
    arb_atan2(angle.get(), Ball(p, precision).get(), Ball(q, precision).get(), precision);
    return angle;
  }
};

Integer rounded(const Ball& value, arf_rnd_t direction = ARF_RND_NEAR) {
  Integer whole;
  arf_get_fmpz(whole.get(), arb_midref(value.get()), direction);
  return whole;
}

class Unroller {
 public:
  Unroller(const Binding& binding, const WaveForm& form, const Progress& progress)
      : binding_(binding),
        problem_(blank_problem(binding, progress)),
        machine_(define_values(binding, problem_)) {
    find_harmonics(form);
  }

  Periods run(bool principal_value) {
    const int infinities[] = {problem_.from.infinity, problem_.to.infinity};
    if (infinities[0] != 0 || infinities[1] != 0)
      return {
          {},
          infinities[0] == infinities[1] ? Outcome{Status::ok, 0} : without_end(principal_value)};
    const Fraction from = algebra_.multiply(frequency_, problem_.from.value);
    Fraction to = algebra_.multiply(frequency_, problem_.to.value);
    // A limit may be a pole, so its angle should share its variable with the function's.
    for (const Fraction& angle : {from, to}) algebra_.phasor(angle);
    const Fraction period = algebra_.multiply({2}, algebra_.pi());
    const Integer count = whole_periods(algebra_.divide(difference(to, from), period));
    to = difference(to, algebra_.multiply({Polynomial(count)}, period));

    Periods periods;
    if (!count.is_zero()) periods.verdict = add_whole(count, from, periods.pieces);
    if (count.is_zero() || !difference(to, from).num.is_zero()) {
      const Turn turn = turn_towards(from, to);
      periods.pieces.push_back(
          piece(turn, density(turn, 1), {0, place_of(from, turn)}, {0, place_of(to, turn)}));
    }
    return periods;
  }

 private:
  Fraction difference(const Fraction& f, const Fraction& g) {
    return algebra_.add(f, Algebra::negate(g));
  }
  slong rough_precision() const { return 128 + 4 * algebra_.height(); }

  void find_harmonics(const WaveForm& form) {
    const auto frequencies =
        frequencies_in(form, machine_, [&](const ComplexFraction& angle, Operation::Kind kind) {
          const Fraction k = frequency_of(algebra_, angle, kind);
          // Phases that are related should share a variable, whichever comes first.
          algebra_.phasor(difference(angle.real, algebra_.multiply(k, {algebra_.x()})));
          return k.num.is_zero() ? std::nullopt : std::optional(k);
        });
    const auto first = std::ranges::find_if(frequencies, &std::optional<Fraction>::has_value);
    const Fraction base = first == frequencies.end() ? Fraction{1} : **first;
    const auto spell = [&](const Fraction& k) {
      return roughly(algebra_.enclose(k, rough_precision()));
    };
    std::vector<Rational> ratios;
    for (const std::optional<Fraction>& k : frequencies) {
      const std::optional<Rational> ratio =
          k ? as_number(algebra_.with_rational_denominator(algebra_.divide(*k, base))) : 0;
      if (ratio) ratios.push_back(*ratio);
      if (ratio &&
          (ratio->denominator() <= limits::degree && ratio->numerator().abs() <= limits::degree))
        continue;
      refuse(fmt::format(
          "with cos, sin or exp in a denominator, the frequencies must be small multiples of one, "
          "but {} and {} are unrelated; if rounding has made them so, write n*(k*x)",
          spell(base), spell(*k)));
    }
    std::optional<Multiples> harmonics = multiples_of(ratios, limits::degree / 2);
    if (!harmonics) {
      refuse(fmt::format(
          "with cos, sin or exp in a denominator, the frequencies must be multiples of one, up to "
          "the limit of {}",
          limits::degree / 2));
    }
    harmonics_ = *std::move(harmonics);
    frequency_ = algebra_.multiply(base, as_fraction(harmonics_.unit));
    if (algebra_.sign(frequency_.num) == 0)
      refuse("with these constants, a frequency cannot be told from zero");
  }

  // The function of t, times `count` dx/dt.
  ComplexFraction density(const Turn& turn, const Integer& count) {
    const ComplexFraction t{{algebra_.x()}};
    HalfAngle waves(machine_,
                    machine_.multiply({{Polynomial(turn.q)}, {Polynomial(turn.p)}}, {{1}, t.real}),
                    harmonics_);
    machine_.define(binding_.variable, {{0}});
    const ComplexFraction f = balanced(binding_.function).run(machine_, waves);
    machine_.define(binding_.variable, t);
    confirm(binding_.function, machine_, [&](slong precision) {
      const Fraction angle = algebra_.multiply(frequency_, t.real);
      Ball place = (algebra_.at_test_point(angle, precision) << -1) - turn.half_angle(precision);
      arb_tan(place.get(), place.get(), precision);
      return value_at(algebra_, {{"", {f}}}, place, precision);
    });
    const Fraction slope = algebra_.divide({Polynomial(count * 2), pace()}, frequency_);
    return machine_.multiply(f, {slope});
  }

  Polynomial pace() const { return algebra_.x() * algebra_.x() + 1; }

  Outcome without_end(bool principal_value) {
    const ComplexFraction f = density({0, 1}, 1);
    if (f.real.num.is_zero() && f.is_real()) return {Status::ok, 0};
    const auto is_there = [&](const Fraction& part) {
      return std::ranges::any_of(coefficients_of(part.num),
                                 [&](const Polynomial& c) { return algebra_.sign(c) != 0; });
    };
    if (principal_value || !(is_there(f.real) || is_there(f.imag)))
      refuse("a periodic function needs a finite range");
    return Outcome::divergent(
        "the integral does not exist: a periodic function does not fall to zero at infinity");
  }

  // None, unless the range holds one for certain. Then the nearest count, with a signed rest.
  Integer whole_periods(const Fraction& length) {
    int signs = 1;
    for (const int side : {-1, 1}) {
      const std::optional<int> sign = algebra_.certain_sign(length.num + length.den * side);
      if (!sign) refuse("with these constants, the range cannot be told from one period");
      signs *= *sign;
    }
    if (signs < 0) return 0;
    for (slong precision = rough_precision();; precision *= 2) {
      const Ball count = algebra_.enclose(length, precision);
      if (count.is_finite() && count.radius() < Magnitude::power_of_two(-4)) return rounded(count);
      if (precision > 64 * rough_precision())
        refuse("with these constants, the range's length cannot be told");
    }
  }

  // As short a turn as keeps t = ∞ in the middle half of the gap that the range leaves.
  Turn turn_towards(const Fraction& from, const Fraction& to) {
    for (slong bits = 0; bits < 64 * rough_precision(); bits += 1 + bits) {
      const slong precision = rough_precision() + 2 * bits;
      const Ball ends[] = {algebra_.enclose(from, precision), algebra_.enclose(to, precision)};
      const Ball middle = (ends[0] + ends[1]) << -2;
      if (!middle.is_finite()) continue;
      Ball sine = middle;
      Ball cosine = middle;
      arb_sin_cos(sine.get(), cosine.get(), middle.get(), precision);
      Turn turn{rounded(sine << bits), rounded(cosine << bits)};
      const Integer common = gcd(turn.p, turn.q);
      if (common.is_zero()) continue;
      turn = {divide_exactly(turn.p, common), divide_exactly(turn.q, common)};
      Ball miss = turn.half_angle(precision) - middle;
      arb_tan(miss.get(), miss.get(), precision);
      const Ball gap = (Ball::pi(precision) << 1) - (ends[1] - ends[0]).abs();
      if ((gap - (miss.abs() << 3)).sign() > 0) return turn;
    }
    refuse("with these constants, the range cannot be told from one period");
  }

  // The numerator and the denominator of t.
  std::pair<Fraction, Fraction> half_tangent(const Fraction& angle, const Turn& turn) {
    const auto [cosine, sine] = algebra_.phasor(angle);
    const Polynomial p(turn.p);
    const Polynomial q(turn.q);
    const ComplexFraction back = machine_.multiply({cosine, sine}, {{q * q - p * p}, {p * q * -2}});
    return {back.imag, algebra_.add(back.real, {q * q + p * p})};
  }
  Fraction place_of(const Fraction& angle, const Turn& turn) {
    const auto [top, bottom] = half_tangent(angle, turn);
    return algebra_.divide(top, bottom);
  }

  ComplexProblem piece(const Turn& turn, ComplexFraction function, Limit from, Limit to) {
    const slong precision = rough_precision();
    const Ball k = algebra_.enclose(frequency_, precision);
    const Ball first = algebra_.enclose(problem_.from.value, precision);
    const Ball last = algebra_.enclose(problem_.to.value, precision);
    Ball start = first;
    arb_min(start.get(), first.get(), last.get(), precision);
    Problem problem = problem_;
    problem.from = std::move(from);
    problem.to = std::move(to);
    problem.pace = pace();
    // A limit if it repeats there, and else the first repetition that may be in the range.
    problem.written_at = [=, turned = turn.half_angle(precision)](const Ball& t) {
      Ball place = Ball::zero(precision);
      arb_atan(place.get(), t.get(), precision);
      place = ((place + turned) << 1) / k;
      const Ball period = (Ball::pi(precision) << 1) / k.abs();
      Ball periods = (start - place) / period;
      if (!periods.is_finite()) return place;
      for (const Ball& limit : {first, last}) {
        const Ball apart = (limit - place) / period;
        if (arb_contains_int(apart.get()) != 0 && apart.radius() < Magnitude::power_of_two(-40))
          return limit;
      }
      arb_get_lbound_arf(arb_midref(periods.get()), periods.get(), precision);
      return place + period * Ball(rounded(periods, ARF_RND_CEIL), precision);
    };
    return split_into_parts(std::move(problem), std::move(function));
  }

  std::optional<Outcome> add_whole(const Integer& count, const Fraction& from,
                                   std::vector<ComplexProblem>& pieces) {
    const auto is_bounded = [](const Fraction& f) {
      return f.num.degree(x) + 2 <= f.den.degree(x) || f.num.is_zero();
    };
    Turn turn{0, 1};
    ComplexFraction f = density(turn, count);
    // There are only so many poles.
    for (slong q = 1; !is_bounded(f.real) || !is_bounded(f.imag); ++q)
      f = density(turn = {1, q}, count);

    const auto [top, bottom] = half_tangent(from, turn);
    const bool is_at_infinity = bottom.num.is_zero();
    const Fraction start = is_at_infinity ? Fraction{0} : algebra_.divide(top, bottom);
    const ComplexProblem& whole = pieces.emplace_back(piece(turn, std::move(f), {-1}, {1}));
    // The line has no limits, but a pole at one of the user's has no principal value.
    for (const Problem* part : {&whole.real, whole.imag ? &*whole.imag : nullptr}) {
      if (part == nullptr || is_at_infinity) continue;
      const Integrand integrand(*part);
      if (std::optional<Outcome> outcome = Existence(integrand).check_end({0, start}))
        return outcome;
    }
    return std::nullopt;
  }

  const Binding& binding_;
  Problem problem_;
  Algebra& algebra_ = problem_.algebra;
  ComplexAlgebra machine_;
  Multiples harmonics_;
  Fraction frequency_;
};

}  // namespace

Periods unroll(const Binding& binding, const WaveForm& form, bool principal_value,
               const Progress& progress) {
  return Unroller(binding, form, progress).run(principal_value);
}

}  // namespace landen::exact
