// Does the integral exist? `divergent` needs proof of all that it rests on: a range that is not
// empty, a root of the denominator in it, and a numerator that does not vanish there.
#pragma once

#include "exact/integrals/integrand.hpp"
#include "exact/integrals/outcome.hpp"
#include "exact/integrals/pole_search.hpp"

namespace landen::exact {

/// As "x ≈ 1.5", in the user's variable.
std::string name_point(const Problem& problem, const Ball& point);

/// Each function returns an outcome only if it settles the whole integral.
class Existence {
 public:
  explicit Existence(const Integrand& integrand, const Progress& progress = {});

  /// From the range, the degrees and the values at the limits.
  std::optional<Outcome> decide_at_once();
  /// From the value at one limit.
  std::optional<Outcome> check_end(const Limit& limit) const;
  /// From the denominator's signs at a few points. Without hints, only the first call looks.
  std::optional<Outcome> glance(const Balls& hints = {});
  /// By Descartes' rule. All calls share one limit on work.
  std::optional<Outcome> search(slong precision);
  /// Searches at ever higher precision. With no outcome, there is no pole.
  std::optional<Outcome> decide();

  /// For when a finite enclosure has shown it.
  void set_proved() { is_proved_ = true; }
  bool is_proved() const { return is_proved_; }
  Outcome undecided() const;

  /// The denominator with each root once, unless a doubtful constant hides a common factor.
  const Polynomials& squarefree();

 private:
  bool has_doubtful_constant() const;
  std::optional<Outcome> check_decay() const;

  std::optional<Outcome> interpret(const PoleSearch& found, slong precision);
  Outcome divergent_at(const Ball& pole, Outcome::Pole kind) const;

  const Integrand& integrand_;
  Polynomials squarefree_;
  bool is_squarefree_certain_ = false;
  bool may_be_empty_ = false;
  bool has_glanced_ = false;
  bool is_proved_ = false;
  Effort effort_{.most_work = Effort::usual_limit / 2};
};

/// One real root of f inside the problem's range, if there is any. Throws std::invalid_argument if
/// that cannot be decided.
std::optional<Ball> root_in_range(Problem problem, const Polynomial& f,
                                  const Progress& progress = {});

}  // namespace landen::exact
