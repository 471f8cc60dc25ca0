#include "exact/integrals/repeated_poles.hpp"

#include <fmt/format.h>

#include <deque>

#include "exact/algebra/cancel.hpp"

#include "exact/integrals/existence.hpp"

namespace landen::exact {
namespace {

constexpr int x = Algebra::x_index;

// A set of points is held as the squarefree polynomial that has them as its roots.
class Poles {
 public:
  explicit Poles(const Problem& problem)
      : problem_(problem),
        algebra_(problem.algebra.with_small_budget(1)),
        num_{algebra_.product(problem.function.num, problem.pace)},
        den_{problem.function.den} {
    // The coefficients stay whole if each prime up to their order divides the unit of u.
    Integer unit = 1;
    if (problem.pace != 1) fmpz_primorial(unit.get(), 2 * den_[0].degree(x));
    pace_ = problem.pace * Polynomial(unit);
  }

  std::optional<Outcome> check() {
    Polynomial rest = without_roots_of(taylor(den_, 1), den_[0]);
    for (std::size_t order = 1; rest.degree(x) > 0; ++order) {
      const Polynomial of_order = without_roots_of(taylor(den_, order), rest);
      if (of_order.degree(x) < 1) continue;
      if (order > 1 && place_in_range(of_order)) {
        if (std::optional<Outcome> outcome = check_series(of_order, order)) return outcome;
      }
      rest = without_roots_of(of_order, rest);
      if (!place_in_range(rest)) break;
    }
    return std::nullopt;
  }

 private:
  [[noreturn]] static void give_up() { refuse("undecided"); }

  // The coefficient of u^k in f, at the distance u from x in the user's variable, for a list that
  // begins with f. Both sides of a pole are approached at one rate in that variable.
  const Polynomial& taylor(std::deque<Polynomial>& f, std::size_t k) {
    while (f.size() <= k) {
      const Polynomial slope = f.back().derivative(x) * pace_;
      algebra_.product(slope, 2);  // Counts the work against the limit.
      f.push_back(divide_exactly(slope, static_cast<int>(f.size())));
    }
    return f[k];
  }

  Polynomial without_roots_of(const Polynomial& f, const Polynomial& points) {
    Fraction ratio{f, points};
    if (!cancel(algebra_, ratio)) give_up();
    return ratio.den;
  }

  std::optional<Ball> place_in_range(const Polynomial& points) const {
    return root_in_range({algebra_, "", {}, true, problem_.from, problem_.to}, points);
  }

  // At a root of this order, f(x + u)·u^order = Σ B_j u^j / Σ A_(order + j) u^j. Dividing the
  // series gives the coefficients q_j / A_order^(j + 1).
  std::optional<Outcome> check_series(const Polynomial& points, std::size_t order) {
    Polynomials q;
    Polynomials powers{1};
    for (std::size_t j = 0; j + 2 <= order; ++j) {
      Polynomial next = algebra_.product(taylor(num_, j), powers[j]);
      for (std::size_t i = 1; i <= j; ++i) {
        next = next -
               algebra_.product(algebra_.product(taylor(den_, order + i), q[j - i]), powers[i - 1]);
      }
      if ((order - j) % 2 == 0) {
        if (const std::optional<Ball> place = place_in_range(without_roots_of(next, points)))
          return no_value(*place, order, order - j);
      }
      q.push_back(std::move(next));
      powers.push_back(algebra_.product(powers[j], den_[order]));
    }
    return std::nullopt;
  }

  Outcome no_value(const Ball& place, std::size_t order, std::size_t even_order) const {
    Outcome outcome = Outcome::divergent(fmt::format(
        "there is no principal value: the pole at {} has {}order {}, so its two "
        "sides do not cancel",
        name_point(problem_, place), order == even_order ? "" : "a term of ", even_order));
    outcome.pole = place;
    return outcome;
  }

  const Problem& problem_;
  Algebra algebra_;
  std::deque<Polynomial> num_;
  std::deque<Polynomial> den_;
  Polynomial pace_;
};

}  // namespace

std::optional<Outcome> check_repeated_poles(const Problem& problem) {
  try {
    return Poles(problem).check();
  } catch (const std::invalid_argument&) {
    return Outcome::undecided(
        "could not decide whether the principal value exists: the orders of the poles were not "
        "found within the limit on work");
  }
}

}  // namespace landen::exact
