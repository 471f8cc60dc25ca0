#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include <landen/detail/any_order.hpp>

#include "exact/base/limits.hpp"
#include "exact/integrals/ball_step.hpp"
#include "exact/integrals/decimal.hpp"
#include "exact/iterates/iterates.hpp"

namespace landen::exact {
namespace {

// Spells balls, and notes whether any was too wide for its digits.
class Speller {
 public:
  Speller(long digits, slong negligible_bits)
      : digits_(digits), negligible_bits_(negligible_bits) {}

  std::string operator()(const Ball& x, const Magnitude& scale) {
    if (x.is_zero() || x.upper_bound() < (scale << -negligible_bits_)) return "0";
    failed = failed || x.accuracy() < bits_for_digits(digits_);
    return failed ? "" : to_decimal(x, digits_).value;
  }

  bool failed = false;

 private:
  long digits_;
  slong negligible_bits_;
};

}  // namespace

void require_affordable(Iteration iteration, slong degree, double bits) {
  const auto p = static_cast<double>(degree);
  double products = 0;
  for (const int prime : detail::prime_factors(iteration.order)) {
    double minors = 1;
    for (int k = 1; k <= std::min<slong>(degree + 1, prime / 2); ++k)
      minors *= 1.0 * (prime - k + 1) / k;
    products += minors * prime * p * p;
  }
  constexpr double most_work = 3e9;  // Word operations, roughly: about a minute.
  if (!(bits <= limits::iterate_bits) ||
      products * (4.0 * iteration.steps + bits / p / 512) > most_work / 4) {
    refuse(fmt::format(
        "{} steps of order {} would take more {} than the limit allows; use fewer steps, a lower "
        "order, or --digits with few digits",
        iteration.steps, iteration.order, bits <= limits::iterate_bits ? "work" : "digits"));
  }
}

std::vector<Iterate> decimal_iterates(const Problem& problem, Iteration iteration, long digits,
                                      const Progress& progress) {
  const auto& [num, den] = problem.function;
  const slong degree = den.degree(Algebra::x_index);
  const slong bits = bits_for_digits(digits);
  const slong negligible_bits = bits + 64 + 2 * std::max(num.height(), den.height());
  for (slong precision = negligible_bits + 64;; precision *= 2) {
    require_affordable(
        iteration, degree,
        static_cast<double>(precision) * static_cast<double>(degree) * (iteration.steps + 1));
    Balls a = problem.algebra.enclose(den.coefficients(Algebra::x_index, degree), precision);
    Balls b = problem.algebra.enclose(num.coefficients(Algebra::x_index, degree - 2), precision);
    Speller spell(digits, negligible_bits);
    std::vector<Iterate> iterates;
    for (int n = 0; n <= iteration.steps && !spell.failed; ++n) {
      if (progress) progress(fmt::format("step {} of {}", n, iteration.steps));
      if (n > 0) landen_step(iteration.order, a, b);
      const Ball unit = 1 / a.front();
      scale(a, unit, 1);
      scale(b, unit, 1);
      const Magnitude a_size = std::min(a.front().upper_bound(), a.back().upper_bound());
      Magnitude b_size;
      for (const Ball& coefficient : b) b_size = b_size + coefficient.upper_bound();
      if (b_size < Magnitude::power_of_two(-negligible_bits) * a_size) b_size = a_size;
      Iterate iterate{{}, {}, "", spell(b.front(), b_size), b, a};
      iterate.phi = spell(b.back() / a.back(), b_size * (1 / a.back()).upper_bound());
      for (const Ball& coefficient : a) iterate.den.push_back(spell(coefficient, a_size));
      for (const Ball& coefficient : b) iterate.num.push_back(spell(coefficient, b_size));
      spell.failed = spell.failed || !unit.is_finite() || a.back().sign() == 0;
      iterates.push_back(std::move(iterate));
    }
    if (!spell.failed) return iterates;
  }
}

}  // namespace landen::exact
