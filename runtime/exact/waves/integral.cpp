#include "exact/waves/integral.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "exact/base/limits.hpp"
#include "exact/integrals/decimal.hpp"
#include "exact/integrals/refine.hpp"
#include "exact/waves/antiderivative.hpp"
#include "exact/waves/existence.hpp"

namespace landen::exact {
namespace {

constexpr int x = Algebra::x_index;

Balls enclose(const Algebra& algebra, const Polynomial& f, slong precision) {
  return algebra.enclose(coefficients_of(f), precision);
}

// Waves that have the same poles.
struct Group {
  Polynomial den;
  std::vector<Divisor<Polynomial>> divisors;
  std::vector<Wave> nums{};
};

class FourierIntegral {
 public:
  FourierIntegral(Problem& problem, WaveAlgebra& waves, const Goal& goal, const Progress& progress)
      : problem_(problem),
        algebra_(problem.algebra),
        waves_(waves),
        goal_(goal),
        progress_(progress) {}

  Parts run(const Waves& f) {
    if (is_empty()) return {{Status::ok, 0}};
    require_within_limits(f);
    require_distinct_frequencies(f);
    const bool is_line = from_.infinity != 0 && to_.infinity != 0;
    std::optional<Outcome> failure;
    // In a principal value, both ends of the line are approached at one rate.
    if (from_.infinity != 0 || to_.infinity != 0)
      failure = check_decay(is_line && goal_.principal_value ? twice_even_part(f) : f, waves_);
    if (!failure) failure = check_poles(f, waves_, problem_, goal_.principal_value, progress_);
    if (failure) return {*std::move(failure)};
    unfold_if_even(f);
    const Waves imag = waves_.imaginary_part(f);
    if (imag.empty()) return {enclose_real(f)};
    is_complex_ = true;
    return {enclose_real(waves_.real_part(f)), enclose_real(imag)};
  }

 private:
  Waves twice_even_part(const Waves& f) const { return waves_.add(waves_.mirrored(f), f); }

  bool is_empty() const {
    if (from_.infinity != 0 || to_.infinity != 0) return from_.infinity == to_.infinity;
    const Fraction length = algebra_.add(to_.value, Algebra::negate(from_.value));
    const std::optional<int> sign = algebra_.certain_sign(length.num);
    if (!sign) refuse("with these constants, the limits cannot be told apart");
    return sign == 0;
  }

