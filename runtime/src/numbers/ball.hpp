// A number in K words with a radius. The result of each operation contains the exact result for all
// operands in their balls. Overflow, or a divisor that may be zero, leaves a radius or a
// midpoint that is not finite, and such a ball claims nothing.
#pragma once

#include <landen/detail/two_doubles.hpp>
#include "numbers/sum.hpp"

namespace landen::detail {

template <class T, int K>
struct Ball {
  using Mid = Number<T, K>;
  using Mask = typename T::Mask;

  Mid mid;
  T radius;

  Ball() = default;
  Ball(double exact) : mid(exact), radius(0.0) {}
  Ball(const Mid& midpoint, const T& error) : mid(midpoint), radius(error) {}

  /// The ball around high + low, which need not fit in K words.
  static Ball around(const T& high, const T& low, const T& error) {
    if constexpr (K == 1) {
      return {high, (error + abs(low)) * rounded_up<T>(1)};
    } else {
      return {from_words<Mid>([&](int l) { return l == 0 ? high : l == 1 ? low : T(0.0); }), error};
    }
  }

  /// Of every number in the ball, up to four roundings.
  T magnitude() const { return size_of(mid) + radius; }
  Mask is_positive() const { return radius < lower_bound(resplit()); }
  Mask is_negative() const { return (-*this).is_positive(); }

  friend Ball operator-(const Ball& x) { return {-x.mid, x.radius}; }
  friend Ball select(Mask mask, const Ball& x, const Ball& y) {
    return {select(mask, x.mid, y.mid), select(mask, x.radius, y.radius)};
  }
  /// For ± a power of two.
  friend Ball scaled(const Ball& x, const T& factor) {
    return {scaled(x.mid, factor), (x.radius * abs(factor) + least_sum<T, K>()) * rounded_up<T>(1)};
  }

  /// A term of `sum_of`.
  struct Product {
    const Ball& x;
    const Ball& y;
  };
  /// Each term is a ball or a `Product`.
  template <class... Terms>
  LANDEN_INLINE static Ball sum_of(const Terms&... terms) {
    constexpr int count = sizeof...(Terms);
    constexpr auto& rounding = rounding_of_sum<T, K, count>;
    const T size = (... + size_of_term(terms));
    Sum<T, K> sum(size, rounding);
    (add_to(sum, terms), ...);
    // ψ covers underflow in the sum and in this line. A term's radius rounds up to 6 times.
    constexpr double up = rounded_up<T>(6 + count + 3);
    const T inherited = (... + radius_of_term(terms));
    return {sum.total(), inherited * up + (size * (rounding.error * up) + least_sum<T, K>())};
  }

  friend Ball operator+(const Ball& x, const Ball& y) {
    if constexpr (K > 1) {
      return sum_of(x, y);
    } else {
      // A product that the compiler fuses into this sum only rounds less.
      constexpr double up = rounded_up<T>(3);
      const T sum = x.mid + y.mid;
      return {sum, (x.radius + y.radius) * up +
                       (abs(sum) * (unit_roundoff<T> * up) + least_sum<T, K>())};
    }
  }
  friend Ball operator-(const Ball& x, const Ball& y) { return x + -y; }
  friend Ball operator*(const Ball& x, const Ball& y) { return sum_of(Product{x, y}); }
  friend Ball operator/(const Ball& x, const Ball& y) { return x * reciprocal(y); }
  friend Ball sum_of_products(const Ball& a, const Ball& b, const Ball& c, const Ball& d,
                              const Ball& e, const Ball& f) {
    return sum_of(Product{a, b}, Product{c, d}, Product{e, f});
  }
  /// z - x*y.
  friend Ball minus_product(const Ball& z, const Ball& x, const Ball& y) {
    return sum_of(z, Product{-x, y});
  }

