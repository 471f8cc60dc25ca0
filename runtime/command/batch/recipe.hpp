// How the numbers in a row become an integral: quickly in double-double, or exactly.
#pragma once

#include <optional>
#include <span>

#include "command/batch/layout.hpp"
#include "command/batch/quick_algebra.hpp"
#include "command/request.hpp"
#include "rows.hpp"

namespace landen::command {

struct QuickRow {
  NumberFraction function;
  Number from;
  Number to;
};

/// A row's `numbers` are the cells of the layout's columns, in their order and in plain form.
class Recipe {
 public:
  /// Throws std::invalid_argument for an expression that no row could make right.
  explicit Recipe(const Request& request);

  const Wanted& wanted() const { return wanted_; }
  detail::Quantity quantity() const;

  /// Returns notes, for standard error, on names and columns that may not do what was meant.
  std::string adopt(const Layout& layout);

  /// Returns false when the row needs exact arithmetic. `algebra` is the calling thread's own.
  bool expand(std::span<const std::string> numbers, QuickAlgebra& algebra, QuickRow& row) const;

  /// Throws std::invalid_argument for a bad row.
  exact::Result certify(std::span<const std::string> numbers) const;

 private:
  // An infinite limit, a constant expression, or a column on its own, which may hold infinity.
  struct Limit {
    std::string text;
    int infinity = 0;
    exact::Expression expression{};
    std::optional<std::size_t> column{};
  };

  Number quick_limit(const Limit& limit, std::span<const std::string> numbers,
                     QuickAlgebra& algebra) const;

  std::string unused_columns() const;

  exact::Options options_;
  bool variable_is_stated_ = !options_.variable.empty();
  std::optional<Time> norm_;  // Set when the rows are transfer functions.
  std::optional<exact::Expression> integrand_;
  std::vector<exact::Expression> settings_;
  Limit limits_[2];
  Wanted wanted_;
  Layout layout_;
};

}  // namespace landen::command
