// Doubles in SIMD lanes, on the compiler's vector extensions.
//
// Each instruction set has its own width, so every function that touches lanes has a symbol of its
// own and the linker cannot swap one instruction set's copy for another's.
#pragma once

#include <cstdint>

#ifdef __SSE2__
#include <immintrin.h>
#endif

#include "numbers/inline.hpp"

// Dekker's product fails if the compiler fuses it, so it serves only where that cannot happen. Not
// every compiler announces a fused instruction, but every other 64-bit processor has one.
#if defined(__x86_64__) && !defined(__FMA__) && !defined(__FMA4__) && !defined(__AVX512F__)
#define LANDEN_HAS_FMA false
#else
#define LANDEN_HAS_FMA true
#endif

namespace landen::detail {

template <int Width>
struct Vectors;

#define LANDEN_VECTORS(width)                                             \
  template <>                                                             \
  struct Vectors<width> {                                                 \
    using Doubles = double __attribute__((vector_size(8 * (width))));     \
    using Bits = std::uint64_t __attribute__((vector_size(8 * (width)))); \
    using Flags = decltype(Doubles{} < Doubles{});                        \
  }
LANDEN_VECTORS(2);
LANDEN_VECTORS(4);
LANDEN_VECTORS(8);
#undef LANDEN_VECTORS

template <int Width>
struct LaneMask {
  using Doubles = typename Vectors<Width>::Doubles;
  typename Vectors<Width>::Flags flags;

  static LaneMask less(Doubles x, Doubles y) { return {x < y}; }
  static LaneMask at_most(Doubles x, Doubles y) { return {x <= y}; }
  Doubles choose(Doubles x, Doubles y) const {
#ifdef __AVX__
    // The general form would compare the flags with zero once more.
    if constexpr (Width == 4) return _mm256_blendv_pd(y, x, reinterpret_cast<__m256d>(flags));
#endif
    return flags ? x : y;
  }

  friend LaneMask operator&&(LaneMask x, LaneMask y) { return {x.flags & y.flags}; }
  friend LaneMask operator||(LaneMask x, LaneMask y) { return {x.flags | y.flags}; }
  friend LaneMask operator!(LaneMask x) { return {~x.flags}; }
  friend bool lane(LaneMask x, int index) { return x.flags[index] != 0; }
  friend bool any(LaneMask x) {
#ifdef __SSE2__
    if constexpr (Width == 4) {
      return _mm256_movemask_pd(reinterpret_cast<__m256d>(x.flags)) != 0;
    } else {
      return _mm_movemask_pd(reinterpret_cast<__m128d>(x.flags)) != 0;
    }
#else
    return (x.flags[0] | x.flags[1]) != 0;
#endif
  }
};

#ifdef __AVX512F__
// Compilers keep a vector of flags in a vector register, and convert it at every use.
template <>
struct LaneMask<8> {
  using Doubles = Vectors<8>::Doubles;
  __mmask8 flags;

  static LaneMask less(Doubles x, Doubles y) { return {_mm512_cmp_pd_mask(x, y, _CMP_LT_OQ)}; }
  static LaneMask at_most(Doubles x, Doubles y) { return {_mm512_cmp_pd_mask(x, y, _CMP_LE_OQ)}; }
  Doubles choose(Doubles x, Doubles y) const { return _mm512_mask_blend_pd(flags, y, x); }

  friend LaneMask operator&&(LaneMask x, LaneMask y) { return {_kand_mask8(x.flags, y.flags)}; }
  friend LaneMask operator||(LaneMask x, LaneMask y) { return {_kor_mask8(x.flags, y.flags)}; }
  friend LaneMask operator!(LaneMask x) { return {_knot_mask8(x.flags)}; }
  friend bool lane(LaneMask x, int index) { return (x.flags >> index & 1) != 0; }
  friend bool any(LaneMask x) { return x.flags != 0; }
};
#endif

template <int Width>
class Lanes {
  using Bits = typename Vectors<Width>::Bits;

 public:
  using Bare = typename Vectors<Width>::Doubles;  ///< The only member, which kernels run on.
  using Scalar = double;                          ///< Holds what is the same in every lane.
  using Mask = LaneMask<Width>;
  static constexpr int width = Width;
  static constexpr int digits = 53;
  static constexpr int min_exponent = -1022;
  static constexpr int max_exponent = 1023;
  static constexpr bool has_fma = LANDEN_HAS_FMA;

  Lanes() = default;
  LANDEN_INLINE Lanes(double value) : v_(value - Bare{}) {}

