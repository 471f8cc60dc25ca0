// What a pass is given. It is plain data, shared by all instruction sets.
#pragma once

#include <cstddef>

#include "rows.hpp"

namespace landen::detail {

struct Task {
  const Rows* rows;
  Plan plan;
  std::size_t* indices;  ///< The open rows. A pass leaves here those that are still open.
  std::size_t count;
  double rel_tol;
  double abs_tol;
  Result* results;   ///< By row.
  bool has_results;  ///< Whether the open rows have results already, which a pass only improves.
};

using Pass = void (*)(Task&);

/// One precision, on one instruction set.
struct Rung {
  Pass integrate;
  Pass norm;
  Pass look_for_poles;  ///< Closes the integrals that it shows to have a pole. May be null.
};

/// The words in the numbers of each rung of the ladder.
inline constexpr int rung_words[] = {1, 2, 3, 5};

/// One instruction set's passes.
struct Engine {
  Rung rungs[std::size(rung_words)];
};

/// The engine whose vectors have this many lanes. Each is compiled with its own flags.
template <int Width>
const Engine& engine();

/// The rungs that take one row at a time, with no limit on exponents.
std::span<const Rung> wide_rungs();

}  // namespace landen::detail
