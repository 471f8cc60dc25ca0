// What is needed of FLINT's integer matrices.
#pragma once

#include <vector>

#include "support/flint/integer.hpp"

// After api.hpp, which includes what FLINT needs first.
#include <flint/fmpz_mat.h>

namespace landen::flint {

class IntegerMatrix {
 public:
  /// For rows of one length.
  explicit IntegerMatrix(const std::vector<std::vector<Integer>>& rows) {
    fmpz_mat_init(&value_, std::ssize(rows), rows.empty() ? 0 : std::ssize(rows[0]));
    for (slong i = 0; i < std::ssize(rows); ++i) {
      for (slong j = 0; j < std::ssize(rows[i]); ++j)
        fmpz_set(fmpz_mat_entry(&value_, i, j), rows[i][j].get());
    }
  }
  IntegerMatrix(const IntegerMatrix&) = delete;
  IntegerMatrix& operator=(const IntegerMatrix&) = delete;
  ~IntegerMatrix() { fmpz_mat_clear(&value_); }

  /// det(xI - this), highest power first.
  std::vector<Integer> characteristic_polynomial() const {
    IntegerPoly polynomial;
    fmpz_mat_charpoly(polynomial.get(), &value_);
    std::vector<Integer> coefficients;
    for (slong power = polynomial.degree(); power >= 0; --power)
      coefficients.push_back(polynomial.coefficient(power));
    return coefficients;
  }

 private:
  fmpz_mat_struct value_;
};

}  // namespace landen::flint
