// What has no columns of values: the norm of a system in matrices, and the iterates.
#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include <landen/exact.hpp>

#include "exact/text/expression.hpp"

namespace landen::python {

/// Rows of doubles, or of constant expressions.
using Matrix = std::vector<std::vector<std::variant<double, std::string>>>;

/// The matrices of "state space" are A, B, C and D. Those of "factors" are the zeros and the poles,
/// with a row of two parts for each, and the gain. Those of "entries" are num and den, in turns.
/// With `ok`, the message is a note.
exact::Result h2_norm(const std::string& form, const std::vector<Matrix>& matrices,
                      const exact::Band& band, Time time, const exact::Options& options);

struct Iterates {
  struct Iterate {
    std::string phi;
    std::vector<std::string> num;
    std::vector<std::string> den;
  };

  Status status;
  std::string reason{};
  std::vector<Iterate> iterates{};
};

/// Decimals to the options' digits, or else exact fractions. Those are in hexadecimal, which Python
/// reads in linear time.
Iterates iterate(const exact::Expression& function, int order, int steps, bool as_decimals,
                 const exact::Options& options);

}  // namespace landen::python
