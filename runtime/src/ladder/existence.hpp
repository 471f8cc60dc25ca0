// Exact answers about a row's denominator, for the rows that no pass could settle.
#pragma once

#include "rows.hpp"

namespace landen::detail {

enum class Existence { exists, ruled_out, undecided };

/// Whether the denominator is free of roots on the closed range (Sturm), or for a norm, stable
/// (Routh). The row must be exact and finite. Undecided when that takes over a second or so.
Existence decide_existence(const Rows& rows, std::size_t row, const Plan& plan);

}  // namespace landen::detail
