// The integer weights of the linear maps. They need only additions, so they are exact in any type
// that holds them.
#pragma once

#include <algorithm>
#include <vector>

#include "integrals/maps.hpp"

namespace landen::detail {

enum class Weights {
  lucas,      ///< Expands the series of H and dH.
  fibonacci,  ///< Expands the series of J.
  circle,     ///< Krawtchouk numbers, which move a polynomial to the circle.
};

constexpr int weight_count(Weights kind, Space space) {
  return kind == Weights::circle ? circle_index(space, space.size(), 0)
                                 : triangle_index(space.size(), 0);
}

/// Calls visit(index, weight). `scratch` holds 2 * (degree + 1) values.
template <class Integer, class Visit>
constexpr void for_each_weight(Weights kind, Space space, Integer* scratch, Visit visit) {
  const int degree = space.degree;
  std::fill_n(scratch, 2 * (degree + 1), Integer(0));
  Integer* row = scratch;
  Integer* other = scratch + degree + 1;
  row[0] = Integer(1);
  if (kind != Weights::circle) {
    // Both satisfy P_(d+1) = t P_d + P_(d-1), in which L_0 is 2.
    for (int d = 0; d <= degree; ++d, std::swap(row, other)) {
      for (int j = 0; j <= d && d % space.stride == 0; j += space.stride)
        visit(triangle_index(d / space.stride, j / space.stride), row[j]);
      if (d == 1 && kind == Weights::lucas) other[0] = Integer(2);
      for (int j = d % 2; j <= d && d < degree; j += 2) other[j + 1] = other[j + 1] + row[j];
    }
    return;
  }
  // x^(degree - q) gives the coefficients of (1 + y)^(degree - q) (1 - y)^q, over i^q.
  const int top = space.top_harmonic();
  for (int n = 1; n <= degree; ++n) {
    for (int m = std::min(n, top); m > 0; --m) row[m] = row[m] + row[m - 1];
  }
  for (int q = 0; q <= degree; ++q, std::swap(row, other)) {
    for (int m = 0; m <= top && q % space.stride == 0; ++m) {
      visit(circle_index(space, (degree - q) / space.stride, top - m),
            q % 4 == 0 || q % 4 == 3 ? row[m] : Integer(0) - row[m]);
    }
    other[0] = row[0];
    for (int m = 1; m <= top; ++m) other[m] = row[m] - row[m - 1] - other[m - 1];
  }
}

/// Calls visit(to, from, weight) for each term of `move_to_circle`, without a table of the weights.
template <class Integer, class Visit>
void for_each_circle_term(Space space, Visit visit) {
  const int top = space.top_harmonic();
  std::vector<Integer> scratch(2 * (static_cast<std::size_t>(space.degree) + 1));
  for_each_weight(Weights::circle, space, scratch.data(), [&](int index, const Integer& weight) {
    const int from = index / (top + 1);
    const int harmonic = index % (top + 1);
    if (from % space.gap() == 0) return visit(harmonic, from, weight);
    if (harmonic > 0) visit(top + harmonic, from, weight);
  });
}

/// Up to this degree, every weight is exactly a double.
inline constexpr int largest_short_weights = 52;

/// Writes the leading doubles of all weights, then their second ones, and so on. A weight that
/// needs more words is cut off, with a relative error below 2^(-52 words). Beyond
/// `largest_short_weights`, all can be divided by 2^shift.
void write_weights(Weights kind, Space space, int words, double* out, int shift = 0);

}  // namespace landen::detail
