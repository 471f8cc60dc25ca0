// Special input, batches, and the C interface.
#include <landen/landen.h>

#include <bit>
#include <future>

#include "tests/support/checks.hpp"

namespace landen::testing {
namespace {

constexpr double inf = HUGE_VAL;

bool same_bits(const Result& x, const Result& y) {
  return std::bit_cast<std::array<char, sizeof(Result)>>(x) ==
         std::bit_cast<std::array<char, sizeof(Result)>>(y);
}

TEST(Integrate, ClosedForms) {
  EXPECT_TRUE(is_right(integrate({1}, {1, 4, 15}), pi() / ball(11).sqrt()));
  EXPECT_TRUE(is_right(integrate({1}, {1, 6, 16, 21, 13}),
                       pi() * 2 * ((ball(37).sqrt() - 5) * 2 / 111).sqrt()));
  EXPECT_TRUE(is_right(integrate({1, 0, 0}, {1, -2, -2, 4, 3, -4, 1}), pi()));
  EXPECT_TRUE(is_right(integrate({-3}, {-1, 0, -2}), pi() * 3 / ball(2).sqrt()));
  EXPECT_TRUE(is_right(integrate({1}, {1, -4, 4 + 0x1p-50}), pi() << 25));
}

TEST(Integrate, LeadingZerosAndShortNumerators) {
  EXPECT_TRUE(is_right(integrate({0, 0, 0, 0, 1}, {0, 0, 0, 1, 0, 1}), pi()));
  EXPECT_TRUE(is_right(integrate({1}, {1, 0, 0, 0, 0, 0, 1}), pi() * 2 / 3));
}

TEST(Integrate, RepeatedPoles) {
  Doubles den{1};
  for (slong n = 1; n <= 18; ++n) {
    den = multiply(den, {1, 2, 2});
    const Ball truth = (pi() * Ball(flint::Integer::binomial(2 * n - 2, n - 1), 256))
                       << (2 - 2 * n);
    EXPECT_TRUE(is_right(integrate({1}, den), truth)) << n;
  }
}

TEST(Integrate, HighDegrees) {
  for (const int degree : {34, 100, 400}) {
    Doubles den(degree + 1);
    den.front() = den.back() = 1;
    Ball sine = ball(1) / degree;
    arb_sin_pi(sine.get(), sine.get(), 256);
    EXPECT_TRUE(is_right(integrate({1}, den), pi() * 2 / degree / sine)) << degree;
  }
  EXPECT_EQ(integrate({1}, Doubles(100'001, 1)).status, Status::inaccurate);
}

TEST(Integrate, ExtremeCoefficients) {
  for (const double s : {1e300, 1e-300, 5e-324, 1.7e308}) {
    EXPECT_TRUE(is_right(integrate({s}, {s, 0, s}), pi())) << s;
    EXPECT_TRUE(is_right(integrate({1}, {1, 0, s}), pi() / ball(s).sqrt())) << s;
  }
  EXPECT_TRUE(is_right(integrate({1}, {1e-300, 0, 1e300, 0, 1e-300}),
                       pi() / (ball(1e-300) * ball(1e300)).sqrt()));
  EXPECT_TRUE(is_right(integrate({1e300}, {1, 0, 1}), pi() * ball(1e300)));
  for (const double s : {1e-8, 1e-12, 1e-300}) {
    const Result overflow = integrate({1e300}, {s, 0, s});
    EXPECT_TRUE(overflow.status == Status::inaccurate && overflow.error == inf) << s;
  }
  const Result underflow = integrate({1e-300}, {1e300, 0, 1e300});
  EXPECT_TRUE(underflow.status == Status::inaccurate && underflow.error > 0 &&
              underflow.error < 1e-320);
}

TEST(Integrate, ASubnormalValueIsNotOkAboveItsTolerance) {
  const auto at = [](double rel_tol) { return integrate({0x1p-1060}, {1, 0, 1}, {rel_tol}); };
  const Result best = at(0);
  // In doubles, the first of these tolerances times the value rounds up to the error.
  EXPECT_EQ(at(best.error / best.value * 0.9).status, Status::inaccurate);
  EXPECT_EQ(at(best.error / best.value * 1.1).status, Status::ok);
}

TEST(Integrate, ZeroIntegrals) {
  EXPECT_TRUE(is_right(integrate({0}, {1, 4, 15}), ball(0)));
  EXPECT_TRUE(is_right(integrate({}, {1, 4, 15}), ball(0)));
  EXPECT_TRUE(is_right(integrate({1, 0}, {1, 0, 0, 0, 1}), ball(0)));
  const Doubles den = multiply({1, -2, 2}, {1, -2, 2});
  EXPECT_EQ(integrate({1, -1}, den).status, Status::inaccurate);
  EXPECT_TRUE(is_right(integrate({1, -1}, den, {.abs_tol = 1e-20}), ball(0), {.abs_tol = 1e-20}));
}

TEST(Integrate, WhatHasNoValueSaysWhy) {
  for (const auto& [num, den, status] : std::vector<std::tuple<Doubles, Doubles, Status>>{
           {{1, 0}, {1, 0, 1}, Status::divergent},
           {{1}, {1, 0, 0, 1}, Status::divergent},
           {{1}, {2}, Status::divergent},
           {{1}, {1, 0, -1}, Status::divergent},
           {{1}, {1, -5, 6}, Status::divergent},
           {{1}, {1, -6, 9}, Status::divergent},
           {{1}, {1, 1, 0}, Status::divergent},
           {{1}, {1, 0, -4, 0, 4}, Status::divergent},
           {{1}, {1, 0, -1e-300}, Status::divergent},
           {{1}, {1e-300, -1, 1e299}, Status::divergent},
           {{NAN}, {1, 0, 1}, Status::invalid},
           {{NAN, 1}, {1, 0, 0, 0, 1}, Status::invalid},
           {{1}, {1, inf, 1}, Status::invalid},
           {{1}, {inf, 1, 1}, Status::invalid},
           {{1}, {1, 1, inf}, Status::invalid},
           {{inf}, {1, 1, 1}, Status::invalid},
           {{1}, {0, 0, 0}, Status::invalid},
           {{0}, {}, Status::invalid}}) {
    const Result result = integrate(num, den);
    EXPECT_EQ(result.status, status) << ::testing::PrintToString(den);
    EXPECT_TRUE(std::isnan(result.value));
  }
}

TEST(Integrate, RealPolesAtAHighDegree) {
  for (const int degree : {12, 20, 36}) {
    const Batch batch = draw(Family::smooth, degree, 1, 1);
    EXPECT_EQ(
        integrate({1}, multiply({batch.den(0).begin(), batch.den(0).end()}, {1, -2.1, 1.1})).status,
        Status::divergent);
  }
}

TEST(Batch, EveryRemainderMatchesSingleCallsAndBadRowsDisturbNothing) {
  const Batch good = draw(Family::narrow, 6, 19, 1);
  Batch mixed{good.num_size, good.den_size};
  const std::vector<Doubles> odd_ones{
      {1, 1, NAN, 1, 1, 1, 1}, {1, 0, 1}, {1, 2, 3, 4, 5, 6, -7}, {0}, {1e300, 1, 1e-300}};
  for (std::size_t row = 0; row < good.size(); ++row) {
    mixed.add({good.num(row).begin(), good.num(row).end()},
              {good.den(row).begin(), good.den(row).end()});
    if (row % 3 == 0) mixed.add({1}, odd_ones[row / 3 % odd_ones.size()]);
  }
  for (const InstructionSet set : instruction_sets()) {
    for (std::size_t count = 0; count <= mixed.size(); ++count) {
      std::vector<Result> results(count);
      integrate_batch(6, std::span(mixed.nums).first(5 * count),
                      std::span(mixed.dens).first(7 * count), results, {.instruction_set = set});
      for (std::size_t row = 0; row < count; ++row) {
        ASSERT_TRUE(same_bits(results[row],
                              integrate(mixed.num(row), mixed.den(row), {.instruction_set = set})))
            << count << " " << row;
      }
    }
  }
}

TEST(Batch, ThreadsChangeNothing) {
  const Batch batch = draw(Family::spread, 8, 3000, 1);
  const auto with_threads = [&](int threads) {
    std::vector<Result> results(batch.size());
    integrate_batch(8, batch.nums, batch.dens, results, {.threads = threads});
    return results;
  };
  auto concurrent = std::async(std::launch::async, with_threads, 0);
  const std::vector<Result> alone = with_threads(1);
  EXPECT_TRUE(std::ranges::equal(alone, with_threads(3), same_bits));
  EXPECT_TRUE(std::ranges::equal(alone, concurrent.get(), same_bits));
}

TEST(Batch, MistakesThrow) {
  std::vector<Result> one(1);
  const Doubles num{1};
  const Doubles den{1, 0, 1};
  EXPECT_THAT(refusal([&] { integrate_batch(4, num, den, one); }), HasSubstr("nums has 1 numbers"));
  EXPECT_THAT(refusal([&] { integrate_batch(2, num, num, one); }), HasSubstr("dens"));
  EXPECT_THAT(refusal([&] { integrate_batch(0, {}, num, one); }), HasSubstr("degree"));
  EXPECT_THAT(refusal([&] { integrate_batch(2, num, den, {0, 1}, {1}, one); }), HasSubstr("from"));
  EXPECT_THAT(refusal([&] { integrate(num, den, {.rel_tol = NAN}); }), HasSubstr("rel_tol"));
  EXPECT_THAT(refusal([&] { integrate(num, den, {.threads = -1}); }), HasSubstr("threads"));
}

TEST(CInterface, GivesResultsAndCodesInPlaceOfExceptions) {
  const double nums[] = {1, 1};
  const double dens[] = {1, 0, 1, 1, 0, -1};
  landen_result results[2];
  ASSERT_EQ(landen_integrate_batch(2, 2, nums, dens, -inf, inf, nullptr, results), LANDEN_SUCCESS);
  EXPECT_LE(distance(results[0].value, pi()), results[0].error);
  EXPECT_EQ(results[0].status, LANDEN_OK);
  EXPECT_EQ(results[1].status, LANDEN_DIVERGENT);
  ASSERT_EQ(landen_integrate(nums, 1, dens, 3, 0, 1, nullptr, results), LANDEN_SUCCESS);
  EXPECT_LE(distance(results[0].value, pi() / 4), results[0].error);
  const double lag[] = {1, 0.5};
  ASSERT_EQ(landen_h2_norm(nums, 1, lag, 2, 0, nullptr, results), LANDEN_SUCCESS);
  EXPECT_LE(distance(results[0].value, ball(1)), results[0].error);
  ASSERT_EQ(landen_h2_norm_batch(1, 1, lag, lag, 1, nullptr, results), LANDEN_SUCCESS);
  EXPECT_LE(distance(results[0].value, ball(1)), results[0].error);

  const landen_options negative{-1, 0, 1};
  EXPECT_EQ(landen_integrate(nums, 1, dens, 3, 0, 1, &negative, results), LANDEN_BAD_ARGUMENT);
  EXPECT_EQ(landen_integrate(nullptr, 1, dens, 3, 0, 1, nullptr, results), LANDEN_BAD_ARGUMENT);
  EXPECT_EQ(landen_integrate(nums, 1, dens, 3, 0, 1, nullptr, nullptr), LANDEN_BAD_ARGUMENT);
  EXPECT_EQ(landen_integrate_batch(-2, 2, nums, dens, 0, 1, nullptr, results), LANDEN_BAD_ARGUMENT);
  EXPECT_EQ(landen_integrate_batch(2, 0, nullptr, nullptr, 0, 1, nullptr, nullptr), LANDEN_SUCCESS);
}

}  // namespace
}  // namespace landen::testing
