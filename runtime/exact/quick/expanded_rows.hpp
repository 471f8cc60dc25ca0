// Rows that a recipe has expanded into coefficients and limits, in the runtime's layout.
#pragma once

#include <memory>

#include "exact/quick/recipe.hpp"

namespace landen::detail {
struct Numbers;
}  // namespace landen::detail

namespace landen::exact {

/// Consecutive rows, or else those listed.
struct RowList {
  std::size_t first;
  std::size_t size;
  const std::size_t* listed = nullptr;

  std::size_t operator[](std::size_t i) const { return listed != nullptr ? listed[i] : first + i; }
};

Enclosure enclose_cell(const Values& values, std::size_t row);

/// The runtime finds no bound for a row whose expansion failed.
class ExpandedRows {
 public:
  ExpandedRows(const Recipe& recipe, std::span<const Column> columns, const RowList& rows,
               InstructionSet instruction_set);

  /// Fails the rows whose limits may be no band, and in discrete time takes ω to tan(ω/2).
  void check_band(const Recipe::Piece& band, Time time);

  std::size_t size() const { return rows_; }
  Enclosure get(Recipe::Place place, std::size_t row, std::size_t index = 0) const;
  detail::Numbers numbers(Recipe::Place place) const;
  detail::Numbers limit(Recipe::Place place) const;

 private:
  void set(Recipe::Place place, std::size_t row, const Enclosure& value);

  std::size_t rows_;
  std::size_t stride_;
  std::unique_ptr<double[]> parts_;  // All the highs, the lows, and the radii.
};

}  // namespace landen::exact
