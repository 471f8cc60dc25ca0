#include "exact/waves/integral.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "exact/base/limits.hpp"
#include "exact/integrals/decimal.hpp"
#include "exact/integrals/refine.hpp"
#include "exact/waves/existence.hpp"
#include "exact/waves/reduction.hpp"

namespace landen::exact {
namespace {

constexpr int x = Algebra::x_index;

Balls enclose(const Algebra& algebra, const Polynomial& f, slong precision) {
  return algebra.enclose(f.coefficients(x, f.degree(x)), precision);
}

class FourierIntegral {
 public:
  FourierIntegral(Problem& problem, WaveAlgebra& waves, long digits, const Progress& progress)
      : problem_(problem),
        algebra_(problem.algebra),
        waves_(waves),
        digits_(digits),
        progress_(progress) {}

  Parts run(Waves f) {
    require_within_limits(f);
    require_range(f);
    require_distinct_frequencies(f);
    const bool is_real = waves_.imaginary_part(f).empty();
    const int halves = problem_.to.infinity - problem_.from.infinity;
    if (halves == 0) return {{Status::ok, 0}};
    Waves taken;
    std::optional<Outcome> failure = check_decay(f, waves_);
    if (!failure) failure = remove_real_poles(f, taken, waves_, problem_, progress_);
    if (failure) return {*std::move(failure)};
    const auto part = [&](const Waves& g, const Waves& constant) {
      Outcome outcome = enclose_real(g, constant);
      outcome.value = (outcome.value * halves) << -1;
      return outcome;
    };
    if (is_real) return {part(f, taken)};
    return {part(waves_.real_part(f), waves_.real_part(taken)),
            part(waves_.imaginary_part(f), waves_.imaginary_part(taken))};
  }

 private:
  slong rough_precision() const { return 128 + 4 * algebra_.height(); }

  // Fujiwara's bound on the poles.
  Ball pole_bound(const Polynomial& den) const {
    if (den.degree(x) == 0) return 0;
    Magnitude bound;
    arb_poly_root_bound_fujiwara(bound.get(),
                                 to_poly(enclose(algebra_, den, rough_precision())).get());
    Ball result = Ball::zero(64);
    arf_set_mag(arb_midref(result.get()), bound.get());
    return result;
  }

  // The largest |k| times that bound.
  double reach(const Waves& f, const Ball& bound) const {
    double largest = 0;
    for (const auto& [exponent, wave] : f) {
      const Ball k = algebra_.enclose(wave.k, rough_precision());
      largest = std::max(largest, (k.abs() * bound).to_double());
    }
    return largest;
  }

  void require_within_limits(const Waves& f) const {
    const Polynomial den = common_denominator(f);
    const slong degree = den.degree(x);
    if (degree > limits::fourier_degree) {
      refuse(fmt::format(
          "with cos, sin or exp, the denominator's degree of {} is past the limit of {}", degree,
          limits::fourier_degree));
    }
    const long most_digits = limits::fourier_digits_times_degree / std::max<slong>(degree, 1);
    if (digits_ > most_digits) {
      refuse(fmt::format("with cos, sin or exp at degree {}, the limit is {} digits", degree,
                         most_digits));
    }
    const Ball bound = pole_bound(den);
    if (!bound.is_finite()) refuse("with these constants, the denominator's degree cannot be told");
    if (reach(f, bound) > static_cast<double>(limits::fourier_reach)) {
      refuse(fmt::format(
          "the frequency k in cos, sin or exp is past the limit, which for these poles is {}",
          to_decimal(limits::fourier_reach / bound, 3).value));
    }
    for (const auto& [exponent, wave] : f) {
      const Ball size = algebra_.enclose(wave.offset.real, rough_precision()).abs();
      if ((size - limits::fourier_reach).sign() > 0 || !size.is_finite())
        refuse(fmt::format("a real exponent is past the limit of {}", limits::fourier_reach));
    }
  }

