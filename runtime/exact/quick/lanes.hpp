// A straight-line program on enclosures, and the loop that runs it for several rows at a time.
//
// Plain data only: lanes.cpp is compiled for each instruction set, and may share no function.
#pragma once

#include <cstddef>
#include <cstdint>

#include "exact/quick/enclosure.hpp"

namespace landen::exact {

/// The value of a step: twice its number, plus 1 for its negative.
using Wire = std::uint32_t;

struct Step {
  /// Two take no operand, three take two, and the rest one. Those from `root` on can fail a row.
  enum class Kind : std::uint32_t {
    input,     ///< Number `x`.
    constant,  ///< Number `x`.
    add,
    multiply,
    either,  ///< The first operand if it is clear of zero, and otherwise the second.
    reciprocal,
    cosine,  ///< These four are left to `Expansion::apply`.
    sine,
    exponential,
    whole_part,  ///< An integer no further than 31/32 from the operand, and mostly towards zero.
    root,
    require_finite,
    require_not_zero
  };

  Kind kind;
  Wire x = 0;
  Wire y = 0;
};

struct Expansion {
  const Step* steps;
  std::size_t step_count;
  const Enclosure* constants;
  const Wire* outputs;
  std::size_t output_count;
  Enclosure (*apply)(void* context, std::size_t step, const Enclosure& operand);
  void* context;

  std::size_t rows;
  const Enclosure* inputs;  ///< Input i of row r is at i·rows + r.
  /// Output k of row r goes to r·output_count + k. In a row that fails, every `high` is NaN.
  double* high;
  double* low;
  double* radius;
  void* workspace;  ///< `bytes_for_step` for each step, and aligned to `workspace_alignment`.
};

inline constexpr std::size_t workspace_alignment = 64;
inline constexpr std::size_t bytes_for_step = 3 * workspace_alignment;

/// Needs the default floating-point modes.
template <int Width>
void expand_in_lanes(const Expansion& expansion);

}  // namespace landen::exact
