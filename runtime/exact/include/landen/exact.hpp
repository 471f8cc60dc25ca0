// Integrals of rational functions to any number of digits, every one of them proved.
//
// Link landen::exact. Input that cannot be read, or is past a limit, throws std::invalid_argument
// with the cause and the place. All calls are thread-safe.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <landen/landen.hpp>

namespace landen::exact {

struct Options {
  /// Significant decimal digits.
  long digits = 20;
  /// Constant expressions, or infinity.
  std::string from = "-inf";
  std::string to = "inf";
  /// Names and constant expressions. A value may use the names before it.
  std::vector<std::pair<std::string, std::string>> parameters{};
  /// By default x, or else the only name that has no value.
  std::string variable{};
  /// Told how far a long computation has come.
  std::function<void(std::string_view)> progress{};
};

struct Result {
  /// `ok`, `divergent`, or `inaccurate` when existence could not be decided.
  Status status;
  /// A decimal within `error` of the truth, or "nan". A value that stays zero as the precision is
  /// raised far beyond the input's own size is "0", with a tiny `error`.
  std::string value;
  std::string error;
  int steps;
  /// The reason for any status but `ok`.
  std::string message;
};

/// The integral of an expression, in which decimals are exact.
///
///     landen::exact::integrate("1/(x^2+4x+15)", {.digits = 1000}).value
LANDEN_EXPORT Result integrate(std::string_view expression, const Options& options = {});

/// The integral of num/den, where each double stands for its exact binary value.
LANDEN_EXPORT Result integrate(Coefficients num, Coefficients den, const Options& options = {});

/// The H2 norm of a transfer function, after cancelling. The limits in the options are not used.
LANDEN_EXPORT Result h2_norm(std::string_view expression, Time time = Time::continuous,
                             const Options& options = {});

}  // namespace landen::exact
