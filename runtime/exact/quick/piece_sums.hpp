// Has the runtime integrate the pieces of expanded rows, and adds them up with their errors.
#pragma once

#include "exact/quick/expanded_rows.hpp"

namespace landen::exact {

/// The options are those for each piece. Only values and errors are set, and a finite error proves
/// that every piece exists.
std::vector<landen::Result> integrate_pieces(const ExpandedRows& rows,
                                             std::span<const Recipe::Piece> pieces,
                                             const landen::Options& options);

/// The same for the norm of the matrix of its systems.
std::vector<landen::Result> norms_of(const ExpandedRows& rows, const Recipe& recipe,
                                     const landen::Options& options);

/// Not finite for a negative value.
landen::Result root_of(const landen::Result& square);

}  // namespace landen::exact
