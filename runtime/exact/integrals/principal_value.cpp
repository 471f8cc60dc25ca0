#include "exact/integrals/principal_value.hpp"

#include <cmath>
#include <numbers>

#include "exact/integrals/existence.hpp"
#include "exact/integrals/refine.hpp"
#include "exact/integrals/repeated_poles.hpp"
#include "exact/integrals/zero.hpp"

namespace landen::exact {
namespace {

// The line t + iδ, or on [0, ∞) the ray (1 + iδ)t.
struct Path {
  bool is_line;
  Ball delta;

  // Re ∫ num/den along the path, or Im if `imaginary`, as Re ∫ num·conj(den)/|den|² dt.
  Ball integrate(const Balls& num, const Balls& den, bool imaginary, Effort& effort) const {
    const slong precision = effort.precision;
    if (!effort.afford(2 * den.size(), 4)) return Ball::unknown();
    const flint::ComplexBallPoly a = along(den, false, precision);
    flint::ComplexBallPoly conjugate = a;
    for (slong k = 0; k < conjugate.get()->length; ++k)
      acb_conj(conjugate.get()->coeffs + k, conjugate.get()->coeffs + k);
    const auto times_conjugate = [&](flint::ComplexBallPoly f, std::size_t size,
                                     bool take_imaginary) {
      acb_poly_mul(f.get(), f.get(), conjugate.get(), precision);
      Balls part(size, Ball::zero(precision));
      for (slong k = 0; k < std::min(f.get()->length, std::ssize(part)); ++k) {
        const acb_struct* c = f.get()->coeffs + k;
        part[size - 1 - k] = Ball(take_imaginary ? acb_imagref(c) : acb_realref(c), precision);
      }
      return part;
    };
    // For den'/den this drops a leading coefficient that is real, and so adds nothing to Im.
    Balls top = times_conjugate(along(num, true, precision), 2 * den.size() - 3, imaginary);
    Balls bottom = times_conjugate(a, 2 * den.size() - 1, false);
    return is_line ? enclose_on_line(std::move(top), std::move(bottom), effort)
                   : enclose_on_positive_axis(top, std::move(bottom), effort);
  }

  // f at the path's point t, and with `times_slope` times the path's derivative.
  flint::ComplexBallPoly along(const Balls& f, bool times_slope, slong precision) const {
    flint::ComplexBallPoly g;
    acb_poly_set_arb_poly(g.get(), to_poly(f).get());
    flint::ComplexBall step;
    acb_set_arb_arb(step.get(), Ball(is_line ? 0 : 1).get(), delta.get());
    if (is_line) {
      acb_poly_taylor_shift(g.get(), g.get(), step.get(), precision);
      return g;
    }
    flint::ComplexBall power;
    for (slong k = 0; k < g.get()->length; ++k) {
      acb_pow_ui(power.get(), step.get(), k + (times_slope ? 1 : 0), precision);
      acb_mul(g.get()->coeffs + k, g.get()->coeffs + k, power.get(), precision);
    }
    return g;
  }

  // By the argument principle f has (nθ - Im ∫f'/f)/π roots between the path and its mirror image,
  // where θ is the path's angle.
  std::optional<slong> roots_beneath(const Balls& f, Effort& effort) const {
    const slong degree = std::ssize(f) - 1;
    Balls slope(f.begin(), f.end() - 1);
    for (slong k = 0; k < degree; ++k) slope[k] = slope[k] * (degree - k);
    Ball angle;
    if (!is_line) arb_atan(angle.get(), delta.get(), effort.precision);
    const Ball count =
        (angle * degree - integrate(slope, f, true, effort)) / Ball::pi(effort.precision);
    Integer whole;
    if (arb_get_unique_fmpz(whole.get(), count.get()) == 0) return std::nullopt;
    return fmpz_get_si(whole.get());
  }
};

// Lowers the path until only the real poles lie beneath it. Returns it with the bits that it costs.
std::optional<std::pair<Path, slong>> find_path(const Integrand& integrand,
                                                const Polynomials& squarefree) {
  const bool is_line = integrand.is_whole_line();
  Effort effort{64 + 8 * std::ssize(squarefree), 24, 0, 0, Effort::usual_limit};
  std::optional<slong> real_poles;
  std::optional<Path> path;
  for (slong plunge = 1; effort.afford(squarefree.size(), 4); effort.steps = 0) {
    const slong precision = effort.precision;
    const Balls f = integrand.problem.algebra.enclose(squarefree, precision);
    std::vector<Chart> charts = integrand.charts(f, precision);
    for (Chart& chart : charts)
      chart.start = chart.start + (is_line ? generic_number(precision) : 0);
    if (!real_poles) real_poles = count_roots(f, charts, effort);
    std::optional<slong> beneath;
    if (real_poles) {
      const slong scale = is_line && f.size() > 2 && f.back().sign() != 0
                              ? (f.back().exponent() - f.front().exponent()) / std::ssize(f)
                              : 0;
      if (!path) path = {is_line, (Ball(87) << (scale - 7))};
      beneath = *real_poles + 1 == std::ssize(f)
                    ? real_poles
                    : path->roots_beneath(is_line ? f : charts[0].pull_back(f, precision), effort);
    }
    if (beneath && beneath == real_poles) return std::pair(*path, precision);
    if (beneath) {
      path->delta = path->delta << -std::exchange(plunge, plunge + 1 + plunge / 2);
    } else {
      effort.precision *= 2;
      if (path) path->delta = (path->delta * 15) << -4;  // A pole may lie on the path itself.
    }
  }
  return std::nullopt;
}

Outcome over_poles(const Problem& problem, const Goal& goal, const Progress& progress) {
  const Integrand integrand(problem);
  Existence existence(integrand);
  const auto found = find_path(integrand, existence.squarefree());
  if (!found) {
    return Outcome::undecided(
        "could not find the principal value: the limit on work was reached before the real poles "
        "were told from the others");
  }
  ZeroTest zero(integrand);
  Refinement refinement{goal.bits, found->second, std::nullopt, goal.absolute};
  refinement.negligible = [&](slong precision) { return zero.negligible(precision); };
  return refine(refinement, progress, [&](Effort& effort) {
    return zero.sharpen(integrand.attempt(effort, [&](const Balls& b, const Balls& a, Effort& now) {
      return found->first.integrate(b, a, false, now);
    }));
  });
}

// Both infinite limits are approached at one rate, so only the even part counts.
Problem even_part(Problem problem) {
  Algebra& algebra = problem.algebra;
  const Fraction& f = problem.function;
  set_function(problem, algebra.multiply(algebra.add(f, algebra.mirrored(f)), {1, 2}));
  return problem;
}

}  // namespace

Outcome principal_value(const Problem& problem, Outcome divergence, const Goal& goal,
                        const Progress& progress) {
  if (divergence.kind_of_pole == Outcome::Pole::at_limit) {
    divergence.message += "; it is at a limit, so there is no principal value either";
    return divergence;
  }
  if (!divergence.pole && problem.from.infinity * problem.to.infinity == 0) return divergence;
  if (std::optional<Outcome> obstacle = check_repeated_poles(problem)) return *std::move(obstacle);
  if (divergence.pole) return over_poles(problem, goal, progress);

  const Problem even = even_part(problem);
  Outcome outcome = Integral(even, goal, progress).enclose();
  if (outcome.status != Status::divergent) return outcome;
  if (outcome.pole) return over_poles(even, goal, progress);
  divergence.message += "; its even part decays too slowly for a principal value as well";
  return divergence;
}

}  // namespace landen::exact
