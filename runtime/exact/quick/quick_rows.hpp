// The quick path: rows are expanded across SIMD lanes, and integrated by the runtime.
#pragma once

#include <memory>
#include <mutex>
#include <variant>

#include "exact/quick/expanded_rows.hpp"

namespace landen::exact {

/// Thread-safe. It needs the default floating-point modes, and the formula must outlive it.
class QuickPath {
 public:
  explicit QuickPath(const BoundFormula& formula);

  /// Enough to fill the runtime's vectors, and few enough to stay in the cache and to end soon.
  std::size_t rows_at_once(std::span<const Column> columns) const;

  /// For the rows from `first` on. An answer is `ok`, or else `inaccurate` and says nothing.
  void solve(std::span<const Column> columns, std::size_t first, std::span<Answer> answers,
             const Control& control) const;

  /// For the user: what may have kept a row from being `ok`.
  const char* obstacle(std::span<const Column> columns, std::size_t row,
                       const landen::Options& options) const;

 private:
  using Compiled = std::variant<Recipe, NotQuick>;

  std::shared_ptr<const Compiled> recipe_for(const Shape& shape, Way way) const;
  void solve(const Shape& shape, std::span<const Column> columns, RowList rows, std::size_t first,
             std::span<Answer> answers, const Control& control) const;

  const BoundFormula& formula_;
  std::vector<Way> ways_;  // Each is tried on the rows that those before it have left.
  mutable std::mutex mutex_;
  mutable std::map<std::pair<Shape, Way>, std::shared_ptr<const Compiled>> recipes_;
};

}  // namespace landen::exact