  /// Lane i gets value(i).
  template <class Value>
  static Lanes gather(Value value) {
    if constexpr (Width == 8) {
      return of(
          Bare{value(0), value(1), value(2), value(3), value(4), value(5), value(6), value(7)});
    } else if constexpr (Width == 4) {
      return of(Bare{value(0), value(1), value(2), value(3)});
    } else {
      return of(Bare{value(0), value(1)});
    }
  }
  /// Lane i of the two gets place(i)[0] and place(i)[1], in half the loads of two gathers.
  template <class Place>
  static void gather_two(Place place, Lanes& first, Lanes& second) {
#ifdef __AVX__
    if constexpr (Width > 2) {
      const auto alternate = [&](int i) {
        if constexpr (Width == 4) {
          return _mm256_loadu2_m128d(place(i + 2), place(i));
        } else {
          Bare pairs = _mm512_maskz_broadcast_f64x2(0xFF, _mm_loadu_pd(place(i)));
          pairs = _mm512_mask_broadcast_f64x2(pairs, 0x0C, _mm_loadu_pd(place(i + 2)));
          pairs = _mm512_mask_broadcast_f64x2(pairs, 0x30, _mm_loadu_pd(place(i + 4)));
          return _mm512_mask_broadcast_f64x2(pairs, 0xC0, _mm_loadu_pd(place(i + 6)));
        }
      };
      const Bare even = alternate(0);
      const Bare odd = alternate(1);
      first = gather([&](int i) { return i % 2 == 0 ? even[i] : odd[i - 1]; });
      second = gather([&](int i) { return i % 2 == 0 ? even[i + 1] : odd[i]; });
      return;
    }
#endif
    first = gather([&](int i) { return place(i)[0]; });
    second = gather([&](int i) { return place(i)[1]; });
  }
  /// The reverse.
  template <class Place>
  static void scatter_two(Place place, const Lanes& first, const Lanes& second) {
    const Lanes even = gather([&](int i) { return i % 2 == 0 ? first.v_[i] : second.v_[i - 1]; });
    const Lanes odd = gather([&](int i) { return i % 2 == 0 ? first.v_[i + 1] : second.v_[i]; });
#pragma GCC unroll 8
    for (int i = 0; i < Width; ++i) {
      const Bare& pairs = i % 2 == 0 ? even.v_ : odd.v_;
      const typename Vectors<2>::Doubles pair{pairs[i & ~1], pairs[i | 1]};
      __builtin_memcpy(place(i), &pair, sizeof pair);
    }
  }
  friend double lane(const Lanes& x, int index) { return x.v_[index]; }
  friend Scalar scalar(const Lanes& x) { return x.v_[0]; }

  LANDEN_INLINE friend Lanes operator+(Lanes x, Lanes y) { return of(x.v_ + y.v_); }
  LANDEN_INLINE friend Lanes operator-(Lanes x, Lanes y) { return of(x.v_ - y.v_); }
  LANDEN_INLINE friend Lanes operator*(Lanes x, Lanes y) { return of(x.v_ * y.v_); }
  friend Lanes operator/(Lanes x, Lanes y) { return of(x.v_ / y.v_); }
  LANDEN_INLINE friend Lanes operator-(Lanes x) { return of(-x.v_); }
  friend Mask operator<(Lanes x, Lanes y) { return Mask::less(x.v_, y.v_); }
  friend Mask operator<=(Lanes x, Lanes y) { return Mask::at_most(x.v_, y.v_); }

  friend Lanes select(Mask mask, Lanes x, Lanes y) { return of(mask.choose(x.v_, y.v_)); }
  /// Both give y if either is NaN.
  friend Lanes max(Lanes x, Lanes y) { return of(x.v_ > y.v_ ? x.v_ : y.v_); }
  friend Lanes min(Lanes x, Lanes y) { return of(x.v_ < y.v_ ? x.v_ : y.v_); }
  LANDEN_INLINE friend Lanes abs(Lanes x) { return of(x.bits() & ~std::uint64_t{0} >> 1); }
  friend Lanes sqrt(Lanes x) {
#ifdef __SSE2__
    if constexpr (Width == 8) return of(_mm512_maskz_sqrt_pd(0xFF, x.v_));
    if constexpr (Width == 4) return of(_mm256_sqrt_pd(x.v_));
#endif
    return gather([&](int i) { return __builtin_sqrt(x.v_[i]); });
  }
  /// x*y + z with one rounding. Only with `has_fma`.
  LANDEN_INLINE friend Lanes fused(Lanes x, Lanes y, Lanes z) {
#ifdef __SSE2__
    if constexpr (Width == 8) {
      return of(_mm512_fmadd_pd(x.v_, y.v_, z.v_));
    } else if constexpr (Width == 4) {
      return of(_mm256_fmadd_pd(x.v_, y.v_, z.v_));
    }
#endif
    if constexpr (Width == 2)
      return of(
          Bare{__builtin_fma(x.v_[0], y.v_[0], z.v_[0]), __builtin_fma(x.v_[1], y.v_[1], z.v_[1])});
  }

  /// The integer part of log2|x|, rounded down. Below the normal numbers it is -1023, and for inf
  /// and NaN 1024.
  friend Lanes exponent(Lanes x) {
    return of(abs(x).bits() >> 52 | Lanes(0x1p52).bits()) - (0x1p52 + 1023);
  }
  /// 2^exponent(x), and 2^-exponent(x), for x from 2^min_exponent up to, but not, 2^max_exponent.
  friend Lanes leading_power(Lanes x) { return of(x.bits() & exponent_bits); }
  friend Lanes inverse_power(Lanes x) {
    return of(Lanes(0x1p1023).bits() - (x.bits() & exponent_bits));
  }
  /// For |x| < 2^51.
  friend Lanes nearest_integer(Lanes x) { return (x + 0x1.8p52) - 0x1.8p52; }
  /// For an integer from `min_exponent` to `max_exponent`.
  friend Lanes power_of_two(Lanes x) { return of((x + (0x1.8p52 + 1023)).bits() << 52); }

 private:
  static constexpr std::uint64_t exponent_bits = std::uint64_t{0x7FF} << 52;

  template <class Vector>
  LANDEN_INLINE static Lanes of(Vector vector) {
    Lanes result;
    result.v_ = reinterpret_cast<Bare>(vector);
    return result;
  }
  LANDEN_INLINE Bits bits() const { return reinterpret_cast<Bits>(v_); }

  Bare v_;
};

}  // namespace landen::detail
