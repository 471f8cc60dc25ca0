// An iterate with its proof, and the bounds that every stage shares. The theorem, and the
// conditions (1) to (3) that comments here refer to, are in docs/proof.md.
#pragma once

#include "ladder/arena.hpp"
#include "numbers/sum.hpp"

namespace landen::detail {

/// E and M need only a few right digits, but cancel as much as A and B do.
constexpr int words_of_bounds(int words) { return words > 1 ? words - 1 : 1; }

/// B/A, with E for how far rounding has disturbed A, and M, a majorant of B. Each array has room
/// for a mirror.
template <class T, int K, int Capacity>
struct Iterate {
  using Value = Number<T, K>;
  static constexpr int bound_words = words_of_bounds(K);
  using Bound = Number<T, bound_words>;

  Iterate(Arena<T>& arena, int size)
      : a(arena, 2 * size), b(arena, 2 * size), e(arena, 2 * size), m(arena, 2 * size) {}

  Array<Value, 2 * Capacity> a;
  Array<Value, 2 * Capacity> b;
  Array<Bound, 2 * Capacity> e;
  Array<Bound, 2 * Capacity> m;
};

/// Covers the rounding of any bound within one stage, on polynomials of `size` coefficients. The
/// longest chain is a correlation (2 size) of two arrays of sizes with their floors (size + 12
/// each), and a dozen operations after it. Each of the three kinds of underflow, in a product, in
/// the last rescaling and in a power of c, is worth fewer than 16 more.
template <class T>
constexpr double stage_slack(int size) {
  return rounded_up<T>(4 * size + 24 + 12 + 48);
}

/// Turns the sizes w = |a| + e_weight·|e| and v = b_weight·|b| + |m|, run through a map, into the
/// allowances of conditions (1) to (3).
template <class T, int K>
struct Allowance {
  T e_weight;
  T b_weight;
  T for_a;  ///< D over the size from w.
  T for_e;  ///< 2D, and E's own rounding.
  T for_m;  ///< G/η, and M's own rounding, over the size from v.

  /// The map's relative errors are `of_value` on A and B, and `of_bound` on E and M.
  Allowance(double of_value, double of_bound, double eta, int size) {
    const double slack = stage_slack<T>(size);
    const double ratio = of_value / (eta * of_bound);
    e_weight = K == 1 ? 1 : of_bound / of_value;
    b_weight = ratio > 1 ? ratio : 1;
    // An allowance goes through the map, and so has to cover its own rounding too.
    const double d = of_value * slack / (1 - of_value);
    // In one word, A and E each round by their own share of the size. In more, each by all of it.
    for_a = d;
    for_e = (K == 1 ? 2 : 3) * d * rounded_up<T>(4) / (1 - of_bound);
    for_m = (K == 1 ? 1 : 2) * of_bound * slack / (1 - of_bound);
  }
};

/// Moves the odd terms of a list of positive sizes into the even ones, by |x| ≤ (tx² + 1/t)/2. The
/// same holds for three neighbouring Lucas or Fibonacci polynomials. The odd entries are left over.
template <class T>
void make_even(int size, const T* sizes, T* even) {
  constexpr int most_bits = T::max_exponent / 2;
  const T limit = power_of_two(T(most_bits));
  T lower = sizes[0];
  for (int k = 1; k < size; k += 2) {
    // Any t is valid. This one is 1 unless the odd term is as large as a neighbour elsewhere.
    const T above = sizes[k + 1] * inverse_power(sizes[k]);
    const T below = sizes[k] * inverse_power(sizes[k - 1]);
    const T t = max(min(min(above, below), limit),
                    min(max(max(above, below), inverse_power(limit)), T(1.0)));
    const T half = sizes[k] * 0.5;
    even[k - 1] = lower + half * inverse_power(t);
    lower = sizes[k + 1] + half * leading_power(t);
  }
  even[size - 1] = lower;
}

/// Whether 2^first, 2^(first + ratio), and so on for `count` terms, are all normal numbers.
template <class T>
typename T::Mask are_normal_powers(const T& first, const T& ratio, int count) {
  const T last = first + ratio * T(count - 1);
  return max(max(abs(first), abs(last)), abs(ratio)) < T(-T::min_exponent);
}

/// The sum of term(i) for first <= i < last, in two chains, which halves its latency.
template <class T, class Term>
T sum_over(int first, int last, Term term) {
  if (first >= last) return 0.0;
  T sum = term(first);
  if (first + 1 == last) return sum;
  T other = term(first + 1);
  for (int i = first + 2; i < last; i += 2) {
    sum = sum + term(i);
    if (i + 1 < last) other = other + term(i + 1);
  }
  return sum + other;
}

}  // namespace landen::detail