  void require_range(const Waves& f) const {
    const Limit& from = problem_.from;
    const Limit& to = problem_.to;
    if (from.infinity != 0 && to.infinity != 0) return;
    const Limit& finite = from.infinity == 0 ? from : to;
    if (from.infinity == to.infinity || !finite.value.num.is_zero()) {
      refuse(
          "with cos, sin or exp, the range must be the whole line, or from 0 to infinity if the "
          "integrand is even");
    }
    if (!waves_.add(WaveAlgebra::negate(waves_.mirrored(f)), f).empty()) {
      refuse(
          "with cos, sin or exp, the range may be half of the line only if the integrand is even, "
          "and this one is not");
    }
  }

  // With nested roots, one frequency may have two spellings.
  void require_distinct_frequencies(const Waves& f) const {
    if (algebra_.is_canonical()) return;
    Balls frequencies;
    std::map<std::string, Fraction> spelled{{waves_.spell({0}), {0}}};
    for (const auto& [exponent, wave] : f) spelled.emplace(waves_.spell(wave.k), wave.k);
    for (const auto& [spelling, k] : spelled) {
      const Ball next = algebra_.enclose(k, rough_precision());
      if (std::ranges::any_of(frequencies, [&](const Ball& b) { return (b - next).sign() == 0; }))
        refuse("with these constants, a frequency cannot be told from another, or from zero");
      frequencies.push_back(next);
    }
  }

  // In a real sum, each wave with k < 0 is the conjugate of another.
  Outcome enclose_real(Waves f, const Waves& constant) const {
    const Waves even = waves_.add(waves_.mirrored(f), f);
    std::erase_if(f, [&](const auto& entry) {
      const Fraction& k = entry.second.k;
      return !even.contains(entry.first) || algebra_.sign(k.num) * algebra_.sign(k.den) < 0;
    });
    const Polynomial den = common_denominator(f);
    const slong degree = den.degree(x);
    const double f_reach = reach(f, pole_bound(den));
    // A wave may be far smaller than the rounding of another, by up to the reach.
    const slong depth = 2048 + 64 * degree + algebra_.height() * (4 + 2 * std::ssize(f)) +
                        std::min<slong>(std::lround(3 * f_reach), 200'000 / (degree + 1));
    const slong guard = 48 + 4 * degree + bits_lost_in_reduction(f_reach, degree);
    return refine({bits_for_digits(digits_), guard, depth}, progress_, [&](Effort& effort) {
      const slong precision = effort.precision;
      const Ball rest(acb_realref(value_at(algebra_, constant, 0, precision).get()), precision);
      if (f.empty()) return Ball(rest);
      std::vector<Oscillation> terms;
      for (const auto& [exponent, wave] : f) terms.push_back(over(den, wave, precision));
      return rest + enclose_oscillations(terms, enclose(algebra_, den, precision), f_reach, effort);
    });
  }

  Oscillation over(const Polynomial& den, const Wave& wave, slong precision) const {
    const auto numerator = [&](const Fraction& part) {
      return to_poly(enclose(algebra_, part.num * divide_exactly(den, part.den), precision));
    };
    Oscillation term{algebra_.enclose(wave.k, precision), {}};
    acb_poly_set2_arb_poly(term.num.get(), numerator(wave.amplitude.real).get(),
                           numerator(wave.amplitude.imag).get());
    const Wave weight{{{wave.k.num.is_zero() ? 1 : 2}}, {0}, wave.offset};
    acb_poly_scalar_mul(term.num.get(), term.num.get(),
                        value_at(algebra_, {{"", weight}}, 0, precision).get(), precision);
    return term;
  }

  Problem& problem_;
  Algebra& algebra_;
  WaveAlgebra& waves_;
  long digits_;
  const Progress& progress_;
};

}  // namespace

Parts enclose_fourier(Waves f, WaveAlgebra& waves, Problem& problem, long digits,
                      const Progress& progress) {
  return FourierIntegral(problem, waves, digits, progress).run(std::move(f));
}

}  // namespace landen::exact
