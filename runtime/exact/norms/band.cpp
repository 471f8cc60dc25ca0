#include "exact/norms/band.hpp"

#include <algorithm>

namespace landen::exact {
namespace {

int compare(Algebra& algebra, const Fraction& f, const Fraction& g) {
  const Fraction difference = algebra.add(f, Algebra::negate(g));
  if (difference.num.is_zero()) return 0;
  const int sign = algebra.sign_of(difference);
  if (sign == 0) {
    refuse(
        "with these constants, a limit of the band cannot be told from 0, pi or the other limit");
  }
  return sign;
}

Ball apply(void (*function)(arb_ptr, arb_srcptr, slong), Ball x) {
  function(x.get(), x.get(), x.precision());
  return x;
}

// Multiplies the coefficient of each power by the sign for its remainder modulo 4.
void change_signs(Balls& f, std::initializer_list<int> signs) {
  std::size_t power = f.size();
  for (Ball& coefficient : f) coefficient = coefficient * std::data(signs)[--power % 4];
}

// (1 - s)^degree f((1 + s)/(1 - s)), from z = -1 + 2/(1 - s).
Balls bilinear(const Balls& f, slong precision) {
  Balls g = shifted(f, -1, precision);
  std::ranges::reverse(g);
  scale(g, 1, 2);
  g = shifted(g, 1, precision);
  change_signs(g, {1, -1, 1, -1});
  return g;
}

// Adds |f(iω)|² to a polynomial in ω.
void add_squared_modulus(flint::BallPoly& sum, const Balls& f, slong precision) {
  for (const auto signs : {std::initializer_list<int>{1, 0, -1, 0}, {0, 1, 0, -1}}) {
    Balls part = f;
    change_signs(part, signs);
    flint::BallPoly square = to_poly(part);
    arb_poly_mul(square.get(), square.get(), square.get(), precision);
    arb_poly_add(sum.get(), sum.get(), square.get(), precision);
  }
}

}  // namespace

Frequencies::Frequencies(Problem& problem, Time time) : time_(time), from_(problem.from.value) {
  Algebra& algebra = problem.algebra;
  const auto is_negative = [&](const Limit& limit) {
    return limit.infinity != 0 ? limit.infinity < 0 : compare(algebra, limit.value, {0}) < 0;
  };
  if (is_negative(problem.from) || is_negative(problem.to)) {
    refuse("a band counts both signs of frequency, so its limits cannot be negative");
  }
  if (problem.from.infinity != 0) refuse("a band cannot begin at infinity");
  if (problem.to.infinity == 0) to_ = problem.to.value;
  int order = to_ ? compare(algebra, from_, *to_) : -1;
  if (order > 0) refuse("the band's lower limit is above its upper limit");
  if (time == Time::discrete && !is_whole()) {
    const int past_top = compare(algebra, to_.value_or(from_), algebra.pi());
    if (past_top > 0) {
      refuse(
          "in discrete time a band is in radians a sample, and ends at pi at the most; for f Hz "
          "at a sampling rate of fs, write 2*pi*f/fs");
    }
    if (!to_) order = past_top;
    if (past_top == 0) to_.reset();
  }
  is_empty_ = order == 0;
}

Ball Frequencies::squared_norm(const Algebra& algebra, const Balls& den,
                               const std::vector<Balls>& nums, Effort& effort) const {
  const slong precision = effort.precision;
  const bool discrete = time_ == Time::discrete;
  // In discrete time the variable is tan(ω/2), and dω brings 2/(1 + x²): one more pole, at s = -1.
  flint::BallPoly top;
  std::size_t top_size = 1;
  for (const Balls& num : nums) {
    add_squared_modulus(top, discrete ? bilinear(num, precision) : num, precision);
    top_size = std::max<std::size_t>(top_size, arb_poly_length(top.get()));
  }
  Balls poles = discrete ? bilinear(den, precision) : den;
  if (discrete) {
    poles.emplace_back(0);
    for (std::size_t k = poles.size(); --k > 0;) poles[k] = poles[k] + poles[k - 1];
  }
  flint::BallPoly bottom;
  add_squared_modulus(bottom, poles, precision);
  const std::size_t size = std::max(2 * poles.size() - 1, top_size + 2);
  const Balls a = from_poly(bottom, size, precision);
  const Balls b = from_poly(top, size - 2, precision);
  const Ball unit = (discrete ? 2 : 1) / Ball::pi(precision);
  if (is_whole()) return (enclose_on_line(b, a, effort) * unit) << -1;

  const auto place = [&](const Fraction& f) {
    const Ball frequency = algebra.enclose(f, precision);
    return discrete ? apply(arb_tan, frequency << -1) : frequency;
  };
  const Ball start = place(from_);
  const Chart chart{start, to_ ? place(*to_) - start : 1, to_.has_value()};
  return enclose_on_positive_axis(chart.pull_back(b, precision), chart.pull_back(a, precision),
                                  effort) *
         chart.length * unit;
}

// With s = λ(z - 1)/(z + 1), ω is λ tan(θ/2), and dω is 2λ dθ/|1 + 1/z|². That factor cancels the
// numerator's zero at z = -1. A λ amid the poles keeps them from the circle.
FilterBand Frequencies::as_filter(const Algebra& algebra, Balls den, std::vector<Balls> nums,
                                  slong precision) const {
  FilterBand filter{std::move(den), std::move(nums), algebra.enclose(from_, precision),
                    to_ ? algebra.enclose(*to_, precision) : Ball::pi(precision)};
  if (time_ == Time::discrete) return filter;
  const slong shift =
      (filter.den.back().exponent() - filter.den.front().exponent()) / (std::ssize(filter.den) - 1);
  const auto to_taps = [&](Balls& f) {
    scale(f, Ball(1) << (shift * (std::ssize(f) - 1)), Ball(1) << -shift);
    f = bilinear(f, precision);
    change_signs(f, {1, -1, 1, -1});
    std::ranges::reverse(f);
  };
  to_taps(filter.den);
  for (Balls& num : filter.nums) {
    num.erase(num.begin());
    to_taps(num);
    num.emplace_back(0);
  }
  filter.from = apply(arb_atan, filter.from << -shift) << 1;
  if (to_) filter.to = apply(arb_atan, filter.to << -shift) << 1;
  filter.weight = Ball(2) << shift;
  return filter;
}

}  // namespace landen::exact