  /// For any q, 1/x = q/(1 - t) with t = 1 - qx. That is within |qt|/(1 - |t|) of q.
  friend Ball reciprocal(const Ball& x) {
    const Mid q = rough_reciprocal(x.resplit());
    const T size = size_of(q);
    const T unknown = std::numeric_limits<double>::infinity();
    if constexpr (K == 1) {
      // q is off by u, and by uτ more if it underflows, which ψ covers. An infinite x makes t NaN.
      constexpr double most = two_to_the(-T::digits / 5);
      const T t = size * x.radius + (x.mid * 0.0 + error_of<T>(1));
      const T error = (size * (rounded_up<T>(6) / (1 - 2 * most))) * t + least_sum<T, K>();
      return {q, select(t < most, error, unknown)};
    } else {
      const T t = minus_product(1.0, Ball(q, 0.0), x).magnitude();
      const T error = size * t * (t * 2.0 + 1.0) * rounded_up<T>(16) + least_sum<T, K>();
      return {q, select(t < 0.25, error, unknown)};
    }
  }

 private:
  // A sum that cancelled by more than two words has a leading word that says little.
  Mid resplit() const {
    Mid x = mid;
    for (int pass = 2; pass < K; ++pass) x = tidied(x);
    return x;
  }

  LANDEN_INLINE static T size_of_term(const Ball& x) { return size_of(x.mid); }
  LANDEN_INLINE static T size_of_term(const Product& p) {
    return size_of(p.x.mid) * size_of(p.y.mid);
  }
  LANDEN_INLINE static T radius_of_term(const Ball& x) { return x.radius; }
  LANDEN_INLINE static T radius_of_term(const Product& p) {
    return size_of(p.x.mid) * p.y.radius + p.x.radius * p.y.magnitude();
  }
  LANDEN_INLINE static void add_to(Sum<T, K>& sum, const Ball& x) { sum.add(x.mid); }
  LANDEN_INLINE static void add_to(Sum<T, K>& sum, const Product& p) { sum.add(p.x.mid, p.y.mid); }
};

/// For an x that is known not to be negative. With ρ = |x - r²|/r², √x is within rρ(1 + ρ)/2 of r.
template <class T, int K>
Ball<T, 1> square_root(const Ball<T, K>& x) {
  const T mid = leading(x.mid);
  const T root = sqrt(mid);
  T rho;  // Over mid, which is r² but for two roundings.
  if constexpr (K == 1) {
    rho = x.radius / mid + error_of<T>(2);
  } else {
    const Ball<T, K> guess(Words<T, K>(root), 0.0);
    rho = minus_product(x, guess, guess).magnitude() / mid;
  }
  return {root, root * (rho * (rho + 1.0) * (0.5 * rounded_up<T>(20))) + least_sum<T, K>()};
}

/// factor·top/bottom, for a factor below 1/u. It has one word if they have, and else two.
template <class T, int J, class N>
Ball<T, J> times_quotient(const Ball<T, J>& factor, const N& top, const N& bottom) {
  static_assert(J == (word_count<N> == 1 ? 1 : 2));
  if constexpr (J == 1) {
    const T quotient = top / bottom;
    const T per_unit = (abs(factor.mid) * error_of<T>(2) + factor.radius) * rounded_up<T>(5);
    return {quotient * factor.mid, abs(quotient) * per_unit + least_sum<T, 1>()};
  } else {
    const auto in_two_words = [](const N& x) -> Ball<T, 2> {
      if (word_count<N> == 2) return {resized<Words<T, 2>>(x), 0.0};
      return {resized<Words<T, 2>>(x),
              size_of(x) * (cut_error<T, 2> * rounded_up<T>(0)) + least_sum<T, 2>()};
    };
    return in_two_words(top) / in_two_words(bottom) * factor;
  }
}

/// The ball around a constant that is itself within `relative_error` of the truth.
template <class T, int K>
Ball<T, K> to_ball(TwoDoubles constant, double relative_error = 0) {
  double high = constant.high;
  double low = constant.low;
  const auto mid = from_words<Number<T, K>>([&](int /*l*/) {
    const T part = high;
    const double rest = high - lane(part, 0);  // Exact, and zero unless T is shorter than a double.
    high = rest + low;
    low -= high - rest;
    return part;
  });
  const double radius =
      __builtin_fabs(high) + __builtin_fabs(low) + __builtin_fabs(constant.high) * relative_error;
  return scaled(Ball<T, K>(mid, radius * rounded_up<T>(1)), power_of_two(T(constant.exponent)));
}

}  // namespace landen::detail
