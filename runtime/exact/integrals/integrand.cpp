#include "exact/integrals/integrand.hpp"

namespace landen::exact {
namespace {

void pad(Balls& f, std::size_t size, slong precision) {
  f.insert(f.begin(), size - f.size(), Ball::zero(precision));
}

}  // namespace

Polynomial substitute(Algebra& algebra, const Polynomials& f, const Fraction& place) {
  Polynomial sum;
  Polynomial power;
  for (const Polynomial& coefficient : f) {
    power = power.is_zero() ? 1 : algebra.product(power, place.den);
    sum = algebra.product(sum, place.num) + algebra.product(coefficient, power);
  }
  return sum;
}

Integrand::Integrand(const Problem& its_problem)
    : problem(its_problem),
      num(coefficients_of(problem.function.num)),
      den(coefficients_of(problem.function.den)) {}

Chart Integrand::chart(slong precision) const {
  const bool backwards = problem.from.infinity != 0;
  const Limit& near = backwards ? problem.to : problem.from;
  const Limit& far = backwards ? problem.from : problem.to;
  const Ball start = problem.algebra.enclose(near.value, precision);
  if (far.infinity != 0) return {start, far.infinity, false};
  return {start, problem.algebra.enclose(far.value, precision) - start, true};
}

std::vector<Chart> Integrand::charts(const Balls& f, slong precision) const {
  if (!is_whole_line()) return {chart(precision)};
  const Ball centre = cluster_centre(f, precision);
  return {{centre, 1, false}, {centre, -1, false}};
}

Ball Integrand::attempt(Effort& effort) const {
  return is_whole_line() ? attempt(effort, enclose_on_line)
                         : attempt(effort, enclose_on_positive_axis);
}

Ball Integrand::attempt(Effort& effort, const Kernel& kernel) const {
  const slong precision = effort.precision;
  if (!effort.afford(den.size(), 2) || !effort.afford_products(2 * num.size()))
    return Ball::unknown();
  Balls b = problem.algebra.enclose(num, precision);
  Balls a = problem.algebra.enclose(den, precision);
  // Only a finite range has one. Iterated, it would cost as much as a pole of its degree.
  Ball polynomial_part;
  if (b.size() >= a.size() && has_finite_range() && a.front().sign() != 0) {
    if (a.size() > 1 && !effort.afford(b.size(), 2)) return Ball::unknown();
    polynomial_part =
        integrate_polynomial_part(b, a, problem.algebra.enclose(problem.from.value, precision),
                                  problem.algebra.enclose(problem.to.value, precision), precision);
  }
  if (b.empty() || !polynomial_part.is_finite()) return polynomial_part;
  pad(a, std::max(a.size(), b.size() + 2), precision);
  pad(b, a.size() - 2, precision);
  if (is_whole_line()) {
    const Ball value = kernel(std::move(b), std::move(a), effort);
    return problem.to.infinity > 0 ? value : -value;
  }
  const Chart path = chart(precision);
  const Ball value = kernel(path.pull_back(b, precision), path.pull_back(a, precision), effort);
  if (!value.is_finite()) return Ball::unknown();
  return polynomial_part + value * (problem.from.infinity != 0 ? -path.length : path.length);
}

}  // namespace landen::exact
