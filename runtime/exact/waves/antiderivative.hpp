// The integral of e^(ikx) times partial fractions, by exponentials and exponential integrals.
#pragma once

#include <array>

#include "exact/waves/partial_fractions.hpp"

namespace landen::exact {

struct End {
  int infinity = 0;  ///< 1, -1, or 0 for a finite limit.
  Ball place{};
};
using Ends = std::array<End, 2>;

/// Whether the pole is for certain not in the closed range.
bool is_clear_of(const Pole& pole, const Ends& ends);

/// Hadamard's finite part: what grows at a real pole or at infinity is left out. So the caller must
/// know that this cancels, in the sum of its waves or between two sides. k is exactly zero, or else
/// clear of it. The result is not finite if the precision leaves a doubt.
Complex integrate_wave(const Ball& k, const PartialFractions& f, std::span<const Pole> poles,
                       const Ends& ends);

}  // namespace landen::exact
