// A picture of the iteration.
#pragma once

#include <string>

#include "exact/door/iteration.hpp"

namespace landen::command {

inline constexpr std::size_t most_curves = 8;

/// An SVG image of the iterates flattening to their limit, and of the correct digits by step.
std::string plot_iterates(const exact::Picture& picture, int order);

}  // namespace landen::command
