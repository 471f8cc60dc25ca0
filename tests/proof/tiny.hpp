// A floating-point type with few digits and a short range of exponents. Rounding and underflow are
// so large in it that a missing term of a bound shows at once.
#pragma once

#include <bit>
#include <cmath>

#include <landen/generated/integrator/p2.hpp>
#include <landen/generated/integrator/p4.hpp>

#include "integrals/kernels.hpp"
#include "numbers/single_lane.hpp"
#include "numbers/words.hpp"
#include "tests/support/checks.hpp"

namespace landen::detail {

template <int Digits, int MinExponent, bool Fused>
class Tiny : public SingleLane<Tiny<Digits, MinExponent, Fused>> {
  // Then a product is exact in a double, and a result may be rounded to a double first.
  static_assert(Digits <= 25);

 public:
  static constexpr int digits = Digits;
  static constexpr int min_exponent = MinExponent;
  static constexpr int max_exponent = 1 - MinExponent;
  static constexpr bool has_fma = Fused;

  Tiny() = default;
  Tiny(double value) : value_(value) {
    if (value == 0 || !std::isfinite(value)) return;
    const int last_place = std::max(std::ilogb(value), min_exponent) - (digits - 1);
    value_ = std::ldexp(std::nearbyint(std::ldexp(value, -last_place)), last_place);
    if (std::abs(value_) >= std::ldexp(2, max_exponent)) value_ *= HUGE_VAL;
  }

  friend double lane(Tiny x, int /*index*/) { return x.value_; }
  friend Tiny operator+(Tiny x, Tiny y) { return x.value_ + y.value_; }
  friend Tiny operator-(Tiny x, Tiny y) { return x.value_ - y.value_; }
  friend Tiny operator*(Tiny x, Tiny y) { return x.value_ * y.value_; }
  friend Tiny operator/(Tiny x, Tiny y) { return x.value_ / y.value_; }
  friend Tiny operator-(Tiny x) { return -x.value_; }
  friend bool operator<(Tiny x, Tiny y) { return x.value_ < y.value_; }
  friend bool operator<=(Tiny x, Tiny y) { return x.value_ <= y.value_; }
  friend Tiny abs(Tiny x) { return std::abs(x.value_); }
  friend Tiny sqrt(Tiny x) { return std::sqrt(x.value_); }

  // An inexact sum gets an odd last bit, so that it is never taken for a tie.
  friend Tiny fused(Tiny x, Tiny y, Tiny z) {
    double sum = x.value_ * y.value_;
    double lost = z.value_;
    add_exactly(sum, lost);
    const bool is_even = (std::bit_cast<std::uint64_t>(sum) & 1) == 0;
    return std::isfinite(sum) && lost != 0 && is_even ? std::nextafter(sum, lost * HUGE_VAL) : sum;
  }

  friend Tiny exponent(Tiny x) {
    if (!std::isfinite(x.value_)) return max_exponent + 1;
    return x.value_ == 0 ? min_exponent - 1 : std::max(std::ilogb(x.value_), min_exponent - 1);
  }
  friend Tiny nearest_integer(Tiny x) { return std::nearbyint(x.value_); }
  // Outside its range, a double's gives nonsense too.
  friend Tiny power_of_two(Tiny x) {
    return x.value_ >= min_exponent && x.value_ <= max_exponent ? std::exp2(x.value_) : 1.25;
  }

 private:
  double value_;
};

/// Only the first has kernels.
using Short = Tiny<12, -56, true>;
using Unfused = Tiny<16, -110, false>;
using Longer = Tiny<14, -110, true>;

template <>
inline const Kernels<Short>* find_kernels(Shape shape) {
  static constexpr Kernels<Short> kernels[2][2] = {
      {Kernels<Short>::of<generated::Line<2>, 2, false>(),
       Kernels<Short>::of<generated::Line<4>, 4, true>()},
      {Kernels<Short>::of<generated::Even<2>, 2, true>(),
       Kernels<Short>::of<generated::Even<4>, 4, false>()}};
  return shape.degree <= 4 ? &kernels[shape.stride() - 1][shape.degree / 4] : nullptr;
}
template <class T>
const Kernels<T>* find_kernels(Shape /*shape*/) {
  return nullptr;
}

template <class T, int K>
struct Precision {
  using Word = T;
  static constexpr int words = K;
};

using TinyPrecisions =
    ::testing::Types<Precision<Short, 1>, Precision<Unfused, 1>, Precision<Unfused, 2>,
                     Precision<Longer, 2>, Precision<Longer, 3>>;

template <class N>
flint::Rational exactly(const N& x) {
  flint::Rational sum;
  for (int l = 0; l < word_count<N>; ++l)
    sum = sum + flint::Rational::from_double(lane(word(x, l), 0));
  return sum;
}

template <class N>
bool is_finite(const N& x) {
  double sum = 0;
  for (int l = 0; l < word_count<N>; ++l) sum += lane(word(x, l), 0);
  return std::isfinite(sum);
}

inline flint::Rational absolute(const flint::Rational& x) { return x.sign() < 0 ? -x : x; }

/// A number of about this size, with every word filled.
template <class N>
N draw_number(double size, testing::Random& random) {
  using T = WordOf<N>;
  return from_words<N>([&](int l) { return T(size * word_weight<T>(l) * random.uniform(-1, 1)); });
}

/// Mostly near 1, and now and then anywhere from underflow to overflow.
template <class T>
double draw_size(testing::Random& random) {
  if (random.integer(0, 3) > 0) return random.log_uniform(0.25, 4);
  return std::exp2(
      random.uniform(T::min_exponent - T::digits, T::max_exponent / random.uniform(1.1, 3)));
}

}  // namespace landen::detail
