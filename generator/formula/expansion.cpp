#include "generator/formula/expansion.hpp"

namespace landen::gen {
namespace {

NamedPolynomial list_terms(char letter, const Coefficients& coefficients) {
  NamedPolynomial result{letter, {}};
  for (const Polynomial& coefficient : coefficients) {
    Sum& sum = result.coefficients.emplace_back();
    for (slong index = 0; index < coefficient.term_count(); ++index) {
      Term& term = sum.emplace_back(Term{coefficient.term_coefficient(index), {}});
      int variable = 0;
      for (const ulong exponent : coefficient.term_exponents(index)) {
        term.factors.insert(term.factors.end(), exponent, variable++);
      }
    }
  }
  return result;
}

}  // namespace

std::size_t NamedPolynomial::term_count() const {
  std::size_t count = 0;
  for (const Sum& sum : coefficients) count += sum.size();
  return count;
}

Expansion expand(const Formula& formula) {
  Expansion expansion{formula.pair, {}};
  expansion.polynomials.push_back(list_terms('h', formula.h));
  expansion.polynomials.push_back(list_terms('j', formula.j));
  return expansion;
}

Expansion expand(const Derivation& derivation) {
  Expansion expansion = expand(derivation.formula);
  expansion.polynomials.insert(expansion.polynomials.begin() + 1,
                               {list_terms('e', derivation.e), list_terms('z', derivation.z),
                                list_terms('c', derivation.c)});
  return expansion;
}

}  // namespace landen::gen
