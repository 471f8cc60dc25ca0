#include "exact/closed_forms/residues.hpp"

#include <algorithm>

namespace landen::exact::closed {
namespace {

// Polynomials in x, as rows of coefficients over real denominators.
class Ring {
 public:
  explicit Ring(Field& field) : field_(field) {}

  Row monic(const Row& f) { return times({reciprocal(f[0])}, f); }

  Row times(const Row& f, const Row& g) { return plus_product({}, f, g); }

  Row plus_product(Row sum, const Row& f, const Row& g) {
    if (f.empty() || g.empty()) return sum;
    const std::size_t length = f.size() + g.size() - 1;
    if (sum.size() < length) sum.insert(sum.begin(), length - sum.size(), {0});
    const auto first = sum.end() - static_cast<std::ptrdiff_t>(length);
    for (slong i = 0; i < std::ssize(f); ++i) {
      for (slong j = 0; j < std::ssize(g); ++j)
        first[i + j] = field_.add(first[i + j], field_.multiply(f[i], g[j]));
    }
    return sum;
  }

  struct Division {
    Row quotient;
    Row remainder;
  };
  /// By a monic g.
  Division divided(Row f, const Row& g) {
    const slong length = std::max<slong>(std::ssize(f) - std::ssize(g) + 1, 0);
    for (slong i = 0; i < length; ++i) {
      for (slong j = 1; j < std::ssize(g); ++j)
        f[i + j] = field_.add(f[i + j], Field::negate(field_.multiply(f[i], g[j])));
    }
    const auto rest = f.begin() + length;
    const auto first =
        std::find_if(rest, f.end(), [](const Fraction& c) { return !c.num.is_zero(); });
    return {{f.begin(), rest}, {first, f.end()}};
  }

  Row times_modulo(const Row& f, const Row& g, const Row& modulus) {
    return divided(times(divided(f, modulus).remainder, g), modulus).remainder;
  }

  /// By Euclid's algorithm, in which each remainder is its multiplier times f.
  Row inverse_modulo(const Row& f, const Row& modulus) {
    Row remainders[]{modulus, divided(f, modulus).remainder};
    Row multipliers[]{{}, {{1}}};
    for (;;) {
      const Row scale{reciprocal(remainders[1].at(0))};
      multipliers[1] = times(scale, multipliers[1]);
      if (remainders[1].size() == 1) return multipliers[1];
      remainders[1] = times(scale, remainders[1]);
      Division step = divided(remainders[0], remainders[1]);
      remainders[0] = std::exchange(remainders[1], std::move(step.remainder));
      Row next = plus_product(multipliers[0], times({{-1}}, step.quotient), multipliers[1]);
      multipliers[0] = std::exchange(multipliers[1], std::move(next));
    }
  }

 private:
  Fraction reciprocal(const Fraction& f) { return field_.over_real({f.den, f.num}); }

  Field& field_;
};

}  // namespace

Fraction integral_by_residues(const Polynomial& num, std::span<const Power> powers, Field& field) {
  Ring ring(field);
  Row q{{1}};
  for (const auto& [base, exponent] : powers) {
    for (slong i = 0; i < exponent; ++i) q = ring.times(q, ring.monic(row_of(base)));
  }
  // Adding a multiple of q to p changes no residue above the line, and lets a factor below divide
  // it.
  Row p = row_of(num);
  for (const Power& below : powers) {
    const Row g = ring.monic(row_of(below.base.mirrored(Field::unit_index)));
    Row minus_inverse{{-1}};  // Of q, modulo g.
    for (const auto& [base, exponent] : powers) {
      const Row inverse = ring.inverse_modulo(ring.monic(row_of(base)), g);
      for (slong i = 0; i < exponent; ++i)
        minus_inverse = ring.times_modulo(minus_inverse, inverse, g);
    }
    for (slong i = 0; i < below.exponent; ++i)
      p = ring.divided(ring.plus_product(p, ring.times_modulo(p, minus_inverse, g), q), g).quotient;
  }
  // The residues of p/q add up to its coefficient of 1/x.
  if (p.size() + 1 < q.size()) return {0};
  return field.multiply(p[p.size() + 1 - q.size()], {field.unit() * 2});
}

}  // namespace landen::exact::closed
