#include "generator/formula/norm_route.hpp"

#include <fmt/format.h>

#include <bit>
#include <map>

#include "generator/formula/paper_steps.hpp"

namespace landen::gen {
namespace {

// The determinant has 2^m minors. Past this order p is small, and FLINT's resultant is quicker.
constexpr int largest_determinant = 12;

// The remainder of f by a monic polynomial of degree m in z.
Polynomial reduce(Polynomial f, const Polynomial& monic, int m, const Symbols& symbols) {
  for (slong top = f.degree(symbols.z_index); top >= m; top = f.degree(symbols.z_index)) {
    f = f - f.coefficients(symbols.z_index, top).front() * symbols.z.pow(top - m) * monic;
  }
  return f;
}

// The determinant of multiplication by A(z) modulo P_m(z) - x Q_m(z).
Polynomial norm_H(const Symbols& symbols, int m, const Stage& stage) {
  const Polynomial modulus =
      cotangent_numerator_P(m, symbols.z) - symbols.x * cotangent_denominator_Q(m, symbols.z);
  Polynomial multiple = horner(symbols.a, symbols.z);
  std::map<unsigned, Polynomial> minors{{0U, Polynomial(1)}};  // By the set of rows.
  for (int column = 0; column < m; ++column) {
    if (stage) stage(fmt::format("the norm H, column {} of {}", column + 1, m));
    multiple = reduce(multiple, modulus, m, symbols);
    const Coefficients entries = multiple.coefficients(symbols.z_index, m - 1);
    std::map<unsigned, Polynomial> larger;
    for (const auto& [rows, minor] : minors) {
      for (int row = 0; row < m; ++row) {
        const Polynomial& entry = entries[m - 1 - row];
        if ((rows >> row & 1U) != 0 || entry.is_zero()) continue;
        Polynomial& sum = larger[rows | 1U << row];
        sum = std::popcount(rows >> row) % 2 == 0 ? sum + minor * entry : sum - minor * entry;
      }
    }
    minors = std::move(larger);
    multiple = multiple * symbols.z;
  }
  return minors.begin()->second;
}

}  // namespace

Polynomial directional_derivative(const Polynomial& h, const Coefficients& n) {
  Polynomial sum;
  for (std::size_t i = 0; i < n.size(); ++i) sum = sum + h.derivative(static_cast<int>(i)) * n[i];
  return sum;
}

Formula derive_by_norm(Pair pair, const Stage& stage) {
  const auto [p, m] = pair;
  const Symbols symbols(p);
  if (stage) stage("the resultant H");
  const Polynomial h =
      m <= largest_determinant ? norm_H(symbols, m, stage) : step1_resultant_H(symbols, m);

  // J = dH[(1 + x²)B] / (m (1 + x²)).
  if (stage) stage("the derivative J");
  const Polynomial circle = symbols.x * symbols.x + 1;
  const Coefficients direction =
      (circle * horner(symbols.b, symbols.x)).coefficients(symbols.x_index, p);
  const Polynomial j = divide_exactly(directional_derivative(h, direction), circle * m);
  return {pair, h.coefficients(symbols.x_index, p), j.coefficients(symbols.x_index, p - 2)};
}

}  // namespace landen::gen
