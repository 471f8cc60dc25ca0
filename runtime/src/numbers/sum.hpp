// A sum of products in K words, whose size is known beforehand. All arithmetic beyond one word is
// made of these.
//
// Word l of the sum rides on an offset more than twice as large as all that will be added to it. It
// then stays within a factor of two of the offset and of its value before, so each of its changes
// is exact, and so is what an addition lost, which goes to the next word. Only the last word
// rounds.
#pragma once

#include "numbers/words.hpp"

namespace landen::detail {

/// The constants for sums of up to some number of terms.
///
/// For K > 1, the terms' sizes may total up to 9/8 of the size σ that the sum is given, so σ may be
/// rounded. The sum is within `error`·(σ + ψ) of the truth, and its own size is its leading word or
/// else below σ + ψ. For K = 1 the same holds with the true total in place of σ.
template <class T, int K>
struct SumRounding {
  double offsets[K] = {};
  double error = 0;

  constexpr explicit SumRounding(int terms) {
    double load[K] = {};  // All that word l is given, in absolute value.
    bool fits = true;
    for (int l = 0; l < K; ++l) {
      load[l] = load_of(l, terms);
      offsets[l] = offset * load[l];
      // With its roundings, the word moves by at most 5/4 of its load.
      fits = fits && terms * (l + 1) * (l + 1) * largest * u <= 1.0 / 4;
    }
    // The bounds on the words follow the additions of `tidied`.
    for (double& bound : load) bound *= 5.0 / 4;
    for (int first = 0; first < K - 1; ++first) {
      for (int l = K - 2; l >= first; --l) {
        load[l] = (load[l] + load[l + 1]) * (1 + u);
        load[l + 1] = u * load[l];
      }
    }
    for (int l = 1; l < K; ++l) fits = fits && load[l] <= 7.0 / 8 * word_weight<T>(l);
    error = K == 1 || fits ? error_with(terms) : std::numeric_limits<double>::infinity();
  }

  /// The error of a sum with these offsets and fewer terms.
  constexpr double error_with(int terms) const {
    // Each of the fewer than 1/u products that may underflow loses uτ, and all lose τ = u^(K+1) ψ.
    constexpr double underflow = u * word_weight<T>(K);
    if (K == 1) return error_of<T>(terms) + underflow;
    // A term's K² pieces for the last word are added up first, and then to the word.
    double sum = error_of<T>(K * K + terms) * load_of(K - 1, terms) + underflow;
    for (int l = K; l <= 2 * K - 2; ++l) sum += total * (2 * K - 1 - l) * word_weight<T>(l);
    return error < 1 ? sum : error;
  }

 private:
  static constexpr double u = unit_roundoff<T>;
  static constexpr double total = 9.0 / 8;
  // Of a word over its load: twice its movement, with room for rounding, and then that movement.
  static constexpr double offset = 21.0 / 8;
  static constexpr double largest = 4;

  // A term has l + 1 products of words here, and what the l products above lost. It made l²
  // additions to the word above.
  constexpr double load_of(int l, int terms) const {
    const double own = total * (l + 1) * word_weight<T>(l) * (1 + u);
    if (l == 0) return own;
    return own + u * (total * l * word_weight<T>(l - 1) +
                      terms * l * l * (largest / offset) * offsets[l - 1]);
  }
};

template <class T, int K>
class Sum {
 public:
  using Value = Words<T, K>;

  LANDEN_INLINE Sum(const T& size, const SumRounding<T, K>& rounding) {
    const T floored = size + least_sum<T, K>();
#pragma GCC unroll 8
    for (int l = 0; l < K - 1; ++l)
      words_[l] = offsets_[l] = rounded_product(floored, T(rounding.offsets[l]));
    words_[K - 1] = -0.0;
  }

  /// x may have fewer words.
  template <class N>
  LANDEN_INLINE void add(const N& x, const Value& y) {
    if constexpr (K > 3 || (K > 2 && !T::has_fma) || T::width == 1) {
      add_out_of_line(resized<Value>(x), y);
    } else {
      add_in_line(x, y);
    }
  }
  LANDEN_INLINE void subtract(const Value& x, const Value& y) { add(-x, y); }

