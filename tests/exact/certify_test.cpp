#include "exact/integrals/attempt.hpp"
#include "exact/integrals/decimal.hpp"
#include "tests/exact/digits.hpp"
#include "tests/support/ranges.hpp"

namespace landen::testing {
namespace {

using exact::integrate;
using flint::Integer;

exact::Balls balls(std::span<const double> values, std::size_t size, slong precision) {
  exact::Balls result(size - values.size(), Ball::zero(precision));
  for (const double value : values) result.emplace_back(Rational::from_double(value), precision);
  return result;
}

// Few bits of precision show a missing rounding error, and few bits of accuracy a wrong truncation.
template <class Enclose>
int count_enclosures(const std::optional<Ball>& truth, Enclose enclose) {
  int finite = 0;
  for (const slong precision : {12, 20, 30, 45, 64, 100, 200}) {
    for (const slong accuracy : {slong{-3}, slong{2}, precision}) {
      exact::Effort work{precision, accuracy, 0, 0, HUGE_VAL};
      const Ball found = enclose(work);
      if (!found.is_finite()) continue;
      ++finite;
      EXPECT_TRUE(truth && arb_contains(found.get(), truth->get()) != 0)
          << precision << " " << accuracy;
    }
  }
  return finite;
}

TEST(Enclosure, ContainsTheResidueSumAtEveryPrecision) {
  Random random(1);
  for (const Family family : families) {
    for (const int degree : {4, 8, 12, 28}) {
      const Batch batch = draw(family, degree, cases(degree < 20 ? 25 : 3), degree);
      int finite = 0;
      for (std::size_t row = 0; row < batch.size(); ++row) {
        const Doubles num = random.uniforms(degree - 1);
        finite += count_enclosures(
            residue_integral(to_function(num, batch.den(row)), 400), [&](exact::Effort& work) {
              return enclose_on_line(balls(num, degree - 1, work.precision),
                                     balls(batch.den(row), degree + 1, work.precision), work);
            });
      }
      EXPECT_TRUE(finite > 0 || degree > 12);
    }
  }
}

TEST(Enclosure, ContainsTheLogarithmsOnTheHalfLineAtEveryPrecision) {
  Random random(2);
  int finite = 0;
  for (int n = 0; n < cases(150); ++n) {
    const Doubles den = draw_range_case(random).den;
    const Doubles num = random.uniforms(static_cast<int>(den.size()) - 2);
    finite += count_enclosures(
        logarithm_integral(to_function(num, den), 0, HUGE_VAL, 400), [&](exact::Effort& work) {
          return enclose_on_positive_axis(balls(num, num.size(), work.precision),
                                          balls(den, den.size(), work.precision), work);
        });
  }
  EXPECT_GT(finite, cases(150));
}

TEST(Certified, RangesAgreeWithLogarithms) {
  Random random(3);
  const auto spell = [](double x) {
    return std::isinf(x) ? std::to_string(x) : Rational::from_double(x).str();
  };
  for (int n = 0; n < cases(300); ++n) {
    const auto [num, den, from, to] = draw_range_case(random);
    const long digits = random.integer(1, 60);
    const std::optional<Ball> truth = logarithm_integral(to_function(num, den), from, to, 300);
    const exact::Result result = integrate(num, den, {digits, spell(from), spell(to)});
    EXPECT_TRUE(truth ? has_digits(result, *truth, digits)
                      : ::testing::AssertionResult(result.status == Status::divergent))
        << n;
  }
}

TEST(Certified, ThePapersQuarticToManyDigits) {
  const long digits = effort() < 1 ? 5000 : 100'000;
  const Ball truth =
      ((Ball(Integer(37), 4 * digits).sqrt() - 5) * 2 / 111).sqrt() * 2 * Ball::pi(4 * digits);
  EXPECT_TRUE(has_digits(integrate("1/(x^4+6x^3+16x^2+21x+13)", {digits}), truth, digits));
}

TEST(Certified, HardIntegrands) {
  Ball sine = ball(1) / 200;
  arb_sin_pi(sine.get(), sine.get(), 256);
  EXPECT_TRUE(has_digits(integrate("1/((x-1)^200+1)"), pi() / 100 / sine));
  EXPECT_TRUE(has_digits(integrate("1/(x^2+2x+2)^76"),
                         (pi() * Ball(Integer::binomial(150, 75), 256)) << -150));
  EXPECT_TRUE(has_digits(integrate("1/((x-2)^2+1e-80)"), pi() * parse_ball("1e40")));
  EXPECT_TRUE(
      has_digits(integrate("1/((x-2)^2+1e-80)+1/((x+1/3)^2+4e-80)"), pi() * parse_ball("1.5e40")));
  EXPECT_TRUE(
      has_digits(integrate("1/((x^2-2)^2+1e-3000)"), pi() * parse_ball("1e1500") / ball(2).sqrt()));
  EXPECT_TRUE(has_digits(integrate("1/(x^2+1e1000)"), pi() * parse_ball("1e-500")));
  EXPECT_TRUE(
      has_digits(integrate("1/(x^2+1e-9000)+1e9000/(x^2+1e9000)"), pi() * parse_ball("2e4500")));
  EXPECT_TRUE(has_digits(integrate("1/((x-1e5000)^2+1)"), pi()));
  EXPECT_TRUE(
      has_digits(integrate("1/x", {20, "1", "1e100"}), parse_ball("230.2585092994045684017991")));
  EXPECT_TRUE(has_digits(integrate("x^4(1-x)^4/(1+x^2)", {20, "1", "0"}), pi() - ball(22) / 7));
  EXPECT_TRUE(has_digits(integrate("x^2", {20, "0", "pi"}), pi().pow(3) / 3));
  EXPECT_TRUE(has_digits(integrate("1/(1+x^2)", {20, "−∞", "sqrt(3)"}), pi() * 5 / 6));
  EXPECT_TRUE(has_digits(integrate("1/(1+x^2)", {20, "Infinity", "-oo"}), -pi()));
}

TEST(Certified, ZeroIsQuickAndTinyIsNotZero) {
  for (const char* zero :
       {"(x-1)/((x-1)^2+1)^2", "x/(x^4+1)", "1/(x^2+1)-2/(x^2+4)", "1/(x^2+pi^2)-1/(pi*(x^2+1))"}) {
    const exact::Result result = integrate(zero);
    EXPECT_TRUE(result.status == Status::ok && result.value == "0") << zero;
    EXPECT_LT(parse_ball(result.error).exponent(), -1000);
  }
  EXPECT_TRUE(has_digits(integrate("(x-1+1e-5000)/((x-1)^2+1)^2"), pi() * parse_ball("5e-5001")));
  EXPECT_EQ(integrate("1/x", {20, "0", "1-1"}).error, "0");
  // The polynomial part is about 10^30000, and all but cancels.
  EXPECT_TRUE(has_digits(integrate("x^300/(1+1e-100x)", {20, "0", "1"}), ball(1) / 301));
  const Ball beta = 1 / (Ball(Integer::binomial(1000, 500), 256) * 1001);
  EXPECT_TRUE(has_digits(integrate("x^500(1-x)^500/(1+1e-30x^2)", {20, "0", "1"}), beta));
}

TEST(Existence, CommonFactorsCancelFirst) {
  for (const char* expression : {"(x-1)/((x-1)*(x^2+1))", "(x^2-pi^2)/((x-pi)(x+pi)(x^2+1))",
                                 "(x^2-2)/((x-sqrt(2))(x^2+1))/(x+2^0.5)",
                                 "(x^2-2)/((x-sqrt(2))(x^2+1))-(x+sqrt(2)-1)/(x^2+1)",
                                 "((sqrt(2)*sqrt(3)-sqrt(6))x^5+1)/(x^2+1)"}) {
    EXPECT_TRUE(has_digits(integrate(expression), pi())) << expression;
  }
  EXPECT_TRUE(has_digits(integrate("(x^2-2)/(x-sqrt(2))", {20, "0", "2"}), ball(8).sqrt() + 2));
}

TEST(Existence, TheMessageGivesTheReason) {
  for (const auto& [expression, from, to, reason] :
       {std::tuple("x/(1+x^2)", "-inf", "inf", "degree 1 and the denominator 2"),
        {"1/((x-2)^2-1e-80)", "-inf", "inf", "x ≈ 2"},
        {"1/((x^2+1)((x-2)^2-1e-80))", "-inf", "inf", "x ≈ 2"},
        {"1/(3t-1)^2", "-inf", "inf", "t ≈ 0.33333333"},
        {"1/(x-pi)^4", "-inf", "inf", "x ≈ 3.1415927"},
        {"1/(x+sqrt(2))^2", "-inf", "inf", "x ≈ -1.4142136"},
        {"1/(x^3-1e300)", "-inf", "inf", "x ≈ 1e100"},
        {"1/(x^2-1e-300)", "0", "1", "x ≈ 1e-150"},
        {"1/x^2", "-1", "inf", "x ≈ 0"},
        {"1/x^2", "0", "1", "x ≈ 0"},
        {"1/(x^2-2)", "sqrt(2)", "5", "x ≈ 1.4142136"},
        {"1/((x-1)(x-5))", "2", "7", "x ≈ 5"},
        {"1/((x-0.5)(x-pi))", "0", "1", "x ≈ 0.5"},
        {"1/(x^300-2)", "0", "inf", "x ≈ 1.0023132"}}) {
    const exact::Result result = integrate(expression, {.from = from, .to = to});
    EXPECT_EQ(result.status, Status::divergent) << expression;
    EXPECT_THAT(result.message, HasSubstr(reason));
  }
}

TEST(Decimals, AreRoundedAndSpelled) {
  for (const auto& [number, digits, value, error] : {std::tuple("0.99996", 4, "1.000", "1e-3"),
                                                     {"-1234.56", 4, "-1235", "1e0"},
                                                     {"1234.56", 2, "1.2e3", "1e2"},
                                                     {"0.00123", 1, "0.001", "1e-3"},
                                                     {"1e-7", 2, "1.0e-7", "1e-8"},
                                                     {"[1.5 +/- 0.03]", 5, "1.5000", "1e-1"}}) {
    const exact::Decimal decimal = exact::to_decimal(parse_ball(number), digits);
    EXPECT_EQ(decimal.value, value);
    EXPECT_EQ(decimal.error, error);
  }
}

TEST(CertifiedNorm, AgreesWithLyapunovsEquation) {
  for (const Time time : {Time::continuous, Time::discrete}) {
    for (int order = 1; order <= 7; ++order) {
      const Batch batch = draw_systems(order, time == Time::discrete, cases(3), order);
      for (std::size_t row = 0; row < batch.size(); ++row) {
        const auto spell = [](std::span<const double> f) {
          std::string text = std::string(f.size(), '(') + "0";
          for (const double c : f) text += "*q+" + Rational::from_double(c).str() + ")";
          return text;
        };
        const Rational square = lyapunov_squared_norm(
            exactly(batch.num(row)), exactly(batch.den(row)), time == Time::discrete);
        EXPECT_TRUE(has_digits(
            exact::h2_norm(spell(batch.num(row)) + "/" + spell(batch.den(row)), time, {50}),
            Ball(square, 300).sqrt(), 50));
      }
    }
  }
  EXPECT_TRUE(
      has_digits(exact::h2_norm("(s-1)/((s-1)(s^2+sqrt(2)s+1))"), (1 / ball(8).sqrt()).sqrt()));
}

TEST(CertifiedNorm, SaysWhyThereIsNone) {
  for (const auto& [system, reason] : {std::pair("1/(1-s)", "1 pole in the right half-plane"),
                                       {"1/(s^4+s^3+2s^2+2s+3)", "2 poles in the right"},
                                       {"(s-1)/(s+1)", "feedthrough"},
                                       {"s^2/(s+1)", "improper"},
                                       {"1/s", "s ≈ 0"},
                                       {"1/((s+1)(s^2+2))", "s ≈ ±1.4142136i"},
                                       {"1/(z-2)", "1 pole outside"},
                                       {"1/(z+1)", "z = -1"},
                                       {"1/(z-1)", "z ≈ 1"},
                                       {"1/(z^2+1)", "±1.5708"},
                                       {"z", "improper"}}) {
    const bool discrete = std::string_view(system).find('z') != std::string_view::npos;
    const exact::Result result =
        exact::h2_norm(system, discrete ? Time::discrete : Time::continuous);
    EXPECT_EQ(result.status, Status::divergent) << system;
    EXPECT_THAT(result.message, HasSubstr(reason));
  }
}

}  // namespace
}  // namespace landen::testing
