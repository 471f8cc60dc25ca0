// Numbers held as the unevaluated sum of K words of a floating-point type T.
//
// Nothing is assumed about how a number is split. Its size is defined so that word l is at most
// λ^l times it, with λ = 2u; a badly split number only has a larger size.
#pragma once

#include <type_traits>

#include "numbers/inline.hpp"
#include "numbers/rounding.hpp"

namespace landen::detail {

// The mask of a type with one lane. No lookup by argument could find these.
inline bool any(bool mask) { return mask; }
inline bool lane(bool mask, int /*index*/) { return mask; }

template <class T, int K>
struct Words;

/// One word is the type itself.
template <class T, int K>
using Number = std::conditional_t<K == 1, T, Words<T, K>>;

template <class N>
struct WordsOf {
  using Word = N;
  static constexpr int count = 1;
};
template <class T, int K>
struct WordsOf<Words<T, K>> {
  using Word = T;
  static constexpr int count = K;
};
template <class N>
using WordOf = typename WordsOf<N>::Word;
template <class N>
inline constexpr int word_count = WordsOf<N>::count;

/// λ^l.
template <class T>
constexpr double word_weight(int l) {
  return l == 0 ? 1 : 2 * unit_roundoff<T> * word_weight<T>(l - 1);
}

template <class N>
LANDEN_INLINE inline WordOf<N> word(const N& x, int l) {
  if constexpr (word_count<N> == 1) {
    return x;
  } else {
    return x.words[l];
  }
}

/// The number whose word l is value(l).
template <class N, class Value>
LANDEN_INLINE inline N from_words(Value value) {
  if constexpr (word_count<N> == 1) {
    return value(0);
  } else {
    N x;
#pragma GCC unroll 8
    for (int l = 0; l < word_count<N>; ++l) x.words[l] = value(l);
    return x;
  }
}

template <class T, int K>
struct Words {
  T words[K];

  Words() = default;
  LANDEN_INLINE Words(const T& value)
      : Words(from_words<Words>([&](int l) { return l == 0 ? value : T(0.0); })) {}
  LANDEN_INLINE Words(double value) : Words(T(value)) {}

  LANDEN_INLINE friend Words operator-(const Words& x) {
    return from_words<Words>([&](int l) { return -x.words[l]; });
  }
  friend Words select(typename T::Mask mask, const Words& x, const Words& y) {
    return from_words<Words>([&](int l) { return select(mask, x.words[l], y.words[l]); });
  }
};

/// Close to the value.
template <class N>
LANDEN_INLINE inline WordOf<N> leading(const N& x) {
  return word(x, 0);
}

/// |x| is at most this over 1 - λ, which counts as three roundings. NaN if the leading word is.
template <class N>
LANDEN_INLINE inline WordOf<N> size_of(const N& x) {
  using T = WordOf<N>;
  T size = abs(word(x, 0));
#pragma GCC unroll 8
  for (int l = 1; l < word_count<N>; ++l)
    size = max(abs(word(x, l)) * (1 / word_weight<T>(l)), size);
  return size;
}

/// At most x, if it is positive.
template <class N>
WordOf<N> lower_bound(const N& x) {
  using T = WordOf<N>;
  if constexpr (word_count<N> == 1) {
    return x;
  } else {
    // The lower words are within 3u of the size, and this line rounds by less than 2u of it.
    return leading(x) - size_of(x) * (5 * unit_roundoff<T>);
  }
}

/// Exact for a power of two, but for underflow.
template <class N>
LANDEN_INLINE inline N scaled(const N& x, const WordOf<N>& factor) {
  return from_words<N>([&](int l) { return word(x, l) * factor; });
}

/// Drops words, or adds zero ones.
template <class To, class From>
LANDEN_INLINE inline To resized(const From& x) {
  return from_words<To>([&](int l) { return l < word_count<From> ? word(x, l) : WordOf<To>(0.0); });
}

/// What a number loses, relative to its size, when it is cut to K words.
template <class T, int K>
inline constexpr double cut_error = word_weight<T>(K) / (1 - word_weight<T>(1));

/// x*y, which the compiler cannot fuse into a later sum.
template <class T>
LANDEN_INLINE inline T rounded_product(const T& x, const T& y) {
  if constexpr (T::has_fma) {
    return fused(x, y, T(0.0));
  } else {
    return x * y;
  }
}

/// Knuth's error-free sum: x becomes the rounded sum, and y what that lost.
template <class T>
LANDEN_INLINE inline void add_exactly(T& x, T& y) {
  const T sum = x + y;
  const T part = sum - x;
  y = (x - (sum - part)) + (y - part);
  x = sum;
}

/// The same in half the operations, for an x that is a multiple of the last place of y.
template <class T>
LANDEN_INLINE inline void add_to_coarse(T& x, T& y) {
  const T sum = x + y;
  y = y - (sum - x);
  x = sum;
}

/// The rounded product, and what it lost.
template <class T>
LANDEN_INLINE inline Words<T, 2> multiply_exactly(const T& x, const T& y) {
  Words<T, 2> product;
  const T high = product.words[0] = rounded_product(x, y);
  if constexpr (T::has_fma) {
    product.words[1] = fused(x, y, -high);
  } else {
    // Dekker's product, on Veltkamp's halves.
    constexpr double splitter = two_to_the((T::digits + 1) / 2) + 1;
    const T x_spread = x * splitter;
    const T y_spread = y * splitter;
    const T x1 = x_spread - (x_spread - x);
    const T y1 = y_spread - (y_spread - y);
    const T x2 = x - x1;
    const T y2 = y - y1;
    product.words[1] = ((x1 * y1 - high) + x1 * y2 + x2 * y1) + x2 * y2;
  }
  return product;
}

/// The same value, split so that each word is about the rounding error of the one before.
template <class N>
LANDEN_INLINE inline N tidied(N x) {
  if constexpr (word_count<N> != 1) {
#pragma GCC unroll 8
    for (int first = 0; first < word_count<N> - 1; ++first) {
#pragma GCC unroll 8
      for (int l = word_count<N> - 2; l >= first; --l) add_exactly(x.words[l], x.words[l + 1]);
    }
  }
  return x;
}

}  // namespace landen::detail