  /// A term that is no product.
  template <class N>
  LANDEN_INLINE void add(const N& x) {
    T last = deposit(word(x, 0), 0);
#pragma GCC unroll 8
    for (int l = 1; l < word_count<N>; ++l) last = last + deposit(word(x, l), l);
    words_[K - 1] = words_[K - 1] + last;
  }

  LANDEN_INLINE Value total() const {
    auto sum =
        from_words<Value>([&](int l) { return l < K - 1 ? words_[l] - offsets_[l] : words_[l]; });
    if constexpr (K > 2) return tidied(sum);
    // The first word is a multiple of half the last place of its offset, which is far above the
    // second.
    add_to_coarse(sum.words[0], sum.words[1]);
    return sum;
  }

 private:
  // Adds to word l and those below it, and returns what is left for the last.
  LANDEN_INLINE T deposit(T amount, int first) {
#pragma GCC unroll 8
    for (int l = first; l < K - 1; ++l) {
      const T sum = words_[l] + amount;
      amount = amount - (sum - words_[l]);
      words_[l] = sum;
    }
    return amount;
  }

  LANDEN_INLINE T deposit_product(const T& x, const T& y, int l) {
    if constexpr (T::has_fma) {
      if (l == K - 2) {  // The rest rounds once, like the piece for the last word that it is.
        const T before = words_[l];
        words_[l] = fused(x, y, before);
        return fused(x, y, before - words_[l]);
      }
    }
    const Words<T, 2> product = multiply_exactly(x, y);
    const T rest = deposit(product.words[0], l);
    return rest + deposit(product.words[1], l + 1);
  }

  template <class N>
  LANDEN_INLINE void add_in_line(const N& x, const Value& y) {
    T last = deposit_product(leading(x), y.words[0], 0);
#pragma GCC unroll 8
    for (int l = 1; l < K; ++l) {
      const int count = l < word_count<N> ? l + 1 : word_count<N>;
#pragma GCC unroll 8
      for (int i = 0; i < count; ++i) {
        const T left = word(x, i);
        const T& right = y.words[l - i];
        last = last + (l < K - 1 ? deposit_product(left, right, l) : left * right);
      }
    }
    words_[K - 1] = words_[K - 1] + last;
  }

  [[gnu::noinline]] void add_out_of_line(const Value& x, const Value& y) { add_in_line(x, y); }

  T words_[K];
  T offsets_[K - 1];
};

template <class T>
class Sum<T, 1> {
 public:
  using Value = T;

  // Unlike +0, the compiler may drop an addition of -0.
  LANDEN_INLINE Sum(const T& /*size*/, const SumRounding<T, 1>& /*rounding*/) : total_(-0.0) {}

  LANDEN_INLINE void add(const T& x, const T& y) { total_ = total_ + x * y; }
  LANDEN_INLINE void subtract(const T& x, const T& y) { total_ = total_ - x * y; }
  LANDEN_INLINE void add(const T& x) { total_ = total_ + x; }
  LANDEN_INLINE T total() const { return total_; }

 private:
  T total_;
};

template <class T, int K, int Terms>
inline constexpr SumRounding<T, K> rounding_of_sum{Terms};

template <class T, int K>
Words<T, K> operator+(const Words<T, K>& x, const Words<T, K>& y) {
  Sum<T, K> sum(size_of(x) + size_of(y), rounding_of_sum<T, K, 2>);
  sum.add(x);
  sum.add(y);
  return sum.total();
}

template <class T, int K>
Words<T, K> operator-(const Words<T, K>& x, const Words<T, K>& y) {
  return x + -y;
}

template <class T, int K>
Words<T, K> operator*(const Words<T, K>& x, const Words<T, K>& y) {
  Sum<T, K> sum(size_of(x) * size_of(y), rounding_of_sum<T, K, 1>);
  sum.add(x, y);
  return sum.total();
}

/// By Newton's method, with no promise of accuracy.
template <class N>
N rough_reciprocal(const N& x) {
  N guess = WordOf<N>(1.0) / leading(x);
  for (int good = 1; good < word_count<N>; good *= 2) guess = guess + guess * (N(1.0) - guess * x);
  return guess;
}

}  // namespace landen::detail
