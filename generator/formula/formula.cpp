#include "generator/formula/formula.hpp"

#include "generator/formula/norm_route.hpp"
#include "generator/formula/paper_steps.hpp"

namespace landen::gen {
namespace {

// Every second term of (x + i)^m, from the one in x^(m - first).
Polynomial alternating_binomial_sum(int m, int first, const Polynomial& x) {
  Polynomial sum;
  for (int k = first; k <= m; k += 2) {
    const Polynomial term = Polynomial(Integer::binomial(m, k)) * x.pow(m - k);
    sum = k % 4 < 2 ? sum + term : sum - term;
  }
  return sum;
}

}  // namespace

Symbols::Symbols(int p) : x_index(2 * p), z_index(2 * p + 1) {
  const auto variable = [p](int index) { return Polynomial::variable(index, 2 * p + 2); };
  for (int i = 0; i < 2 * p; ++i) (i <= p ? a : b).push_back(variable(i));
  x = variable(x_index);
  z = variable(z_index);
}

Polynomial cotangent_numerator_P(int m, const Polynomial& x) {
  return alternating_binomial_sum(m, 0, x);
}

Polynomial cotangent_denominator_Q(int m, const Polynomial& x) {
  return alternating_binomial_sum(m, 1, x);
}

Formula derive_formula(Pair pair, const Stage& stage) {
  constexpr double quick_by_the_paper = 2e4;
  return estimated_size(pair) <= quick_by_the_paper ? follow_paper(pair, stage).formula
                                                    : derive_by_norm(pair, stage);
}

}  // namespace landen::gen
