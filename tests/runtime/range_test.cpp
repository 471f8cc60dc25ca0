#include "tests/support/checks.hpp"
#include "tests/support/ranges.hpp"

namespace landen::testing {
namespace {

constexpr double inf = HUGE_VAL;

TEST(Range, ClosedForms) {
  EXPECT_TRUE(is_right(integrate({1}, {1, 0}, 1, 2), log_of(2)));
  EXPECT_TRUE(is_right(integrate({1}, {1, 0}, 1, 1e100), log_of(1e100)));
  EXPECT_TRUE(is_right(integrate({1}, {1, 0}, 1e-300, 1e300), log_of(1e300) - log_of(1e-300)));
  EXPECT_TRUE(is_right(integrate({3, 0, 0}, {1}, -1, 2), ball(9)));
  EXPECT_TRUE(is_right(integrate({2}, {1}, 1, 1 + 0x1p-50), ball(0x1p-49)));
  EXPECT_TRUE(is_right(integrate({1}, {1, 0, 0, 1}, 0, inf), pi() * 2 / ball(27).sqrt()));
  EXPECT_TRUE(is_right(integrate({1}, {1, 0, 0}, -inf, -4), ball(0.25)));
  EXPECT_TRUE(is_right(integrate({1}, {1, 0, 1}, -inf, 0), pi() / 2));
  EXPECT_TRUE(is_right(integrate({1}, {1, 0, 1}, -1e100, 1e100), pi()));
  EXPECT_TRUE(is_right(integrate({1}, {1, 0, 1}, -1e30, inf), pi()));
}

// The integral is Σ(-1)^k/(nk + 1), a difference of two digamma values.
TEST(Range, HighDegreesSettle) {
  for (const int n : {33, 64, 65, 84, 100, 128, 256}) {
    Doubles den(n + 1);
    den.front() = den.back() = 1;
    Ball low = ball(0.5) / n;
    Ball high = low + ball(0.5);
    for (Ball* x : {&low, &high}) arb_digamma(x->get(), x->get(), 256);
    EXPECT_TRUE(is_right(integrate({1}, den, 0, 1), (high - low) / (2L * n))) << n;
  }
}

TEST(Range, ReversedLimitsChangeTheSignAndEqualOnesGiveZero) {
  for (const auto& [from, to] :
       {std::pair(0.5, 3.0), {0, inf}, {-1, inf}, {-inf, 0}, {-inf, 2}, {-inf, inf}}) {
    for (const Doubles& den : {Doubles{1, 4, 15}, Doubles{1, 0, 2}}) {
      const Ball truth = *logarithm_integral(to_function({1}, den), from, to, 128);
      EXPECT_TRUE(is_right(integrate({1}, den, from, to), truth));
      EXPECT_TRUE(is_right(integrate({1}, den, to, from), -truth));
    }
    EXPECT_TRUE(is_right(integrate({1}, {1, 0}, from, from), ball(0)));
  }
}

TEST(Range, OnlyPolesInTheClosedRangeMatter) {
  for (const auto& [from, to] :
       {std::pair(-1.0, inf), {0, 1}, {-1, 0}, {-1, 3}, {0, inf}, {-inf, 0}}) {
    EXPECT_EQ(integrate({1}, {1, 0, 0}, from, to).status, Status::divergent) << from << " " << to;
  }
  EXPECT_EQ(integrate({1}, {1, -0.1}, 0.1, 1).status, Status::divergent);
  EXPECT_EQ(integrate({1, 0}, {1, 2, 1}, 0, inf).status, Status::divergent);
  EXPECT_EQ(integrate({1}, {1, 0, 1}, NAN, 1).status, Status::invalid);
  EXPECT_TRUE(is_right(integrate({1}, {1, -1}, 1 + 0x1p-40, 2), log_of(0x1p40)));
}

TEST(Range, NoFalseClaim) {
  Random random(11);
  int existing = 0;
  int ok = 0;
  for (int n = 0; n < cases(600); ++n) {
    const auto [num, den, from, to] = draw_range_case(random);
    const std::optional<Ball> truth = logarithm_integral(to_function(num, den), from, to, 128);
    for (const InstructionSet set : instruction_sets()) {
      for (const double rel_tol : {1e-4, 1e-10, 1e-12, 1e-15}) {
        const Options options{.rel_tol = rel_tol, .instruction_set = set};
        ASSERT_TRUE(is_honest(integrate(num, den, from, to, options), truth, options))
            << n << " at " << rel_tol;
      }
    }
    const Status status = integrate(num, den, from, to).status;
    EXPECT_TRUE(truth || status == Status::divergent) << n;
    existing += truth ? 1 : 0;
    ok += status == Status::ok ? 1 : 0;
  }
  EXPECT_GE(ok, existing * 95 / 100);
}

// The substitution puts such a peak at t = 1, where the first step folds it onto itself.
TEST(Range, NoFalseClaimForAPeakThatTheSubstitutionSharpens) {
  Random random(12);
  for (int n = 0; n < cases(200); ++n) {
    const double half_length = random.log_uniform(1e2, 1e30);
    const double middle = n % 2 == 0 ? 0 : 2 * half_length;
    Doubles den{1, -2 * middle, middle * middle * (1 + random.log_uniform(1e-15, 1e-3)) + 1};
    if (n % 3 == 0) den = multiply(den, {1, 0, half_length * half_length});
    const double from = middle - half_length;
    const double to = middle + half_length * (n % 5 == 0 ? random.uniform(0.5, 2) : 1);
    const std::optional<Ball> truth = logarithm_integral(to_function({1}, den), from, to, 128);
    for (const double rel_tol : {1e-2, 1e-12}) {
      EXPECT_TRUE(is_honest(integrate({1}, den, from, to, {rel_tol}), truth, {rel_tol})) << n;
    }
  }
}

TEST(Range, BatchesTakeLimitsForEachRow) {
  for (const Family family : families) {
    const Batch batch = draw(family, 8, cases(40), 2);
    Random random(2);
    Doubles froms;
    Doubles tos;
    for (std::size_t row = 0; row < batch.size(); ++row) {
      froms.push_back(std::array{0.0, -inf, random.uniform(-3, 0)}[row % 3]);
      tos.push_back(row % 2 == 0 ? inf : random.uniform(0.1, 3));
    }
    std::vector<Result> results(batch.size());
    for (const InstructionSet set : instruction_sets()) {
      integrate_batch(8, batch.nums, batch.dens, froms, tos, results, {.instruction_set = set});
      for (std::size_t row = 0; row < batch.size(); ++row) {
        const auto truth = logarithm_integral(to_function(batch.num(row), batch.den(row)),
                                              froms[row], tos[row], 128);
        EXPECT_TRUE(family == Family::smooth ? is_right(results[row], truth)
                                             : is_honest(results[row], truth));
      }
    }
  }
}

}  // namespace
}  // namespace landen::testing
