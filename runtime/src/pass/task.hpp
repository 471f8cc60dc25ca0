// What a pass is given and gives back. It is plain data, shared by all instruction sets.
#pragma once

#include <cstddef>

#include "agm.hpp"
#include "rows.hpp"

namespace landen::detail {

/// Why a pass could say nothing about a row, or too little.
enum class Trouble : unsigned char {
  rounding,            ///< The bound is finite, but above the tolerance.
  out_of_range,        ///< Exponents or the AGM's reach ran out; a wider pass may succeed.
  sign_change,         ///< An iterate's denominator changed sign, at the step in the result.
  near_real_pole,      ///< The denominator may be zero on the range, for all the pass can tell.
  stability_unproved,  ///< Routh's test in floating point did not show the system stable.
};

struct Task {
  const Rows* rows;
  Plan plan;
  const std::size_t* indices;  ///< The rows to integrate.
  std::size_t count;
  double rel_tol;
  double abs_tol;
  const AgmSchedule* agm;  ///< For the range form.
  bool known_stable;
  void* workspace;  ///< Of `workspace_size` bytes, aligned to 64.

  Result* results;         ///< By row.
  Trouble* troubles;       ///< By place in `indices`; meaningful where the result is not ok.
  WideParts* gradient;     ///< If given, gets the derivatives for the one row's iterated integrand.
  bool stretched = false;  ///< Whether to start with x on another scale than usual.
};

/// Runs rows in one precision on one instruction set.
struct Pass {
  void (*run)(const Task&);
  /// Bytes, for a plan's form and degree.
  std::size_t (*workspace_size)(Form, int degree);
};

/// The passes in one precision.
struct Passes {
  /// Takes every step on the circle, and so sweeps back through none. It is the quicker, but its
  /// bound is wide unless the degree is low. Not for the range form, and it reports no trouble.
  Pass on_circle;
  Pass full;
};

/// One instruction set's passes.
struct Engine {
  bool (*has_kernels)(int degree);
  Passes in_double;  ///< Only for degrees with kernels.
  Passes in_double_double;
};

/// The engine whose vectors have this many lanes. Each is compiled with its own flags.
template <int Width>
const Engine& engine();

/// One row at a time, with no limit on exponents.
const Pass& wide_pass();

}  // namespace landen::detail
