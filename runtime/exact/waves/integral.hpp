// The integral of rational functions times cos, sin and exp(i…) of kx + c.
#pragma once

#include "exact/door/certify.hpp"

namespace landen::exact {

bool has_fourier_factor(const Expression& function);

/// Throws std::invalid_argument for another range than the line or half of it, for another
/// argument, and past a limit.
Parts enclose_fourier(const Binding& binding, long digits, const Progress& progress);

}  // namespace landen::exact
