// From a formula whose names are bound to an exact rational function and exact limits.
#pragma once

#include "exact/algebra/complex_algebra.hpp"
#include "exact/formula/terms.hpp"

namespace landen::exact {

struct Limit {
  int infinity = 0;  ///< 1, -1, or 0 for a finite limit.
  Fraction value{};
};

struct Problem {
  Algebra algebra;
  std::string variable;  ///< As messages name it.
  Fraction function;
  bool fully_cancelled = true;
  Limit from{-1};
  Limit to{1};
  /// After a change of variable: the user's variable at a point, and up to a constant factor, the
  /// derivative of this one by it.
  std::function<Ball(const Ball&)> written_at{};
  Polynomial pace = 1;
};

/// Each part is in lowest terms, so the function has a real pole only where one of them has.
struct ComplexProblem {
  Problem real;
  std::optional<Problem> imag;  ///< Nothing if the function is real.
};

// All of these throw std::invalid_argument.

/// With the algebra and the variable, and nothing computed yet.
Problem blank_problem(const Binding& binding, const Progress& progress = {});

/// Cancels it too.
void set_function(Problem& problem, Fraction function);

/// Computes the parameters and the limits. The machine that knows them refers to the problem.
ComplexAlgebra define_values(const Binding& binding, Problem& problem);

/// The k of an angle kx + c with a real k. Any other is refused in the name of the function.
Fraction frequency_of(Algebra& algebra, const std::optional<ComplexFraction>& angle,
                      Operation::Kind function);

/// Of a function that the problem's algebra has expanded.
ComplexProblem split_into_parts(Problem problem, ComplexFraction function);
ComplexProblem make_complex_problem(const Binding& binding, const Progress& progress = {});
/// One for each term.
std::vector<ComplexProblem> make_complex_problems(Binding binding, const Terms& terms,
                                                  const Progress& progress);

[[noreturn]] void refuse_complex();

/// For a function that is real.
Problem make_problem(const Binding& binding, const Progress& progress = {});

}  // namespace landen::exact
