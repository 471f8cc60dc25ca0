#include "exact/system/band.hpp"

#include <algorithm>

namespace landen::exact {
namespace {

int compare(Algebra& algebra, const Fraction& f, const Fraction& g) {
  const Fraction difference = algebra.add(f, Algebra::negate(g));
  if (difference.num.is_zero()) return 0;
  const int sign = algebra.sign(difference.num) * algebra.sign(difference.den);
  if (sign == 0) {
    throw std::invalid_argument(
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

// With no feedback, |G|² is r_0 + 2 Σ r_k cos kω for the taps' autocorrelation r.
Ball integrate_taps(const Balls& taps, const Ball& from, const Ball& to, slong precision) {
  flint::BallPoly product;
  arb_poly_mul(product.get(), to_poly(taps).get(), to_poly({taps.rbegin(), taps.rend()}).get(),
               precision);
  const Balls r = from_poly(product, taps.size(), precision);
  Ball sum = r[0] * (to - from);
  for (slong k = 1; k < std::ssize(r); ++k)
    sum = sum + r[k] * 2 * (apply(arb_sin, to * k) - apply(arb_sin, from * k)) / k;
  return sum;
}

}  // namespace

Frequencies::Frequencies(Problem& problem, Time time) : time_(time), from_(problem.from.value) {
  Algebra& algebra = problem.algebra;
  const auto is_negative = [&](const Limit& limit) {
    return limit.infinity != 0 ? limit.infinity < 0 : compare(algebra, limit.value, {0}) < 0;
  };
  if (is_negative(problem.from) || is_negative(problem.to)) {
    throw std::invalid_argument(
        "a band counts both signs of frequency, so its limits cannot be negative");
  }
  if (problem.from.infinity != 0) throw std::invalid_argument("a band cannot begin at infinity");
  if (problem.to.infinity == 0) to_ = problem.to.value;
  int order = to_ ? compare(algebra, from_, *to_) : -1;
  if (order > 0) throw std::invalid_argument("the band's lower limit is above its upper limit");
  if (time == Time::discrete && !is_whole()) {
    const int past_top = compare(algebra, to_.value_or(from_), algebra.pi());
    if (past_top > 0) {
      throw std::invalid_argument(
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
  const Ball pi = Ball::pi(precision);
  const auto enclose = [&](const Fraction& f) {
    const Balls parts = algebra.enclose(std::vector{f.num, f.den}, precision);
    return parts[0] / parts[1];
  };
  if (discrete && std::all_of(den.begin() + 1, den.end(), std::mem_fn(&Ball::is_zero))) {
    Ball sum;
    for (const Balls& taps : nums)
      sum = sum + integrate_taps(taps, enclose(from_), to_ ? enclose(*to_) : pi, precision);
    return sum / (pi * den[0] * den[0]);
  }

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
  const Ball unit = (discrete ? 2 : 1) / pi;
  if (is_whole()) return (enclose_on_line(b, a, effort) * unit) << -1;

  const auto place = [&](const Fraction& f) {
    return discrete ? apply(arb_tan, enclose(f) << -1) : enclose(f);
  };
  const Ball start = place(from_);
  const Chart chart{start, to_ ? place(*to_) - start : 1, to_.has_value()};
  return enclose_on_positive_axis(chart.pull_back(b, precision), chart.pull_back(a, precision),
                                  effort) *
         chart.length * unit;
}

}  // namespace landen::exact
