// From an expression and its options to an exact rational function and exact limits.
#pragma once

#include <landen/exact.hpp>

#include "exact/input/algebra.hpp"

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

enum class Unset { refuse, keep_as_symbols };

/// Chooses the variable among names without a value: x if it is there, and else the only one.
/// Throws std::invalid_argument, naming a parameter, when there are several.
std::string choose_variable(const std::vector<std::string>& unset, const std::string& requested,
                            Unset policy = Unset::refuse);

/// Throws std::invalid_argument.
Problem make_problem(const Expression& expression, const Options& options,
                     Unset policy = Unset::refuse);

}  // namespace landen::exact
