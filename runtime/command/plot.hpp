// A picture of the iteration.
#pragma once

#include <string>
#include <vector>

#include "exact/iterates.hpp"

namespace landen::command {

/// An SVG image of the iterates flattening to their limit, and of the correct digits by step, up to
/// the `digits` to which the iterates and the integral are known.
std::string plot_iterates(const std::vector<exact::Iterate>& iterates, int order,
                          const flint::Ball& integral, long digits);

}  // namespace landen::command
