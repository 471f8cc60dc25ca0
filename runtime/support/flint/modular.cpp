#include "support/flint/modular.hpp"

// After api.hpp, which includes what FLINT needs first.
#include <flint/nmod_mat.h>
#include <flint/nmod_poly.h>

namespace landen::flint {
namespace {

constexpr ulong below_primes = ulong{1} << (FLINT_BITS - 2);

using Rows = std::vector<std::vector<Integer>>;

// A coefficient is a sum of principal minors, each at most the product of its rows' lengths. So
// all are below the product of 1 plus each length.
Integer coefficient_bound(const Rows& rows) {
  Integer bound = 1;
  for (const std::vector<Integer>& row : rows) {
    Integer length;
    for (const Integer& entry : row) fmpz_addmul(length.get(), entry.get(), entry.get());
    fmpz_sqrt(length.get(), length.get());  // Rounds down.
    bound = bound * (length + 2);
  }
  return bound;
}

std::vector<ulong> residues_modulo(ulong prime, const Rows& rows) {
  const slong size = std::ssize(rows);
  std::vector<ulong> residues(size + 1);
  nmod_mat_t matrix;
  nmod_poly_t polynomial;
  nmod_mat_init(matrix, size, size, prime);
  nmod_poly_init(polynomial, prime);
  for (slong i = 0; i < size; ++i) {
    for (slong j = 0; j < size; ++j)
      nmod_mat_entry(matrix, i, j) = fmpz_fdiv_ui(rows[i][j].get(), prime);
  }
  nmod_mat_charpoly(polynomial, matrix);
  for (slong k = 0; k <= size; ++k) residues[k] = nmod_poly_get_coeff_ui(polynomial, size - k);
  nmod_poly_clear(polynomial);
  nmod_mat_clear(matrix);
  return residues;
}

// The monic gcd modulo a prime, times `lead`.
IntegerPoly gcd_modulo(ulong prime, const IntegerPoly& f, const IntegerPoly& g,
                       const Integer& lead) {
  nmod_poly_t images[2];
  for (auto& image : images) nmod_poly_init(image, prime);
  fmpz_poly_get_nmod_poly(images[0], f.get());
  fmpz_poly_get_nmod_poly(images[1], g.get());
  nmod_poly_gcd(images[0], images[0], images[1]);
  nmod_poly_scalar_mul_nmod(images[0], images[0], fmpz_fdiv_ui(lead.get(), prime));
  IntegerPoly result;
  fmpz_poly_set_nmod_poly_unsigned(result.get(), images[0]);
  for (auto& image : images) nmod_poly_clear(image);
  return result;
}

}  // namespace

std::vector<Integer> characteristic_polynomial(const Rows& rows, const Report& report) {
  const Integer range = coefficient_bound(rows) * 2;
  std::vector<Integer> coefficients(rows.size() + 1);
  ulong prime = below_primes;
  for (Integer modulus = 1; modulus <= range; fmpz_mul_ui(modulus.get(), modulus.get(), prime)) {
    report(modulus.bits());
    prime = n_nextprime(prime, 1);
    const std::vector<ulong> residues = residues_modulo(prime, rows);
    for (std::size_t k = 0; k < residues.size(); ++k) {
      Integer& coefficient = coefficients[k];
      fmpz_CRT_ui(coefficient.get(), coefficient.get(), modulus.get(), residues[k], prime, 1);
    }
  }
  return coefficients;
}

// A prime that does not divide `lead` gives a degree that is never too low. So a common divisor of
// the least degree met is the greatest.
IntegerPoly gcd(const IntegerPoly& f, const IntegerPoly& g, const Report& report) {
  const Integer lead = gcd(f.coefficient(f.degree()), g.coefficient(g.degree()));
  Integer contents[2];
  fmpz_poly_content(contents[0].get(), f.get());
  fmpz_poly_content(contents[1].get(), g.get());
  std::vector<Integer> scaled;
  Integer modulus = 1;
  for (ulong prime = below_primes;;) {
    report(modulus.bits());
    prime = n_nextprime(prime, 1);
    if (fmpz_fdiv_ui(lead.get(), prime) == 0) continue;
    const IntegerPoly image = gcd_modulo(prime, f, g, lead);
    if (image.degree() == 0) return {gcd(contents[0], contents[1])};
    if (scaled.empty() || image.degree() + 1 < std::ssize(scaled)) {
      scaled.assign(image.degree() + 1, 0);
      modulus = 1;
    }
    if (image.degree() + 1 != std::ssize(scaled)) continue;
    bool has_changed = false;
    for (slong k = 0; k <= image.degree(); ++k) {
      const Integer before = scaled[k];
      fmpz_CRT_ui(scaled[k].get(), before.get(), modulus.get(),
                  fmpz_get_ui(image.coefficient(k).get()), prime, 1);
      has_changed = has_changed || scaled[k] != before;
    }
    fmpz_mul_ui(modulus.get(), modulus.get(), prime);
    if (has_changed) continue;

    IntegerPoly common;
    for (slong k = image.degree(); k >= 0; --k) common.set(k, scaled[k]);
    fmpz_poly_primitive_part(common.get(), common.get());
    const auto divides = [&](const IntegerPoly& h) {
      report(modulus.bits());
      IntegerPoly quotient;
      return fmpz_poly_divides(quotient.get(), h.get(), common.get()) != 0;
    };
    if (divides(f) && divides(g)) return common * IntegerPoly{gcd(contents[0], contents[1])};
  }
}

}  // namespace landen::flint
