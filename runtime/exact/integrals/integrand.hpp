// A problem as the certified methods see it: lists of coefficients, and a range to be charted.
#pragma once

#include "exact/algebra/problem.hpp"
#include "exact/integrals/attempt.hpp"

namespace landen::exact {

/// Highest power first.
using Polynomials = std::vector<Polynomial>;

/// q^degree f(p/q), for `place` = p/q.
Polynomial substitute(Algebra& algebra, const Polynomials& f, const Fraction& place);

struct Integrand {
  /// Integrates num/den over the whole line if that is the range, and otherwise over [0, ∞).
  using Kernel = std::function<Ball(Balls num, Balls den, Effort&)>;

  /// The problem must outlive this, and have no symbols.
  explicit Integrand(const Problem& its_problem);

  bool is_whole_line() const { return problem.from.infinity * problem.to.infinity != 0; }
  bool has_finite_range() const { return problem.from.infinity == 0 && problem.to.infinity == 0; }
  /// With the two degrees that an infinite range needs between the numerator and the denominator.
  slong degree() const { return std::max(std::ssize(den), std::ssize(num) + 2) - 1; }

  /// From the finite limit, or the lower one, towards the other. Not for the whole line.
  Chart chart(slong precision) const;
  /// Those that cover any range. The whole line is cut where the roots of f cluster.
  std::vector<Chart> charts(const Balls& f, slong precision) const;

  /// A finite result encloses the integral, and proves that there is no pole in the range.
  Ball attempt(Effort& effort) const;
  Ball attempt(Effort& effort, const Kernel& kernel) const;

  const Problem& problem;
  Polynomials num;
  Polynomials den;
};

}  // namespace landen::exact
