// Integrals of rational functions to any number of digits, every one of them proved.
//
// Link landen::exact. Input that cannot be read, or is past a limit, throws std::invalid_argument
// with the cause and the place. Work that would not fit in memory throws std::bad_alloc. All calls
// are thread-safe.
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
  /// `ok`, `divergent`, or `inaccurate` at the limit on work or a constant that may be zero.
  Status status;
  /// A decimal within `error` of the truth, or "nan". A value that stays zero as the precision is
  /// raised far beyond the input's own size is "0", with a tiny `error`.
  std::string value;
  std::string error;
  int steps;
  /// The reason for any status but `ok`.
  std::string message;
};

/// As `Result`, where `error` bounds each part.
struct ComplexResult {
  Status status;
  std::string value;
  /// Empty if the integrand is real.
  std::string imag;
  std::string error;
  int steps;
  std::string message;
};

/// The same as `integrate`, for an expression that may have complex coefficients.
///
///     landen::exact::integrate_complex("1/((x-1+i)(x+2-3i))").imag
LANDEN_EXPORT ComplexResult integrate_complex(std::string_view expression,
                                              const Options& options = {});

/// Cauchy's principal value of a rational function with poles inside the range, and otherwise its
/// integral. A pole at a limit, or one whose two sides do not cancel, is `divergent`.
///
///     landen::exact::principal_value("1/(x^2-2)", {.from = "0", .to = "3"}).value
LANDEN_EXPORT ComplexResult principal_value(std::string_view expression,
                                            const Options& options = {});

/// The integral of an expression, in which decimals are exact.
///
///     landen::exact::integrate("1/(x^2+4x+15)", {.digits = 1000}).value
LANDEN_EXPORT Result integrate(std::string_view expression, const Options& options = {});

/// The integral of num/den, where each double stands for its exact binary value.
LANDEN_EXPORT Result integrate(Coefficients num, Coefficients den, const Options& options = {});

/// The H2 norm of a transfer function, after cancelling. The limits in the options are not used.
LANDEN_EXPORT Result h2_norm(std::string_view expression, Time time = Time::continuous,
                             const Options& options = {});

/// Frequencies of both signs, in radians a second or a sample, as constant expressions. In discrete
/// time "inf" stands for pi, so the default is the whole norm. The system must be stable even so.
struct Band {
  std::string from = "0";
  std::string to = "inf";
};

/// The part of the H2 norm in a band: the root of (1/π) ∫ |G|² dω from `band.from` to `band.to`.
LANDEN_EXPORT Result h2_norm_in_band(std::string_view expression, const Band& band,
                                     Time time = Time::continuous, const Options& options = {});

/// Rows of doubles, each of which stands for its exact binary value.
using Matrix = std::vector<std::vector<double>>;

/// With any number of inputs and outputs. An empty `d` is zero.
struct StateSpace {
  Matrix a;
  Matrix b;
  Matrix c;
  Matrix d{};
  Time time = Time::continuous;
};

/// If a mode that is not stable cancels exactly, the status is `ok`, and `message` says so.
///
///     landen::exact::h2_norm_of_state_space({{{0, 1}, {-4, -0.5}}, {{0}, {1}}, {{4, 0}}}).value
LANDEN_EXPORT Result h2_norm_of_state_space(const StateSpace& system, const Band& band = {},
                                            const Options& options = {});

/// Of a discrete filter whose second-order sections are the rows b0 b1 b2 a0 a1 a2.
LANDEN_EXPORT Result h2_norm_of_sections(const Matrix& sections, const Band& band = {},
                                         const Options& options = {});

/// Of a discrete filter with these coefficients of 1, 1/z, 1/z², …, in lists of any lengths.
LANDEN_EXPORT Result h2_norm_of_taps(Coefficients num, Coefficients den, const Band& band = {},
                                     const Options& options = {});

}  // namespace landen::exact
