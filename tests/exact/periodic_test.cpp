// Functions that are rational in cos, sin, tan and exp(i…), and the constants that those make.
#include <fmt/format.h>

#include "tests/exact/waves.hpp"

namespace landen::testing {
namespace {

using exact::integrate_complex;

Complex cosine(const Complex& x) { return x.apply(acb_cos); }
Complex sine(const Complex& x) { return x.apply(acb_sin); }

// The poles are often just beside the path, and the limits often where the tangent is infinite.
TEST(Periodic, AgreesWithQuadrature) {
  Random random(1);
  for (int trial = 0; trial < cases(80); ++trial) {
    const double k = draw_short(random, 0.3, 2) * (random.integer(0, 1) * 2 - 1);
    const double phase = trial % 3 == 0 ? 0 : draw_short(random, -3, 3);
    const double gap = std::exp2(-random.integer(0, trial % 4 == 0 ? 24 : 3));
    const int harmonics[] = {random.integer(-3, 3), random.integer(1, 3), random.integer(1, 2)};
    const Meromorphic f = [&](const Complex& x) {
      const Complex angle = x * ball(k);
      return ((angle * ball(harmonics[0])).times_i().apply(acb_exp) +
              sine(angle / ball(2) + ball(1))) /
             (ball(1 + gap) + cosine(angle * ball(harmonics[1]) + ball(phase))) /
             (ball(3) - sine(angle * ball(harmonics[2])));
    };
    std::string texts[2];
    std::vector<Complex> ends;
    for (std::string& text : texts) {
      const double place =
          random.integer(0, 1) == 0 ? 2 * random.integer(-3, 2) + 1 : draw_short(random, -9, 9);
      const bool is_turn = place == std::round(place);
      text = fmt::format("{}{}", place, is_turn ? "*pi/k" : "");
      ends.emplace_back(is_turn ? pi() * ball(place) / ball(k) : ball(place));
    }
    if (texts[0] == texts[1]) continue;
    const std::string text = fmt::format(
        "(exp(({})*i*k*x)+sin(k*x/2+1))/(1+{}+cos({}k*x+({})))/(3-sin({}k*x))", harmonics[0],
        Rational::from_double(gap).str(), harmonics[1], phase, harmonics[2]);
    SCOPED_TRACE(fmt::format("{} from {} to {} for k = {}", text, texts[0], texts[1], k));
    const exact::ComplexResult result = integrate_complex(
        text, {.from = texts[0], .to = texts[1], .parameters = {{"k", fmt::format("{}", k)}}});
    const Complex truth = quadrature(f, ends);
    if (acb_contains_zero(truth.get()) != 0) {
      EXPECT_EQ(result.value, "0");
    } else {
      EXPECT_TRUE(has_parts(result, truth));
    }
  }
}

TEST(Periodic, GivesClosedForms) {
  const Ball root_two = ball(2).sqrt();
  for (const auto& [text, from, to, truth] :
       {std::tuple("cos(t)^2/(13+5sin(t))", "0", "2pi", pi() * 2 / 25),
        {"1/(1+sin(x)^2)", "0", "1e30*pi", pi() * parse_ball("1e30") / root_two},
        {"1/(1+cos(x))", "0", "pi/2", ball(1)},
        {"1/(1-cos(x))", "pi/2", "3pi/2", ball(2)},
        {"1/(1+cos(x))", "-3", "3", apply(arb_tan, ball(1.5)) * 2},
        {"sec(x)^2", "0", "pi/3", ball(3).sqrt()},
        {"\\csc^2 x+\\cot x", "pi/4", "pi/2", 1 + apply(arb_log, root_two)},
        {"tan(x)", "1", "0", apply(arb_log, cos_of(1))},
        {"1/abs(1-0.5exp(-2i*pi*f))^2", "-1/2", "1/2", ball(4) / 3},
        {"1/(2+cos(sqrt(2)x)+0*cos(sqrt(8)x))", "0", "sqrt(2)pi", pi() * root_two / ball(3).sqrt()},
        {"1/(2+cos(0*x))", "0", "30", ball(10)},
        {"1/(1+1e-40-cos(x))", "-pi", "pi", pi() * root_two * parse_ball("1e20")}}) {
    EXPECT_TRUE(has_digits(exact::integrate(text, {.from = from, .to = to}), truth)) << text;
  }
}

TEST(Periodic, APoleThatCancelsIsNoPole) {
  for (const auto& [text, truth] : {std::pair("sin(5x)^2/sin(x)^2", pi() * 10),
                                    {"sin(5(x-0.3))^2/sin(x-0.3)^2", pi() * 10},
                                    {"sin(7x/2)/sin(x/2)", pi() * 2},
                                    {"tan(x)sin(2x)", pi() * 2},
                                    {"(cos(2x)-cos(2))/(cos(x)-cos(1))", pi() * 4 * cos_of(1)},
                                    {"sin((x-1)/2)sin((x+1)/2)/(cos(x)-cos(1))", -pi()}}) {
    EXPECT_TRUE(has_digits(exact::integrate(text, {.from = "0", .to = "2pi"}), truth)) << text;
  }
}

TEST(Periodic, KnowsZeros) {
  for (const auto& [from, to] :
       {std::pair("-1", "1"), {"-7", "7"}, {"0", "2pi"}, {"1", "2pi-1"}, {"1", "4pi-1"}}) {
    const exact::Result zero = exact::integrate("sin(x)/(2+cos(x))", {.from = from, .to = to});
    EXPECT_EQ(zero.value, "0") << from;
    EXPECT_LT((parse_ball(zero.error) - parse_ball("1e-600")).sign(), 0);
  }
  // The whole period and the rest cancel.
  EXPECT_TRUE(has_digits(
      exact::integrate("1/(2+cos(x))+1e30sin(x)/(2+cos(x))", {.from = "-2pi/3", .to = "8pi/3"}),
      pi() * 3 / ball(3).sqrt()));
}

TEST(Periodic, NamesAPoleInTheUsersVariable) {
  for (const auto& [text, from, to, place] :
       {std::tuple("1/(1+2cos(x))", "0", "pi", "x ≈ 2.0943951"),
        {"1/(1+cos(w))", "0", "4", "w ≈ 3.1415927"},
        {"1/(1+cos(x))", "100", "200", "x ≈ 103.67256"},
        {"tan(-pi*x)", "3", "2.2", "x ≈ 2.5"},
        {"1/sin(x)", "0", "1", "x ≈ 0"},
        {"1/(1+cos(x))", "9pi", "1", "x ≈ 28.274334"},
        {"1/(cos(x)-cos(2))", "1", "2", "x ≈ 2"},
        {"1/sin(x-1)^2", "0", "2", "x ≈ 1"},
        {"1/(2+cos(x))", "0", "inf", "does not fall"}}) {
    const exact::Result result = exact::integrate(text, {.from = from, .to = to});
    EXPECT_EQ(result.status, Status::divergent) << text;
    EXPECT_THAT(result.message, HasSubstr(place)) << text;
  }
  EXPECT_THAT(exact::principal_value("tan(x)", {.from = "0", .to = "5pi/2"}).message,
              HasSubstr("x ≈ 7.8539816; it is at a limit"));
}

TEST(Periodic, GivesPrincipalValues) {
  const auto principal = [](const char* text, const char* from, const char* to) {
    return exact::principal_value(text, {.from = from, .to = to});
  };
  // Glauert's integral.
  EXPECT_TRUE(
      has_parts(principal("cos(3x)/(cos(x)-cos(1))", "0", "pi"), pi() * sin_of(3) / sin_of(1), 0));
  for (const double to : {4.0, 40.0})
    EXPECT_TRUE(has_parts(principal("tan(x/2)", "1", to == 4 ? "4" : "40"),
                          apply(arb_log, (cos_of(0.5) / cos_of(to / 2)).abs()) * 2, 0));
  // Its sides cancel at one rate in x, though not in the tangent.
  EXPECT_TRUE(has_parts(principal("cos(x-1)/sin(x-1)^3", "0", "3"),
                        (1 / sin_of(1).pow(2) - 1 / sin_of(2).pow(2)) / 2, 0));
  for (const auto& [text, from, to, reason] :
       {std::tuple("cos(x)/sin(x-1)^3", "0", "3", "order 2"),
        {"1/(1+cos(x))", "0", "7", "x ≈ 3.1415927 has order 2"},
        {"1/sin(x)", "0", "2pi", "at a limit"},
        {"tan(x/2)", "-pi", "3pi", "at a limit"},
        {"1/sin(x)", "1", "3pi", "at a limit"}}) {
    const exact::ComplexResult result = principal(text, from, to);
    EXPECT_EQ(result.status, Status::divergent) << text;
    EXPECT_THAT(result.message, HasSubstr(reason)) << text;
  }
}

TEST(Periodic, RefusesByName) {
  for (const auto& [text, reason] :
       {std::pair("1/(3+cos(x)+cos(sqrt(2)x))", "1 and 1.4142136 are unrelated"),
        {"1/(3+cos(x)+cos(1.00001x))", "unrelated"},
        {"1/(2+cos(x^2))", "cos is not rational"},
        {"1/(2+exp(x))", "only of i*k*x + c"},
        {"1/(2+sin(cos(x)))", "sin is not rational"},
        {"x/(2+cos(x))", "stands in them alone"},
        {"1/sqrt(2+cos(x))", "only of a constant"},
        {"1/(cos(x)^2+sin(x)^2-1)", "division by zero"}}) {
    EXPECT_THAT(refusal([text = text] { exact::integrate(text, {.from = "0", .to = "1"}); }),
                HasSubstr(reason))
        << text;
  }
}

TEST(Periodic, APositivePowerNeedsNoCommonFrequency) {
  // The integrand is cos(πx)/2 + (cos((π + 2)x) + cos((π - 2)x))/4.
  const Ball truth = sin_of(2) * (1 / (pi() - 2) - 1 / (pi() + 2)) / 4;
  EXPECT_TRUE(has_digits(
      exact::integrate("cos(x)^n*cos(pi*x)", {.from = "0", .to = "1", .parameters = {{"n", "2"}}}),
      truth));
}

TEST(WavesOfConstants, StandAnywhere) {
  EXPECT_TRUE(has_digits(
      exact::integrate("1/(x^2+2x*cos(a)+1)", {.from = "0", .parameters = {{"a", "0.5"}}}),
      ball(0.5) / sin_of(0.5)));
  EXPECT_TRUE(has_digits(
      exact::integrate("1/(x+c)",
                       {.from = "0", .to = "exp(3)-1", .parameters = {{"c", "tan(pi/4)"}}}),
      ball(3)));
  EXPECT_TRUE(has_digits(exact::integrate("1/(x^2+exp(2))"), pi() / exp_of(1)));
  EXPECT_TRUE(has_digits(exact::integrate("exp(-1e9)/(x^2+1)"), pi() * exp_of(-1e9)));
  EXPECT_TRUE(has_digits(exact::integrate("1/(x^2+cos(1+2i)*cos(1-2i))"),
                         pi() / ((cos_of(2) + (exp_of(4) + exp_of(-4)) / 2) / 2).sqrt()));
  // The resonator's squared norm is (1 + r²)/((1 - r²)(1 - 2r² cos 2a + r⁴)).
  const Ball square = ball(0.75 * 0.75);
  EXPECT_TRUE(has_digits(
      exact::h2_norm("z^2/(z^2-1.5cos(0.25)z+0.75^2)", Time::discrete),
      ((1 + square) / (1 - square) / (1 - square * 2 * cos_of(0.5) + square * square)).sqrt()));
}

TEST(WavesOfConstants, AreRightAtEveryMultipleOfATurn) {
  for (int step = -70; step <= 70; step += 3) {
    const Ball angle = pi() * step / (step % 2 == 0 ? 24 : 14);
    const std::string text = fmt::format("(2+cos({0})+3sin({0}+1))/(x^2+1)",
                                         fmt::format("({})*pi/{}", step, step % 2 == 0 ? 24 : 14));
    EXPECT_TRUE(has_digits(exact::integrate(text),
                           pi() * (2 + apply(arb_cos, angle) + apply(arb_sin, angle + 1) * 3)))
        << text;
  }
}

TEST(WavesOfConstants, ShowTheirIdentities) {
  for (const char* zero : {"cos(1)^2+sin(1)^2-1", "2cos(pi/3)-1", "cos(1)^2*2-1-cos(2)",
                           "exp(1)^2-exp(2)", "sin(1+pi/2)-cos(1)"})
    EXPECT_EQ(exact::integrate(fmt::format("1/(x^2+({}))", zero)).status, Status::divergent)
        << zero;
  // This one is hidden, so there is no verdict.
  EXPECT_EQ(exact::integrate("1/(x^2+cos(1+sqrt(2))-cos(1)cos(sqrt(2))+sin(1)sin(sqrt(2)))").status,
            Status::inaccurate);
}

}  // namespace
}  // namespace landen::testing
