// Each operation on balls contains the exact result, for operands on the very edge of theirs.
#include "numbers/ball.hpp"

#include "tests/proof/tiny.hpp"

namespace landen::detail {
namespace {

using flint::Rational;

template <class P>
class Balls : public ::testing::Test {
 protected:
  using T = typename P::Word;
  using B = Ball<T, P::words>;

  struct Operand {
    B ball;
    Rational truth;
  };

  Operand draw() {
    const double size = draw_size<T>(random);
    B ball(draw_number<typename B::Mid>(size, random), 0.0);
    if (random.integer(0, 1) == 0) ball.radius = size * random.log_uniform(1e-12, 0.5);
    if (random.integer(0, 19) == 0) ball.radius = draw_size<T>(random);
    return {ball, exactly(ball.mid) + exactly(ball.radius) * (2L * random.integer(0, 1) - 1)};
  }

  template <int K>
  bool contains(const Ball<T, K>& ball, const Rational& truth) {
    if (!is_finite(ball.radius) || !is_finite(ball.mid)) return true;
    ++claims;
    return (exactly(ball.radius) - absolute(exactly(ball.mid) - truth)).sign() >= 0;
  }

  testing::Random random{1};
  int claims = 0;
};
TYPED_TEST_SUITE(Balls, TinyPrecisions, );

TYPED_TEST(Balls, ContainTheExactResult) {
  const int count = testing::cases(3000);
  for (int n = 0; n < count; ++n) {
    const auto [x, exact_x] = this->draw();
    const auto [y, exact_y] = this->draw();
    const auto [z, exact_z] = this->draw();
    ASSERT_TRUE(this->contains(x + y, exact_x + exact_y)) << n;
    ASSERT_TRUE(this->contains(x * y, exact_x * exact_y)) << n;
    ASSERT_TRUE(this->contains(minus_product(z, x, y), exact_z - exact_x * exact_y)) << n;
    ASSERT_TRUE(this->contains(minus_product(x * y, x, y), 0)) << n;
    ASSERT_TRUE(this->contains(scaled(x, 0x1p-40), exact_x * Rational::from_double(0x1p-40))) << n;
    ASSERT_TRUE(exact_x.sign() == 0 || this->contains(reciprocal(x), Rational(1) / exact_x)) << n;
    const auto factor = to_ball<typename TestFixture::T, std::min(TypeParam::words, 2)>({12.3});
    ASSERT_TRUE(exactly(y.mid).sign() == 0 ||
                this->contains(times_quotient(factor, x.mid, y.mid),
                               Rational::from_double(12.3) * exactly(x.mid) / exactly(y.mid)))
        << n;
    if (const auto [root, radius] = square_root(x);
        is_finite(radius) && is_finite(root) && exact_x.sign() >= 0) {
      const Rational low = exactly(root) - exactly(radius);
      const Rational high = exactly(root) + exactly(radius);
      ASSERT_TRUE((low.sign() <= 0 || (exact_x - low * low).sign() >= 0) &&
                  (high * high - exact_x).sign() >= 0)
          << n;
    }
    ASSERT_TRUE(!x.is_positive() || exact_x.sign() > 0) << n;
    ASSERT_FALSE((x - x).is_positive()) << n;
  }
  EXPECT_GT(this->claims, 5 * count);
}

}  // namespace
}  // namespace landen::detail