  // From zero, the exponential integrals of an even function cancel, and may be far above the
  // value.
  void unfold_if_even(const Waves& f) {
    Limit& finite = from_.infinity == 0 ? from_ : to_;
    const int infinity = from_.infinity + to_.infinity;
    if (infinity == 0 || !finite.value.num.is_zero() ||
        !waves_.add(WaveAlgebra::negate(waves_.mirrored(f)), f).empty())
      return;
    finite.infinity = -infinity;
    is_unfolded_ = true;
  }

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
    const Polynomial den = OverOne(f, algebra_).den;
    const slong degree = den.degree(x);
    const long most_digits = limits::fourier_digits_times_degree / std::max<slong>(degree, 1);
    if (digits_for_bits(goal_.bits) > most_digits) {
      refuse(fmt::format("with cos, sin or exp at degree {}, the limit is {} digits", degree,
                         most_digits));
    }
    if (!pole_bound(den).is_finite())
      refuse("with these constants, the denominator's degree cannot be told");
    for (const auto& [exponent, wave] : f) {
      const Ball size = algebra_.enclose(wave.offset.real, rough_precision()).abs();
      if ((size - limits::largest_exponent).sign() > 0 || !size.is_finite())
        refuse(fmt::format("a real exponent is past the limit of {}", limits::largest_exponent));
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
  Outcome enclose_real(Waves f) const {
    const bool is_symmetric =
        from_.infinity == -to_.infinity &&
        (to_.infinity != 0 || algebra_.add(from_.value, to_.value).num.is_zero());
    const Waves even = is_symmetric ? twice_even_part(f) : f;
    std::erase_if(f, [&](const auto& entry) {
      const Fraction& k = entry.second.k;
      return !even.contains(entry.first) || algebra_.sign_of(k) < 0;
    });
    std::vector<Group> groups;
    for (const auto& entry : f) {
      OverOne one({entry}, algebra_);
      auto group = std::ranges::find(groups, one.den, &Group::den);
      if (group == groups.end())
        group = groups.insert(group, {one.den, divisors_of(one.den, problem_)});
      group->nums.push_back(std::move(one.nums.begin()->second));
    }
    const Polynomial den = OverOne(f, algebra_).den;
    const slong degree = den.degree(x);
    // A wave may be far smaller than the rounding of another, by up to the reach.
    const slong depth = 2048 + 64 * degree + algebra_.height() * (4 + 2 * std::ssize(f)) +
                        std::lround(std::min(3 * reach(f, pole_bound(den)),
                                             200'000.0 / static_cast<double>(degree + 1)));
    const Magnitude least = Magnitude::power_of_two(-3 * limits::largest_exponent);
    bool is_tiny = false;
    Outcome outcome = refine({goal_.bits, 48 + 2 * degree, depth, goal_.absolute}, progress_,
                             [&](Effort& effort) {
                               Ball sum;
                               for (const Group& group : groups)
                                 sum = sum + enclose_group(group, effort);
                               is_tiny = !sum.is_zero() && sum.upper_bound() < least;
                               return is_tiny ? Ball() : sum;
                             });
    // Of a complex value, the other part may be large.
    if (is_tiny && !is_complex_ && goal_.absolute < least)
      refuse(
          fmt::format("the value is below the limit of 2^-{:.0e}", 3.0 * limits::largest_exponent));
    if (is_tiny) outcome.value.widen(least);
    return outcome;
  }

  Ball enclose_group(const Group& group, Effort& effort) const {
    const slong precision = effort.precision;
    std::vector<Divisor<Balls>> divisors;
    for (const auto& [factor, order, limit] : group.divisors)
      divisors.push_back({enclose(algebra_, factor, precision), order, limit});
    const std::optional<std::vector<Pole>> poles = find_poles(divisors, effort);
    if (!poles) return Ball::unknown();
    const Balls den = enclose(algebra_, group.den, precision);
    const Ends ends{End{from_.infinity, algebra_.enclose(from_.value, precision)},
                    End{to_.infinity, algebra_.enclose(to_.value, precision)}};
    // In products. An exponential integral takes a series.
    const auto for_pole = static_cast<std::size_t>(
        from_.infinity != 0 && to_.infinity != 0 ? 100 : 100 + precision / 4);
    Ball sum;
    for (const auto& [amplitude, k, offset] : group.nums) {
      const slong degree = std::max(amplitude.real.num.degree(x), amplitude.imag.num.degree(x));
      effort.report();
      if (!effort.afford_products(den.size() * (for_pole + 8 * (den.size() + degree))))
        return Ball::unknown();
      const Balls real = algebra_.enclose(amplitude.real.num.coefficients(x, degree), precision);
      const Balls imag = algebra_.enclose(amplitude.imag.num.coefficients(x, degree), precision);
      std::vector<Complex> num;
      for (slong j = 0; j <= degree; ++j) num.emplace_back(real[j], imag[j]);
      const Complex weight(algebra_.enclose(offset.real, precision),
                           algebra_.enclose(offset.imag, precision));
      const Complex value = integrate_wave(algebra_.enclose(k, precision),
                                           {std::move(num), den, *poles}, *poles, ends);
      sum = sum + ((value * weight.apply(acb_exp)).real()
                   << ((k.num.is_zero() ? 0 : 1) - (is_unfolded_ ? 1 : 0)));
    }
    return sum;
  }

  Problem& problem_;
  Limit& from_ = problem_.from;
  Limit& to_ = problem_.to;
  Algebra& algebra_;
  WaveAlgebra& waves_;
  const Goal& goal_;
  const Progress& progress_;
  bool is_unfolded_ = false;
  bool is_complex_ = false;
};

}  // namespace

Parts enclose_fourier(const Waves& f, WaveAlgebra& waves, Problem& problem, const Goal& goal,
                      const Progress& progress) {
  return FourierIntegral(problem, waves, goal, progress).run(f);
}

}  // namespace landen::exact
