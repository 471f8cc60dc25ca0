#include "exact/waves/existence.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "exact/algebra/cancel.hpp"
#include "exact/base/limits.hpp"

namespace landen::exact {
namespace {

constexpr int x = Algebra::x_index;

bool is_certainly_nonzero(const Algebra& algebra, const Waves& f, const Ball& place = 0) {
  const slong most = std::min<slong>(4096 + 8 * algebra.height() * std::ssize(f), 1 << 18);
  for (slong precision = 128; precision <= most; precision *= 4) {
    if (acb_contains_zero(value_at(algebra, f, place, precision).get()) == 0) return true;
  }
  return false;
}

[[noreturn]] void refuse_constants() {
  refuse(
      "with these constants, the poles beside cos, sin or exp cannot be told apart, or from the "
      "limits");
}

bool is_root(Algebra& algebra, const Polynomial& f, const Fraction& place) {
  const std::optional<int> sign =
      algebra.certain_sign(substitute(algebra, coefficients_of(f), place));
  if (!sign) refuse_constants();
  return sign == 0;
}

class PoleCheck {
 public:
  PoleCheck(const Waves& f, WaveAlgebra& waves, Problem& problem, bool principal_value,
            const Progress& progress)
      : f_(f, waves.algebra),
        waves_(waves),
        algebra_(waves.algebra),
        problem_(problem),
        principal_value_(principal_value),
        progress_(progress) {}

  std::optional<Outcome> run() {
    for (const auto& [factor, order, limit] : divisors_of(f_.den, problem_)) {
      // A simple pole inside the range is no obstacle to a principal value.
      if (principal_value_ && order == 1 && !limit) continue;
      if (!limit && !root_in_range(problem_, factor, progress_)) continue;
      for (const Polynomial& part : factor.factors()) {
        if (std::optional<Outcome> outcome = check(part, order, limit.has_value())) return outcome;
      }
    }
    if (doubt_) {
      refuse(fmt::format(
          "the pole at {} may cancel against cos, sin or exp, but that could not be shown",
          name_point(problem_, *doubt_)));
    }
    return std::nullopt;
  }

 private:
  std::optional<Outcome> check(const Polynomial& factor, int order, bool is_at_limit) {
    if (factor.degree(x) < 1) return std::nullopt;
    std::optional<Ball> place =
        is_at_limit ? std::nullopt : root_in_range(problem_, factor, progress_);
    if (!is_at_limit && !place) return std::nullopt;
    const bool allows_odd = principal_value_ && !is_at_limit;
    if (factor.degree(x) > 1) {  // Only the leading term can be told.
      if (!(allows_odd && order % 2 != 0) && is_certainly_nonzero(algebra_, f_.nums, *place))
        return divergent_at(*place, order, is_at_limit);
      doubt_ = place;
      return std::nullopt;
    }
    const Polynomials ends = coefficients_of(factor);
    const Fraction root = algebra_.divide({-ends[1]}, {ends[0]});
    place = algebra_.enclose(root, 128 + 2 * algebra_.height());
    for (const Waves& term : laurent_series(root, order)) {
      const int power = order--;
      if (term.empty() || (allows_odd && power % 2 != 0)) continue;
      if (is_certainly_nonzero(algebra_, term)) return divergent_at(*place, power, is_at_limit);
      if (!waves_.vanishes(term)) doubt_ = place;
    }
    return std::nullopt;
  }

  Outcome divergent_at(const Ball& place, int order, bool is_at_limit) const {
    std::string message =
        "the integral does not exist: there is a pole at " + name_point(problem_, place);
    if (principal_value_) {
      message +=
          is_at_limit
              ? "; it is at a limit, so there is no principal value either"
              : fmt::format("; it has a term of order {}, so there is no principal value either",
                            order);
    } else if (order == 1 && !is_at_limit && !doubt_) {
      message += "; it is simple, so a principal value may exist (--principal-value)";
    }
    return {Status::divergent, Ball::unknown(), 0, message, place};
  }

  // The first terms of the series of f, whose amplitudes are polynomials.
  std::vector<Waves> taylor_series(Waves f, const Fraction& place, int count) {
    const auto value = [&](const Fraction& part) {
      const slong degree = std::max<slong>(part.num.degree(x), 0);
      const Fraction scale = algebra_.power({place.den}, {Polynomial(Integer(degree))});
      return algebra_.divide({substitute(algebra_, coefficients_of(part.num), place)},
                             algebra_.multiply(scale, {part.den}));
    };
    const auto slope = [&](const Fraction& part) {
      return algebra_.divide({part.num.derivative(x)}, {part.den});
    };
    ComplexAlgebra& complex = waves_.complex;
    std::vector<Waves> series(count);
    for (int n = 1; Waves & term : series) {
      for (auto& [exponent, wave] : f) {
        ComplexFraction& a = wave.amplitude;
        waves_.add_to(term, {{value(a.real), value(a.imag)},
                             {0},
                             complex.add(wave.offset, {{0}, algebra_.multiply(wave.k, place)})});
        a = complex.divide(
            complex.add({slope(a.real), slope(a.imag)}, complex.multiply(a, {{0}, wave.k})), {{n}});
      }
      ++n;
    }
    return series;
  }

