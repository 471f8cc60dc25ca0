// An iterate on the coefficients, and the bounds that every stage shares. The theorem, and the
// numbered conditions that comments here refer to, are in docs/proof.md.
#pragma once

#include "integrals/maps.hpp"
#include "ladder/arena.hpp"
#include "numbers/sum.hpp"

namespace landen::detail {

/// A bound needs only a few right digits, but cancels as much as A and B do.
constexpr int words_of_bounds(int words) { return words > 1 ? words - 1 : 1; }

/// Whether the binomials of this degree take up much of the range of exponents.
constexpr bool is_high(Shape shape) { return shape.degree > 64; }

/// B/A, with E for how far rounding has disturbed A, and M, a majorant of B. Each array has room
/// for a mirror.
template <class T, int DenWords, int NumWords, int Capacity>
struct Iterate {
  using Den = Number<T, DenWords>;
  using Num = Number<T, NumWords>;
  static constexpr int bound_words = words_of_bounds(DenWords);
  using Bound = Number<T, bound_words>;

  Iterate(Arena<T>& arena, int size)
      : a(arena, 2 * size), b(arena, 2 * size), e(arena, 2 * size), m(arena, 2 * size) {}

  Array<Den, 2 * Capacity> a;
  Array<Num, 2 * Capacity> b;
  Array<Bound, 2 * Capacity> e;
  Array<Bound, 2 * Capacity> m;
};

/// What the steps on the coefficients have done to the `alive` lanes. Their share of ε is
/// `epsilon`, and where they `need_e`, the maximum of E/A as well. Their errors in B are at most
/// η·Λ(M).
template <class T>
struct Disturbance {
  typename T::Mask alive;
  typename T::Mask need_e;
  T epsilon;
  T eta;
};

/// Relative errors e_i compound to at most Σe_i / (1 - Σe_i), of a size that is off by as much.
constexpr double compound(double sum) {
  return sum < 0.25 ? sum / (1 - 2 * sum) : std::numeric_limits<double>::infinity();
}

/// Begins all sums of a map alike.
template <class T, int K>
struct SameStart {
  LANDEN_INLINE Sum<T, K> operator()(int /*index*/) const { return empty; }
  Sum<T, K> empty;
};
/// In one word, a sum needs no size.
template <class T>
SameStart<T, 1> plain_start() {
  return {{0.0, rounding_of_sum<T, 1, 1>}};
}

/// Covers the rounding of any bound within one stage, on polynomials of `size` coefficients. The
/// longest chain is a correlation (2 size) of two arrays of sizes with their floors (size + 12
/// each), and a dozen operations after it. Each of the three kinds of underflow, in a product, in
/// the last rescaling and in a power of c, is worth fewer than 16 more.
template <class T>
constexpr double stage_slack(int size) {
  return rounded_up<T>(4 * size + 24 + 12 + 48);
}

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
