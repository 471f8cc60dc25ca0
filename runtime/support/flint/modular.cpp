#include "support/flint/matrix.hpp"

// After api.hpp, which includes what FLINT needs first.
#include <flint/nmod_mat.h>
#include <flint/nmod_poly.h>

namespace landen::flint {
namespace {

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

}  // namespace

// FLINT's own function does the same, but cannot be interrupted.
std::vector<Integer> characteristic_polynomial(const Rows& rows,
                                               const std::function<void(slong)>& report) {
  const Integer range = coefficient_bound(rows) * 2;
  std::vector<Integer> coefficients(rows.size() + 1);
  ulong prime = ulong{1} << (FLINT_BITS - 2);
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

}  // namespace landen::flint
