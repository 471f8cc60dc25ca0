// Formulas as plain lists of terms: what the printers write and a formula file holds.
#pragma once

#include <vector>

#include "generator/formula/paper_steps.hpp"

namespace landen::gen {

struct Term {
  Integer coefficient;
  std::vector<int> factors;  ///< Indices of variables, in rising order, repeated for powers.
};

using Sum = std::vector<Term>;

/// One of H, E, Z, C and J.
struct NamedPolynomial {
  char letter;                    ///< In lower case, as the coefficients are named.
  std::vector<Sum> coefficients;  ///< Highest power first.

  std::size_t term_count() const;
};

struct Expansion {
  Pair pair;
  std::vector<NamedPolynomial> polynomials;  ///< H first and J last.

  const NamedPolynomial& h() const { return polynomials.front(); }
  const NamedPolynomial& j() const { return polynomials.back(); }
  std::size_t term_count() const { return h().term_count() + j().term_count(); }
};

Expansion expand(const Formula& formula);
Expansion expand(const Derivation& derivation);

}  // namespace landen::gen
