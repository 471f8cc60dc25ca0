// The iterates of a formula, as text, and what a picture of them needs, as doubles.
#pragma once

#include <optional>

#include <landen/exact.hpp>
#include "exact/formula/binding.hpp"

namespace landen::exact {

struct IterationQuestion {
  int order;
  int steps;
  /// Nothing for exact iterates, in which names without a value stay symbols.
  std::optional<long> digits;
  /// For exact iterates: an integer, at which each coefficient's continued fraction is cut.
  std::optional<std::string> most_height{};
  /// The most iterates to sample for a picture: the first ones and the last. 0 for no picture.
  std::size_t curves = 0;
};

struct IterateText {
  std::vector<std::string> num;
  std::vector<std::string> den;
  std::string phi;      ///< The value at 0.
  std::string leading;  ///< b0/a0
};

struct Picture {
  /// (1 + x²)Fₙ(x) over the whole line, in equal steps of atan x.
  struct Curve {
    std::size_t n;
    std::vector<double> values;
  };

  std::vector<Curve> curves;
  bool is_relative;   ///< Whether they are in units of their limit, as it is far from 1.
  double flat;        ///< Their limit in those units.
  std::string limit;  ///< I/π to a few digits.
  std::vector<double> correct_digits;  ///< Of each Fₙ(0), up to `most_digits`.
  long most_digits;
};

struct IterationResult {
  Result integral;  ///< Unless it is `ok` there are no iterates, and it says why.
  std::vector<IterateText> iterates{};
  std::optional<Picture> picture{};
};

/// Throws std::invalid_argument, in which the command's flags name the parts of the question.
IterationResult run_iteration(const Binding& binding, const IterationQuestion& question,
                              const std::function<void(std::string_view)>& progress);

}  // namespace landen::exact
