// The files in this folder are compiled once for each instruction set, with LANDEN_WIDTH set to its
// number of lanes.
#pragma once

#include "integrals/kernels.hpp"
#include "ladder/task.hpp"
#include "numbers/lanes.hpp"

namespace landen::detail {

using Vector = Lanes<LANDEN_WIDTH>;

template <>
const Kernels<Vector>* find_kernels(Shape shape);

/// Runs the task and returns true if its shape has a pass of its own in K words.
template <class T, int K>
bool run_fixed_shape(Task& task);
template <>
bool run_fixed_shape<Vector, 1>(Task& task);
template <>
bool run_fixed_shape<Vector, 2>(Task& task);

}  // namespace landen::detail