  // The coefficients of the powers of 1/(x - root), highest first.
  std::vector<Waves> laurent_series(const Fraction& root, int order) {
    std::vector<Waves> series = taylor_series(f_.nums, root, order);
    const std::vector<Waves> below = taylor_series(waves_.of({{f_.den}}), root, 2 * order);
    for (int j = 0; j < order; ++j) {
      for (int i = 0; i < j; ++i)
        series[j] =
            waves_.add(std::move(series[j]),
                       WaveAlgebra::negate(waves_.multiply(series[i], below[order + j - i])));
      series[j] = waves_.divide(series[j], below[order]);
    }
    return series;
  }

  OverOne f_;
  WaveAlgebra& waves_;
  Algebra& algebra_;
  Problem& problem_;
  bool principal_value_;
  const Progress& progress_;
  std::optional<Ball> doubt_;
};

}  // namespace

OverOne::OverOne(const Waves& f, Algebra& algebra) : nums(f) {
  // Squares of roots stay at first, so that each denominator divides it as a polynomial.
  for (const auto& [exponent, wave] : f) {
    for (const Fraction* part : {&wave.amplitude.real, &wave.amplitude.imag})
      den = den * divide_exactly(part->den, gcd(part->den, den));
  }
  if (den.degree(x) > limits::fourier_degree) {
    refuse(
        fmt::format("with cos, sin or exp, the denominator's degree of {} is past the limit of {}",
                    den.degree(x), limits::fourier_degree));
  }
  for (auto& [exponent, wave] : nums) {
    for (Fraction* part : {&wave.amplitude.real, &wave.amplitude.imag})
      *part = {algebra.without_squared_roots(part->num * divide_exactly(den, part->den))};
  }
  den = algebra.without_squared_roots(den);
}

std::vector<Divisor<Polynomial>> divisors_of(const Polynomial& den, Problem& problem) {
  Algebra& algebra = problem.algebra;
  std::optional<Polynomials> orders = roots_by_order(algebra, den);
  if (!orders) refuse_constants();
  std::vector<Divisor<Polynomial>> divisors;
  for (int order = 0; Polynomial & factor : *orders) {
    ++order;
    for (const int side : {0, 1}) {
      const auto& [infinity, place] = side == 0 ? problem.from : problem.to;
      if (infinity != 0 || factor.degree(x) < 1 || !is_root(algebra, factor, place)) continue;
      divisors.push_back({place.den * algebra.x() - place.num, order, side});
      Fraction rest{factor, divisors.back().factor};
      if (!cancel(algebra, rest) || rest.den.degree(x) > 0) refuse_constants();
      factor = std::move(rest.num);
    }
    if (factor.degree(x) > 0) divisors.push_back({std::move(factor), order});
  }
  return divisors;
}

std::optional<Outcome> check_poles(const Waves& f, WaveAlgebra& waves, Problem& problem,
                                   bool principal_value, const Progress& progress) {
  return PoleCheck(f, waves, problem, principal_value, progress).run();
}

std::optional<Outcome> check_decay(const Waves& f, WaveAlgebra& waves) {
  // For each k, the highest power of x that is too high, and its coefficient.
  struct Growth {
    slong power;
    bool oscillates;
    Waves coefficient{};
  };
  std::map<std::string, Growth> growths;
  for (const auto& [exponent, wave] : f) {
    const bool oscillates = !wave.k.num.is_zero();
    for (const Fraction* part : {&wave.amplitude.real, &wave.amplitude.imag}) {
      const auto lead = [](const Polynomial& p) { return coefficients_of(p).front(); };
      const slong power = part->num.degree(x) - part->den.degree(x);
      if (part->num.is_zero() || power < (oscillates ? 0 : -1)) continue;
      Growth& growth =
          growths.try_emplace(waves.spell(wave.k), Growth{power, oscillates}).first->second;
      if (power > growth.power) growth = {power, oscillates};
      if (power < growth.power) continue;
      ComplexFraction c{waves.algebra.divide({lead(part->num)}, {lead(part->den)})};
      if (part == &wave.amplitude.imag) std::swap(c.real, c.imag);
      waves.add_to(growth.coefficient, {c, {0}, wave.offset});
    }
  }
  if (growths.empty()) return std::nullopt;
  for (const auto& [k, growth] : growths) {
    if (!is_certainly_nonzero(waves.algebra, growth.coefficient)) continue;
    return Outcome::divergent(
        std::string("the integral does not exist: ") +
        (growth.oscillates
             ? "a term with cos, sin or exp does not fall to zero at infinity"
             : "the part that does not oscillate falls no faster than 1/x at infinity"));
  }
  refuse("terms that fall too slowly at infinity may cancel, but that could not be shown");
}

}  // namespace landen::exact
