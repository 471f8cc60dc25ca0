// Finds values of the symbols at which the conditions hold.
#pragma once

#include "exact/closed_forms/conditions.hpp"

namespace landen::exact::closed {

/// In the order of the field's symbols. They are the same at each call, and are no special values.
std::optional<std::vector<double>> find_witness(const Conditions& conditions);

}  // namespace landen::exact::closed
