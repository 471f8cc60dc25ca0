// From a formula whose names are bound to an exact rational function and exact limits.
#pragma once

#include "exact/algebra/complex_algebra.hpp"
#include "exact/formula/binding.hpp"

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
};

/// Each part is in lowest terms, so the function has a real pole only where one of them has.
struct ComplexProblem {
  Problem real;
  std::optional<Problem> imag;  ///< Nothing if the function is real.
};

// All of these throw std::invalid_argument.

/// With the algebra and the variable, and nothing computed yet.
Problem blank_problem(const Binding& binding, const Progress& progress = {});

/// Computes the parameters and the limits. The machine that knows them refers to the problem.
ComplexAlgebra define_values(const Binding& binding, Problem& problem);

/// Of a function that the problem's algebra has expanded.
ComplexProblem split_into_parts(Problem problem, ComplexFraction function);
ComplexProblem make_complex_problem(const Binding& binding, const Progress& progress = {});

/// For a function that is real.
Problem make_problem(const Binding& binding, const Progress& progress = {});

}  // namespace landen::exact
