#include <landen/iterate.hpp>

#include "tests/support/checks.hpp"

namespace landen::testing {
namespace {

// All that a kernel may ask of its scalar type. It counts the multiplications.
class Minimal {
 public:
  explicit Minimal(int value) : value_(value) {}
  Minimal operator+(const Minimal& other) const { return with(value_ + other.value_); }
  Minimal operator-(const Minimal& other) const { return with(value_ - other.value_); }
  Minimal operator*(const Minimal& other) const {
    ++multiplications;
    return with(value_ * other.value_);
  }
  bool operator==(const Minimal&) const = default;

  static inline int multiplications = 0;

 private:
  [[gnu::noinline]] static Minimal with(std::uint64_t value) {
    Minimal result(0);
    result.value_ = value;
    return result;
  }

  std::uint64_t value_;  // Modulo 2^64.
};

template <class Kernel>
void expect_equal_to_loops(Random& random) {
  std::vector<Minimal> a;
  std::vector<Minimal> b;
  for (int i = 0; i < 2 * Kernel::degree; ++i)
    (i <= Kernel::degree ? a : b).emplace_back(random.integer(-99999, 99999));
  std::vector<Minimal> h = a;
  std::vector<Minimal> j = b;
  Minimal::multiplications = 0;
  Kernel::step(h.data(), j.data(), h.data(), j.data());
  EXPECT_EQ(Minimal::multiplications, Kernel::multiplications);
  detail::looped_step(Kernel::order, a, b);
  EXPECT_TRUE(a == h && b == j) << Kernel::degree << ", " << Kernel::order;
}

TEST(Table, EveryKernelEqualsTheLoopedFormAndCountsItsCost) {
  Random random(1);
  [&]<class... Kernels>(generated::KernelList<Kernels...> /*table*/) {
    (expect_equal_to_loops<Kernels>(random), ...);
  }(generated::Table());
  static_assert(has_kernel<32, 2> && has_kernel<12, 3> && has_kernel<6, 6> && !has_kernel<2, 101>);
}

TEST(Table, IsListed) {
  const auto found = std::ranges::find_if(
      kernels(), [](const KernelInfo& k) { return k.degree == 6 && k.order == 2; });
  ASSERT_NE(found, kernels().end());
  EXPECT_EQ(found->multiplications, (generated::Kernel<6, 2>::multiplications));
  EXPECT_GE(kernels().size(), 31U);
}

// The mean of (1 + x²)F(x) over the nodes x = cot(π(k + 1/2)/N).
Ball node_mean(Coefficients num, Coefficients den, int nodes) {
  const Function f = to_function(num, den);
  Ball sum;
  for (int k = 0; k < nodes; ++k) {
    Ball x = ball(k + 0.5) / nodes;
    arb_cot_pi(x.get(), x.get(), 256);
    Ball top = x;
    Ball bottom = x;
    arb_fmpz_poly_evaluate_arb(top.get(), f.num.get(), x.get(), 256);
    arb_fmpz_poly_evaluate_arb(bottom.get(), f.den.get(), x.get(), 256);
    sum = sum + (x * x + 1) * top / bottom;
  }
  return sum / nodes;
}

TEST(Iterate, EqualsTheMeanOverCotangentNodes) {
  for (const auto& [degree, order, steps] : {std::tuple(2, 2, 0),
                                             {2, 2, 5},
                                             {4, 3, 3},
                                             {6, 5, 2},
                                             {6, 6, 2},
                                             {8, 4, 2},
                                             {8, 5, 2},
                                             {14, 3, 2},
                                             {4, 7, 2},
                                             {4, 11, 2},
                                             {6, 26, 1},
                                             {2, 101, 1},
                                             {4, 1009, 1},
                                             {2, 64, 1},
                                             {34, 2, 4}}) {
    const Batch batch = draw(Family::smooth, degree, 1, order);
    const Ball mean = node_mean(batch.num(0), batch.den(0),
                                static_cast<int>(std::lround(std::pow(order, steps))));
    EXPECT_LT(distance(iterate(batch.num(0), batch.den(0), order, steps), mean),
              1e-10 * mean.to_double())
        << degree << ", " << order;
  }
}

TEST(Iterate, TemplateFormIsExactOnFractions) {
  const std::vector<double> num{3, -1, 2};
  const std::vector<double> den{1, 6, 16, 21, 13};
  EXPECT_TRUE(
      (Ball(iterate<4, 3>(exactly(num), exactly(den), 2), 256) - node_mean(num, den, 9)).sign() ==
      0);
  EXPECT_TRUE(
      (Ball(iterate<4, 14>(exactly(num), exactly(den), 1), 256) - node_mean(num, den, 14)).sign() ==
      0);
}

TEST(Iterate, NeverOverflows) {
  EXPECT_NEAR(iterate({1}, {1, 4, 15}, 2, 5000), 1 / std::sqrt(11), 1e-14);
  EXPECT_NEAR(iterate({1e300}, {1e300, 4e300, 15e300}, 6, 50), 1 / std::sqrt(11), 1e-14);
  EXPECT_NEAR(iterate({1e-300}, {1e-300, 4e-300, 15e-300}, 9, 50), 1 / std::sqrt(11), 1e-14);
  EXPECT_NEAR(iterate({1}, {1e-300, 0, 1e300}, 2, 1100), 1, 1e-12);
  EXPECT_NEAR((iterate<2, 3, float>({1}, {1, 4, 15}, 200)), 1 / std::sqrt(11), 1e-6);
}

TEST(Iterate, RejectsMistakesAndHasNoValueForBadData) {
  EXPECT_THROW(iterate({1}, {1, 0, 1}, 1, 3), std::invalid_argument);
  EXPECT_THROW(iterate({1}, {1, 0, 1}, 2, -1), std::invalid_argument);
  EXPECT_THROW((iterate<4, 2, double>({1}, {1, 0, 1}, 1)), std::invalid_argument);
  EXPECT_TRUE(std::isnan(iterate({1, 0}, {1, 0, 1}, 2, 3)));
  EXPECT_TRUE(std::isnan(iterate({1}, {1, NAN, 1}, 2, 3)));
  EXPECT_EQ(iterate({0, 0, 3}, {0, 1, 0, 1}, 2, 3), 3);
}

}  // namespace
}  // namespace landen::testing
