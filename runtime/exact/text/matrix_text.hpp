// Matrices, as people type them, as MATLAB and NumPy print them, and as files hold them.
#pragma once

#include <string_view>

#include "exact/text/grid.hpp"

namespace landen::exact {

/// What an array of NumPy's with one dimension stands for.
enum class Vector { row, column };

/// Reads "[0 1; -4 -0.4]", "array([[0., 1.], [-4., -0.4]])", lines of numbers, and the like.
/// Throws std::invalid_argument, which names the row and the item.
Grid parse_matrix(std::string_view source, Vector vector = Vector::row);

}  // namespace landen::exact
