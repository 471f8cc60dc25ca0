// Draws polynomials in a tiny type, and evaluates them exactly.
#pragma once

#include "integrals/iterate.hpp"
#include "tests/proof/tiny.hpp"

namespace landen::detail {

using flint::Rational;

inline Rational exactly(double x) { return Rational::from_double(x); }

inline Rational power(const Rational& x, int exponent) {
  return exponent == 0 ? 1 : x * power(x, exponent - 1);
}

inline bool is_at_most(const Rational& x, const Rational& y) { return (y - x).sign() >= 0; }

template <class N>
Rational on_line(Space space, const N* f, const Rational& x) {
  Rational sum;
  for (int k = space.size() - 1; k >= 0; --k) sum = sum * power(x, space.stride) + exactly(f[k]);
  return sum;
}

template <class N>
bool are_finite(Space space, const N* f) {
  return std::all_of(f, f + space.size(), [](const N& x) { return is_finite(x); });
}

template <class P>
class Stages : public ::testing::Test {
 protected:
  using T = typename P::Word;
  using Layout = AnyShape<T>;

  /// Calls check(layout, arena) for small shapes of each form, or of a range's only.
  template <class Check>
  void for_shapes(Check check, bool only_ranges = false) {
    // Fewer would not show that enough points were checked.
    const int count = std::max(testing::cases(300), 300);
    for (int n = 0; n < count && !HasFailure(); ++n) {
      const Form form = only_ranges ? Form::range : static_cast<Form>(n % 3);
      const Layout layout(Shape{form, 2 * random.integer(form == Form::range ? 2 : 1, 4)});
      is_wild = random.integer(0, 2) == 0;
      SCOPED_TRACE(n);
      Arena<T>::open(1 << 17, [&](Arena<T> arena) { check(layout, arena); });
    }
    EXPECT_GT(points_checked, 3 * count);
  }

  template <class Check>
  void for_points(Check check) {
    for (const double size : {1.0, 1.3, 3.0, 30.0, 1e30}) {
      for (const double sign : {-1, 1}) {
        ++points_checked;
        check(exactly(double{static_cast<float>(sign * std::pow(size, random.uniform(-1, 1)))}));
      }
    }
  }

  /// In a wild case, the sizes run from underflow to overflow.
  template <class N>
  void fill(Space space, double scale, N* f) {
    for (int k = 0; k < space.size(); ++k) {
      const double wanted = scale * (is_wild ? draw_size<T>(random) : 1);
      f[k] = draw_number<N>(std::min(wanted, std::exp2(T::max_exponent)), random);
    }
  }

  testing::Random random{2};
  bool is_wild = false;
  int points_checked = 0;
};

}  // namespace landen::detail
