// Åström's recurrences: the table that decides stability also gives the squared H2 norm.
//
// Both take the coefficients lowest power first, and overwrite them. They call see(pivot) with
// numbers that are all positive exactly if the system is stable; each counts if those before it are
// positive. They work on any type of number that has `reciprocal` and `minus_product`.
#pragma once

namespace landen::detail {

/// Twice the squared norm of b/a in continuous time, by Routh's table. b has `order` coefficients.
template <class N, class See>
N twice_squared_norm_in_s(int order, N* a, N* b, See see) {
  see(a[order]);
  N previous = reciprocal(a[order]);
  N sum{};
  for (int k = order - 1; k >= 0; --k) {
    see(a[k]);
    const N inverse = reciprocal(a[k]);
    const N beta = b[k] * inverse;
    const N scaled_b = b[k] * previous;
    sum = k == order - 1 ? beta * scaled_b : minus_product(sum, -beta, scaled_b);
    previous = inverse;
    if (k < 2) continue;
    const N alpha = a[k + 1] * inverse;
    for (int i = k - 2; i >= 0; i -= 2) {
      a[i + 1] = minus_product(a[i + 1], alpha, a[i]);
      b[i] = minus_product(b[i], beta, a[i]);
    }
  }
  return sum;
}

/// The squared norm of b/a in discrete time, by the Schur–Cohn table. b is as long as a.
template <class N, class See>
N squared_norm_in_z(int order, N* a, N* b, See see) {
  N first_inverse{};
  N sum{};
  for (int low = 0; low <= order; ++low) {
    see(a[order]);
    const N inverse = reciprocal(a[order]);
    const N beta = b[low] * inverse;
    if (low == 0) first_inverse = inverse;
    sum = low == 0 ? beta * b[low] : minus_product(sum, -beta, b[low]);
    if (low == order) break;
    // Each loses a multiple of a reversed, which clears its lowest coefficient.
    const N alpha = a[low] * inverse;
    for (int i = low + 1; i <= order; ++i) b[i] = minus_product(b[i], beta, a[order + low - i]);
    a[order] = minus_product(a[order], alpha, a[low]);
    for (int i = low + 1, j = order - 1; i <= j; ++i, --j) {
      const N lower = minus_product(a[i], alpha, a[j]);
      if (i < j) a[j] = minus_product(a[j], alpha, a[i]);
      a[i] = lower;
    }
  }
  return sum * first_inverse;
}

}  // namespace landen::detail
