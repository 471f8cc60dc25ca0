// The squared norm in a band from the impulse response, for orders at which |G|² is too dear.
//
// For any taps H, the norms of N/D and H in a band differ by at most the whole norm of (N - HD)/D,
// which is at most that of 1/D times the sum of |N - HD|'s coefficients. And with the taps'
// autocorrelation r, |H|² is r_0 + 2 Σ r_k cos kω.
#pragma once

#include <functional>
#include <optional>

#include "exact/integrals/integral.hpp"

namespace landen::exact {

/// Stable filters by their coefficients of 1, 1/z, …, all of one length, and a band of angles.
struct FilterBand {
  Balls den;
  std::vector<Balls> nums;
  Ball from;
  Ball to;
  Ball weight = 1;  ///< Multiplies the squared norm.
};

/// `enclose` gives the filters at a precision. The result is nothing if their responses last so
/// long that their taps times the precision would pass `most_bits`.
std::optional<Outcome> squared_norm_by_response(const std::function<FilterBand(slong)>& enclose,
                                                slong bits, double most_bits,
                                                const Progress& progress);

}  // namespace landen::exact
