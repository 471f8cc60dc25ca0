#pragma once

#include <landen/landen.hpp>
#include <optional>
#include <string>
#include <utility>
#include <vector>
#include "exact/text/characters.hpp"

namespace landen::exact {

/// With `positive_symbols`, values may hold symbols too, and i and the e of e^x keep their meaning.
enum class Unset { refuse, keep_as_symbols, positive_symbols };

/// A factor beside the function: cos(value·x), sin(value·x) or 1/(x - value).
struct Weight {
  enum class Kind { cosine, sine, cauchy };
  Kind kind;
  std::string value;  ///< An expression like the limits.
};

/// What is asked of a function, for every row.
struct Question {
  /// Names whose values come row by row. Those that nothing uses are ignored.
  std::vector<std::string> columns{};
  /// Names and expressions, each of which may use the columns and the names before it.
  std::vector<std::pair<std::string, std::string>> parameters{};
  /// By default x, or else the only name that has no value.
  std::string variable{};
  /// Expressions like the parameters', or infinity. By default those of a written integral, or else
  /// the whole line or the whole band. A limit that is just a column, or its negative, may be
  /// infinite in any row.
  std::optional<std::string> from{};
  std::optional<std::string> to{};
  /// For the H2 norm of a system in this time. The limits are then those of a band.
  std::optional<Time> norm{};
  bool principal_value = false;
  std::optional<Weight> weight{};
  /// For a norm: the function is written as a sum of so many, from the left, whose squared norms
  /// add. They are the entries of a matrix.
  std::size_t entries = 1;
  Unset unset = Unset::refuse;  ///< What becomes of a name without a value.

  /// For callers whose default is the whole line, and so cannot be told from a choice.
  void set_range_unless_line(const std::string& lower, const std::string& upper) {
    if (infinity_sign(lower) == -1 && infinity_sign(upper) == 1) return;
    from = lower;
    to = upper;
  }
};

}  // namespace landen::exact
