// The quick path: rows are expanded across SIMD lanes, and integrated by the runtime.
#pragma once

#include <memory>
#include <mutex>

#include "exact/quick/recipe.hpp"

namespace landen::exact {

/// Thread-safe. It needs the default floating-point modes, and the formula must outlive it.
class QuickPath {
 public:
  explicit QuickPath(const BoundFormula& formula) : formula_(formula) {}

  /// Enough to fill the runtime's vectors, and few enough to stay in the cache and to end soon.
  std::size_t rows_at_once(std::span<const Column> columns) const;

  /// For the rows from `first` on. An answer is `ok`, or else `inaccurate` and says nothing.
  void solve(std::span<const Column> columns, std::size_t first, std::span<Answer> answers,
             const Control& control) const;

 private:
  std::shared_ptr<const std::optional<Recipe>> recipe_for(const Shape& shape) const;

  const BoundFormula& formula_;
  mutable std::mutex mutex_;
  mutable std::map<Shape, std::shared_ptr<const std::optional<Recipe>>> recipes_;
};

}  // namespace landen::exact
