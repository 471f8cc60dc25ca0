// The iterates of Algorithm 2, exactly or to certified digits.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "exact/integrals/integral.hpp"

namespace landen::exact {

struct Iterate {
  std::vector<std::string> num;
  std::vector<std::string> den;
  std::string phi;      ///< The value at 0.
  std::string leading;  ///< b0/a0
  /// The coefficients as balls, unless they hold symbols.
  Balls num_balls{};
  Balls den_balls{};
};

struct Iteration {
  int order;
  int steps;
};

/// The balls of exact iterates have this many digits.
inline constexpr long digits_beside_exact = 1000;

/// These need degrees that allow an integral, and throw std::invalid_argument past a limit.
/// With `most_height`, each new coefficient is replaced by the last convergent of its continued
/// fraction whose numerator and denominator are at most that, and the integral changes a little.
std::vector<Iterate> exact_iterates(const Problem& problem, Iteration iteration,
                                    const std::optional<Integer>& most_height,
                                    const Progress& progress);

/// The denominators begin with 1. A number too small beside the others to matter is "0".
std::vector<Iterate> decimal_iterates(const Problem& problem, Iteration iteration, long digits,
                                      const Progress& progress);

/// Throws std::invalid_argument if iterates of this many bits in all would be past a limit.
void require_affordable(Iteration iteration, slong degree, double bits);
/// Must come before `exact_iterates`.
void require_exact_affordable(const Problem& problem, Iteration iteration,
                              const std::optional<Integer>& most_height);

}  // namespace landen::exact
