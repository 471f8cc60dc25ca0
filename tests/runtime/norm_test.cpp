// H2 norms and gradients in double.
#include <numbers>

#include "tests/support/checks.hpp"
#include "tests/support/hostile.hpp"

namespace landen::testing {
namespace {

Ball lyapunov(const std::vector<Rational>& num, const std::vector<Rational>& den, Time time) {
  return Ball(lyapunov_squared_norm(num, den, time == Time::discrete), 400).sqrt();
}

class Norms : public ::testing::TestWithParam<Time> {};

TEST_P(Norms, AgreeWithLyapunovsEquation) {
  for (const int order : {1, 2, 3, 4, 5, 8}) {
    const Batch batch = draw_systems(order, GetParam() == Time::discrete, cases(20), order);
    std::vector<Result> results(batch.size());
    std::vector<Ball> truths;
    for (std::size_t row = 0; row < batch.size(); ++row)
      truths.push_back(lyapunov(exactly(batch.num(row)), exactly(batch.den(row)), GetParam()));
    for (const InstructionSet set : instruction_sets()) {
      for (const double rel_tol : {1e-5, 1e-12, 1e-15}) {
        const Options options{.rel_tol = rel_tol, .instruction_set = set};
        h2_norm_batch(order, batch.nums, batch.dens, results, GetParam(), options);
        for (std::size_t row = 0; row < batch.size(); ++row) {
          EXPECT_TRUE((rel_tol > 1e-15 ? is_right : is_honest)(results[row], truths[row], options))
              << order;
        }
      }
    }
  }
}

// Stability is judged here by the factors, and there by Routh's table of their exact product.
TEST_P(Norms, StabilityIsDecidedExactly) {
  Random random(4);
  for (int n = 0; n < cases(300); ++n) {
    Doubles den{random.integer(0, 1) == 0 ? -1.0 : 2.0};
    bool stable = true;
    for (int factors = random.integer(1, 4); factors > 0; --factors) {
      const double b = random.integer(-1, 8) / 8.0;
      const double c = random.integer(-1, 8) / 8.0;
      stable = stable &&
               (GetParam() == Time::discrete ? c < 1 && b < 1 + c && -b < 1 + c : b > 0 && c > 0);
      den = multiply(den, {1, b, c});
    }
    EXPECT_EQ(h2_norm({1}, den, GetParam()).status, stable ? Status::ok : Status::divergent)
        << ::testing::PrintToString(den);
  }
}

INSTANTIATE_TEST_SUITE_P(, Norms, ::testing::Values(Time::continuous, Time::discrete),
                         [](const auto& test) {
                           return test.param == Time::discrete ? "discrete" : "continuous";
                         });

TEST(Norm, ButterworthFilters) {
  for (int order = 1; order <= 16; ++order) {
    const double angle = std::numbers::pi / (2 * order);
    Doubles den(order % 2 + 1, 1);
    for (int k = 0; k < order / 2; ++k)
      den = multiply(den, {1, 2 * std::sin((2 * k + 1) * angle), 1});
    const Result result = h2_norm({1}, den);
    EXPECT_EQ(result.status, Status::ok);
    // The closed form is for the filter before its coefficients were rounded.
    EXPECT_NEAR(result.value, std::sqrt(1 / (2 * order * std::sin(angle))), 1e-11) << order;
    if (order % 8 == 0 && effort() >= 1) {
      EXPECT_TRUE(is_right(result, lyapunov({1}, exactly(den), Time::continuous)));
    }
  }
}

TEST(Norm, DampingsDownTo1eMinus14AreOk) {
  Random random(6);
  for (int pairs = 1; pairs <= 6; ++pairs) {
    Problem problem{Kind::continuous_norm, {1}, {1}};
    for (int n = 0; n < pairs; ++n) {
      const double rate = random.log_uniform(0.1, 10);
      problem.den = multiply(problem.den, {1, 2e-14 * rate, rate * rate});
    }
    EXPECT_TRUE(is_right(answer(problem), truth_of(problem))) << problem;
  }
}

TEST(Norm, DiscreteIsTheSumOverTheImpulseResponse) {
  Batch batch = draw_systems(4, true, cases(10), 9);
  batch.add({1, 2, 3, 4, 5}, {1, 0, 0, 0, 0});
  batch.add({3}, {2});
  for (std::size_t row = 0; row < batch.size(); ++row) {
    const auto first = static_cast<std::size_t>(
        std::ranges::find_if(batch.den(row), [](double c) { return c != 0; }) -
        batch.den(row).begin());
    const auto num = batch.num(row).subspan(first);
    const auto den = batch.den(row).subspan(first);
    std::vector<long double> response;
    long double energy = 0;
    for (std::size_t n = 0; n < 3000; ++n) {
      long double sample = n < num.size() ? num[n] : 0;
      for (std::size_t k = 1; k < den.size() && k <= n; ++k) sample -= den[k] * response[n - k];
      energy += std::pow(response.emplace_back(sample / den[0]), 2);
    }
    EXPECT_NEAR(h2_norm(batch.num(row), batch.den(row), Time::discrete).value /
                    static_cast<double>(std::sqrt(energy)),
                1, 2e-12);
  }
}

TEST(Norm, Conventions) {
  EXPECT_EQ(h2_norm({1}, {-1, 1}).status, Status::divergent);
  EXPECT_EQ(h2_norm({1, 1}, {1, 2}).status, Status::divergent);
  EXPECT_EQ(h2_norm({1}, {1, 0, 1}).status, Status::divergent);
  EXPECT_EQ(h2_norm({1}, {1, 1}, Time::discrete).status, Status::divergent);
  EXPECT_EQ(h2_norm({1, 0, 0}, {1, 0.5}, Time::discrete).status, Status::divergent);
  EXPECT_EQ(h2_norm({NAN}, {1, 1}).status, Status::invalid);
  for (const Time time : {Time::continuous, Time::discrete}) {
    for (const Doubles& den : {Doubles{1, HUGE_VAL}, {HUGE_VAL, 1}, {1, HUGE_VAL, 0.5}}) {
      EXPECT_EQ(h2_norm({0}, den, time).status, Status::invalid);
      EXPECT_EQ(h2_norm({1}, den, time).status, Status::invalid);
    }
  }
  for (const Doubles& den : {Doubles{1, 1, HUGE_VAL}, {HUGE_VAL, 0, 1}, {1, HUGE_VAL, 1}}) {
    EXPECT_EQ(integrate({0}, den).status, Status::invalid);
    EXPECT_EQ(integrate({0}, den, 0, 1).status, Status::invalid);
  }
  EXPECT_TRUE(is_right(h2_norm({0}, {1, 1}), ball(0)));
  EXPECT_TRUE(is_right(h2_norm({1e200}, {1, 0.5}), ball(1e200)));
  EXPECT_TRUE(is_right(h2_norm({1e-200}, {1, 0.5}), ball(1e-200)));
  EXPECT_TRUE(is_right(h2_norm({1}, {1, 0x1p-25, 1}), ball(0x1p12)));
}

// Holds each derivative against a central difference of exact values, with a step of 2^-100.
template <class Truth>
void expect_gradient(Coefficients num, Coefficients den, const Doubles& d_num, const Doubles& d_den,
                     Truth truth) {
  const Rational step(1, flint::Integer(1) << 100);
  Doubles errors;
  double scale = 0;
  for (std::size_t i = 0; i < num.size() + den.size(); ++i) {
    const bool in_num = i < num.size();
    const std::size_t at = in_num ? i : i - num.size();
    const auto moved = [&](const Rational& by) {
      std::vector<Rational> both[2] = {exactly(den), exactly(num)};
      both[in_num ? 1 : 0][at] = both[in_num ? 1 : 0][at] + by;
      return truth(both[1], both[0]);
    };
    const Ball slope = (moved(step) - moved(-step)) << 99;
    const double weight = std::max(std::abs((in_num ? num : den)[at]), 1e-3);
    errors.push_back(weight * distance((in_num ? d_num : d_den)[at], slope));
    scale = std::max(scale, weight * std::abs(slope.to_double()));
  }
  EXPECT_LT(std::ranges::max(errors), 1e-9 * scale);
}

TEST(Gradient, OfTheIntegralAgreesWithExactDifferences) {
  for (const Family family : families) {
    for (const int degree : {4, 8}) {
      const Batch batch = draw(family, degree, cases(3), 6);
      for (std::size_t row = 0; row < batch.size(); ++row) {
        Doubles d_num(batch.num_size);
        Doubles d_den(batch.den_size);
        ASSERT_EQ(integrate_gradient(batch.num(row), batch.den(row), d_num, d_den).status,
                  Status::ok);
        expect_gradient(batch.num(row), batch.den(row), d_num, d_den,
                        [](const auto& num, const auto& den) {
                          return *residue_integral(to_function(num, den), 300);
                        });
      }
    }
  }
}

// Integrals and norms have degree 1 in the numerator, which Euler's theorem turns into a check.
TEST(Gradient, IsThereBesideEveryValue) {
  Random random(11);
  for (int n = 0; n < cases(500); ++n) {
    const Problem problem = draw_hostile(random);
    if (problem.kind == Kind::range || problem.num[0] == 0 || problem.den[0] == 0) continue;
    Doubles d_num(problem.num.size());
    Doubles d_den(problem.den.size());
    const Time time = problem.kind == Kind::discrete_norm ? Time::discrete : Time::continuous;
    const Result result = problem.kind == Kind::line
                              ? integrate_gradient(problem.num, problem.den, d_num, d_den)
                              : h2_norm_gradient(problem.num, problem.den, d_num, d_den, time);
    if (result.status != Status::ok) continue;
    EXPECT_THAT(d_den, ::testing::Each(::testing::Not(::testing::IsNan()))) << problem;
    long double sum = 0;
    long double size = 0;
    for (std::size_t k = 0; k < d_num.size(); ++k) {
      const long double term = static_cast<long double>(problem.num[k]) * d_num[k];
      sum += term;
      size += std::abs(term) + std::abs(problem.num[k]) * 0x1p-1022L;
    }
    EXPECT_TRUE(std::isinf(size) || std::abs(sum - result.value) <= 1e-9 * size) << problem;
  }
}

TEST_P(Norms, GradientAgreesWithExactDifferences) {
  for (const int order : {1, 2, 5}) {
    const Batch batch = draw_systems(order, GetParam() == Time::discrete, cases(4), 8);
    for (std::size_t row = 0; row < batch.size(); ++row) {
      const auto num = batch.num(row).subspan(GetParam() == Time::discrete ? 0 : 1);
      Doubles d_num(num.size());
      Doubles d_den(batch.den_size);
      ASSERT_EQ(h2_norm_gradient(num, batch.den(row), d_num, d_den, GetParam()).status, Status::ok);
      expect_gradient(num, batch.den(row), d_num, d_den,
                      [](const auto& n, const auto& d) { return lyapunov(n, d, GetParam()); });
    }
  }
}

TEST(Gradient, IsNanWhereThereIsNone) {
  Doubles d_num(2);
  Doubles d_den(4);
  integrate_gradient({0, 0}, {0, 1, 0, 1}, d_num, d_den);
  EXPECT_TRUE(std::isnan(d_num[0]) && std::isnan(d_den[0]));
  EXPECT_NEAR(d_num[1], std::numbers::pi, 1e-14);
  EXPECT_EQ(d_den[1], 0);
  EXPECT_EQ(h2_norm_gradient({0, 1}, {0, 0, 1, -1}, d_num, d_den).status, Status::divergent);
  EXPECT_TRUE(std::isnan(d_num[1]));
  EXPECT_THROW(integrate_gradient({1}, {1, 0, 1}, d_num, d_den), std::invalid_argument);
}

}  // namespace
}  // namespace landen::testing
