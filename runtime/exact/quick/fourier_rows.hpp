// Rows with Fourier factors, by partial fractions at one short precision. A row that has the
// polynomials of the one before shares its roots.
#pragma once

#include "exact/quick/expanded_rows.hpp"

namespace landen::exact {

/// The real and the imaginary part of each row's integral. Nothing is known of a row with a pole in
/// its range, unless the pole is simple and a principal value is wanted.
std::vector<std::array<Enclosure, 2>> integrate_waves(const ExpandedRows& rows,
                                                      const Recipe& recipe, bool principal_value);

}  // namespace landen::exact
