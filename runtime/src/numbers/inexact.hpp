// A number with a radius that covers all rounding so far.
#pragma once

#include "numbers/precision.hpp"

namespace landen::detail {

/// The radii are themselves rounded, by far less than the margin in the error bound that uses them.
template <class Work>
struct Inexact {
  using Size = Plain<Work>;

  Work mid;
  Size radius;

  Inexact() = default;
  Inexact(double value) : mid(value), radius(0.0) {}
  Inexact(const Work& midpoint, const Size& error) : mid(midpoint), radius(error) {}

  Size approximation() const { return Precision<Work>::rounded(mid); }
  Size size() const { return abs(approximation()); }

  friend Inexact operator-(const Inexact& x) { return {-x.mid, x.radius}; }
  friend Inexact operator+(const Inexact& x, const Inexact& y) {
    return {Precision<Work>::tidy(x.mid + y.mid),
            x.radius + y.radius + (x.size() + y.size()) * roundoff<Work>};
  }
  friend Inexact operator-(const Inexact& x, const Inexact& y) { return x + -y; }
  friend Inexact operator*(const Inexact& x, const Inexact& y) {
    return with_rounding(x.mid * y.mid, (x.size() + x.radius) * y.radius + y.size() * x.radius);
  }
  /// The radius is not finite unless y is well clear of zero.
  friend Inexact operator/(const Inexact& x, const Inexact& y) {
    const Size clearance = max(y.size() - y.radius * 2.0, Size(0.0));
    return with_rounding(x.mid / y.mid, (x.radius + x.size() / y.size() * y.radius) / clearance);
  }

 private:
  static Inexact with_rounding(const Work& result, const Size& inherited) {
    // Below this, a product or its low part may have underflowed.
    constexpr double underflow = has_unlimited_range<Size> ? 0 : 1e-305;
    Inexact sum{Precision<Work>::tidy(result), inherited};
    sum.radius = inherited + (sum.size() * roundoff<Work> + underflow);
    return sum;
  }
};

}  // namespace landen::detail
