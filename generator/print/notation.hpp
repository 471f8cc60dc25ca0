// How a language or a typesetter spells a sum of terms.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "generator/formula/expansion.hpp"

namespace landen::gen {

struct Notation {
  const char* variable;  ///< A format for the letter and the index.
  const char* power;     ///< A format for the letter, the index and the exponent.
  const char* times;
  const char* minus = "-";
};

inline constexpr Notation plain_notation{"{}{}", "{}{}^{}", "*"};

/// As "4*a0*a2 - a1^2", or "0". Variables are numbered as for degree p.
std::string spell_sum(std::span<const Term> terms, int p, const Notation& notation);

/// The sum in pieces of at most `length` terms, each spelled as a sum of its own.
std::vector<std::string> spell_pieces(const Sum& sum, std::size_t length, int p,
                                      const Notation& notation);

}  // namespace landen::gen
