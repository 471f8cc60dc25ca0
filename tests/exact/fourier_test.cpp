// Rational functions times cos, sin and exp(i…).
#include <fmt/format.h>

#include "tests/exact/waves.hpp"

namespace landen::testing {
namespace {

using exact::integrate_complex;

std::string spell(const IntegerPoly& f) {
  std::string text = "(0";
  for (slong power = 0; power <= f.degree(); ++power)
    text += fmt::format("+({})*x^{}", f.coefficient(power).str(), power);
  return text + ")";
}

TEST(Fourier, AgreesWithResidues) {
  Random random(1);
  for (int trial = 0; trial < cases(96); ++trial) {
    const int degree = trial % 4 == 3 ? 4 * random.integer(1, 3) : 2 * random.integer(1, 6);
    const Batch batch = draw(families[trial % std::size(families)], degree, 1, trial);
    const Function f = to_function(random.uniforms(degree), batch.den(0));
    const Rational k = Rational::from_double(random.log_uniform(1e-3, trial % 3 == 0 ? 1e6 : 30));
    if (!residue_integral(to_function({1}, batch.den(0)), 8)) continue;
    const auto [real, imag] = fourier_integral(f, k, 1024);
    const std::string ratio = spell(f.num) + "/" + spell(f.den);
    const exact::Options options{.parameters = {{"k", k.str()}}};
    SCOPED_TRACE(ratio + " for k = " + k.str());
    EXPECT_TRUE(has_parts(integrate_complex("exp(-i*k*x)*" + ratio, options), real, -imag));
    EXPECT_TRUE(has_digits(exact::integrate("sin(k*x+2)*" + ratio, options),
                           imag * cos_of(2) + real * sin_of(2)));
  }
}

// The poles are often just beside the path, and their real parts often at a limit, where the
// exponential integral has its cut.
TEST(Fourier, AgreesWithQuadratureOnAnyRange) {
  Random random(2);
  for (int trial = 0; trial < cases(120); ++trial) {
    const double from = draw_short(random, -4, 4);
    const double to = from + (trial % 2 == 0 ? 1 : -1) * draw_short(random, 0.1, 6);
    const double k = trial % 9 == 0 ? 0
                                    : draw_short(random, 0.1, trial % 5 == 0 ? 40 : 4) *
                                          (random.integer(0, 1) * 2 - 1);
    const double middle = trial % 3 == 0 ? from : draw_short(random, -5, 5);
    const double width = std::exp2(-random.integer(-1, trial % 4 == 0 ? 20 : 2));
    const double real_pole = std::min(from, to) - std::exp2(-random.integer(-2, 12));
    const int order = random.integer(1, 3);
    const int top = random.integer(0, trial % 3 == 1 ? 14 : 3);
    const Meromorphic f = [&](const Complex& x) {
      Complex value =
          (x * ball(k) + ball(1)).times_i().apply(acb_exp) / (x * x * x + x + ball(2000));
      for (int n = 0; n < order; ++n)
        value = value / ((x - ball(middle)) * (x - ball(middle)) + ball(width * width));
      for (int n = 0; n < top; ++n) value = value * (x - Complex(1, 2));
      return trial % 2 == 0 ? value : value / (x - ball(real_pole)) / (x - ball(real_pole));
    };
    const auto exactly = [](double x) { return Rational::from_double(x).str(); };
    const std::string text =
        fmt::format("exp(i*(({})*x+1))*(x-1-2i)^{}/(x^3+x+2000)/((x-({}))^2+({})^2)^{}/(x-({}))^{}",
                    k, top, middle, exactly(width), order, exactly(real_pole), 2 * (trial % 2));
    SCOPED_TRACE(fmt::format("{} from {} to {}", text, from, to));
    EXPECT_TRUE(has_parts(integrate_complex(text, {.from = exactly(from), .to = exactly(to)}),
                          quadrature(f, {ball(from), ball(to)})));
  }
}

// Beyond the poles, the path turns to where the wave dies away.
TEST(Fourier, AgreesWithQuadratureOnHalfLines) {
  Random random(3);
  for (int trial = 0; trial < cases(40); ++trial) {
    const double from = draw_short(random, -3, 3);
    const int side = trial % 2 * 2 - 1;
    const double k = draw_short(random, 1, 9) * (random.integer(0, 1) * 2 - 1);
    const double middle = trial % 3 == 0 ? from : draw_short(random, -3, 3);
    const double height = draw_short(random, 0.02, 2) * (random.integer(0, 1) * 2 - 1);
    const int order = random.integer(1, 3);
    const Meromorphic f = [&](const Complex& x) {
      Complex value = (x * ball(k)).times_i().apply(acb_exp);
      for (int n = 0; n < order; ++n) value = value / (x - Complex(ball(middle), ball(height)));
      return value;
    };
    const Complex truth =
        quadrature(f, {ball(from), ball(5 * side), {ball(5 * side), ball(100 / k)}});
    const std::string text =
        fmt::format("exp(({})*i*x)/(x-({})-({})*i)^{}", k, middle, height, order);
    const std::string ends[] = {fmt::format("{}", from), side > 0 ? "inf" : "-inf"};
    EXPECT_TRUE(has_parts(integrate_complex(text, {.from = ends[0], .to = ends[1]}), truth))
        << text << " from " << from;
    EXPECT_TRUE(has_parts(integrate_complex(text, {.from = ends[1], .to = ends[0]}), -truth))
        << text << " to " << from;
  }
}

// A principal value is the mean of the paths above and below the poles, and so is the integral
// across poles that cancel.
TEST(Fourier, GivesPrincipalValues) {
  const auto around = [](const Meromorphic& f, double from, double to) {
    const auto by = [&](double height) {
      return quadrature(f, {ball(from), {ball((from + to) / 2), ball(height)}, ball(to)});
    };
    return (by(0.5) + by(-0.5)) / Complex(2);
  };
  const auto cosine = [](const Complex& x) { return x.apply(acb_cos); };
  const auto expect = [](const char* text, const exact::Options& range, const Complex& truth) {
    EXPECT_TRUE(has_parts(exact::principal_value(text, range), truth)) << text;
  };
  expect("cos(3x)/(x-1)", {.from = "0", .to = "4"},
         around([&](const Complex& x) { return cosine(x * ball(3)) / (x - ball(1)); }, 0, 4));
  expect("exp(-2i*x)/(x^3-3x+1)", {.from = "3", .to = "-1"},
         around(
             [](const Complex& x) {
               return (x * ball(-2)).times_i().apply(acb_exp) / (x * x * x - x * ball(3) + ball(1));
             },
             3, -1));
  expect("cos(x)/x^3", {.from = "-1", .to = "2"},
         around([&](const Complex& x) { return cosine(x) / (x * x * x); }, -1, 2));
  expect("cos(2x)/(x^2-2.25)", {}, -pi() * sin_of(3) / ball(1.5));
  expect("cos(2x)/(x^2-2.25)", {.from = "0"}, -pi() * sin_of(3) / 3);
  expect("exp(i*x)/x", {}, {0, pi()});
  expect("(1+cos(x))/(x-1)", {}, -pi() * sin_of(1));
  for (const auto& [text, from, reason] : {std::tuple("cos(x)/x", "0", "at a limit"),
                                           {"cos(x)/(x^2-2)", "sqrt(2)", "at a limit"},
                                           {"cos(x)/(x-1)^2", "0", "order 2"},
                                           {"cos(x)/(x-1)^3", "0", "order 2"},
                                           {"cos(x)/(x^2-2)^2", "0", "order 2"}}) {
    const exact::ComplexResult result = exact::principal_value(text, {.from = from});
    EXPECT_EQ(result.status, Status::divergent) << text;
    EXPECT_THAT(result.message, HasSubstr(reason));
  }
}

TEST(Fourier, PolesMayCancelAtALimitOrInsideAFiniteRange) {
  const Ball si = apply(arb_hypgeom_si, ball(6));
  for (const auto& [text, from, to, truth] :
       {std::tuple("sin(2x)/x", "0", "3", si),
        {"sin(2x-2)/(x-1)", "4", "1", -si},
        {"sin(x)/x", "-6", "inf", si + pi() / 2},
        {"sin(x)^2/x^2", "0", "3", si - sin_of(3) * sin_of(3) / 3},
        {"sin(x)^3/x^3", "-inf", "0", pi() * 3 / 8},
        {"(cos(x)-cos(2x))/x", "0", "inf", apply(arb_log, ball(2))},
        {"sin(x)^3/x^2", "0", "inf", apply(arb_log, ball(3)) * 3 / 4},
        {"sin(x-w)^2/(x-w)^2", "w", "inf", pi() / 2}}) {
    EXPECT_TRUE(
        has_digits(exact::integrate(std::string(text) + "+0w",
                                    {.from = from, .to = to, .parameters = {{"w", "sqrt(2)"}}}),
                   truth))
        << text;
  }
}

TEST(Fourier, TakesPolynomialsInWavesOfAnyFrequencies) {
  EXPECT_TRUE(
      has_digits(exact::integrate("x^2sin(x)", {.from = "0", .to = "pi"}), pi() * pi() - 4));
  EXPECT_TRUE(
      has_digits(exact::integrate("cos(1e15x)+cos(sqrt(2)x)", {.from = "0", .to = "1"}),
                 sin_of(1e15) / ball(1e15) + apply(arb_sin, ball(2).sqrt()) / ball(2).sqrt()));
  EXPECT_EQ(exact::integrate("cos(x)cos(2x)", {.from = "0", .to = "2pi"}).value, "0");
  EXPECT_EQ(exact::integrate("cos(x)/x", {.from = "0", .to = "0"}).error, "0");
}

// In the first two, the leading term of the expansion is right to far more digits than are asked.
TEST(Fourier, TakesAnyDistanceFromThePoles) {
  EXPECT_TRUE(
      has_digits(exact::integrate("cos(x)/(1+1e-80x^2)", {.from = "0", .to = "1"}), sin_of(1)));
  EXPECT_TRUE(
      has_digits(exact::integrate("sin(1e39x)/(x^2+1)", {.from = "0"}), parse_ball("1e-39")));
  // Here the power series is about to give way to the asymptotic one.
  for (const int k : {85, 100, 110}) {
    const Meromorphic f = [&](const Complex& x) {
      return (x * ball(k)).apply(acb_cos) / (x * x + ball(1));
    };
    const exact::Options options{30, "0", "1/64", {{"k", std::to_string(k)}}};
    EXPECT_TRUE(has_digits(exact::integrate("cos(k*x)/(x^2+1)", options),
                           quadrature(f, {ball(0), ball(1) / 64}).real(), 30));
  }
}

TEST(Fourier, GivesClosedForms) {
  for (const auto& [text, truth] :
       {std::pair("cos(3x)/(x^2+4)", pi() / 2 * exp_of(-6)),
        {"x*sin(x)/(x^2+1)", pi() * exp_of(-1)},
        {"sin(x)^2/(x^2+1)", pi() / 2 * (1 - exp_of(-2))},
        {"cos(x)cos(2x)/(x^2+1)", pi() / 2 * (exp_of(-1) + exp_of(-3))},
        {"cos(pi*x)/(x^2+2)", pi() / ball(2).sqrt() * apply(arb_exp, -pi() * ball(2).sqrt())},
        {"cos(x+pi/4)cos(x+1)/(x^2+1)",
         pi() / 2 * (exp_of(-2) * apply(arb_cos, pi() / 4 + 1) + apply(arb_cos, pi() / 4 - 1))},
        {"e^(2j*x)/(x^2+1)", pi() * exp_of(-2)},
        {"exp(-3)/exp(i*x)^2/(x^2+1)", pi() * exp_of(-5)},
        {"abs(1+exp(i*x))^2/(x^2+1)", pi() * 2 * (1 + exp_of(-1))},
        {"im(exp(i*x)/(x-i))", pi() * 2 * exp_of(-1)},
        {"(1-cos(1e-30x))/(x^2+1)", -pi() * apply(arb_expm1, -parse_ball("1e-30"))},
        {"cos(1e11x)/(x^2+1)", pi() * exp_of(-1e11)},
        {"cos(5x)/((x-1e9)^2+1)", pi() * exp_of(-5) * cos_of(5e9)},
        {"cos(x)/((x^2+1)(x^2+1e18))", pi() * exp_of(-1) / (ball(1e18) - 1)},
        {"cos(x)/(x^2+exp(2))", pi() * apply(arb_exp, -1 - exp_of(1))},
        {"cos(x*cos(1))/(x^2+1)/cos(2)", pi() * apply(arb_exp, -cos_of(1)) / cos_of(2)},
        {"cos(x)/(x^2+1e-600)", pi() * parse_ball("1e300")},
        {"(cos(1e6x)+sin(x))/(x^2+1)", pi() * exp_of(-1e6)}}) {
    EXPECT_TRUE(has_digits(exact::integrate(text), truth)) << text;
  }
  const Ball size = pi() * 10 * apply(arb_exp, ball(-2) / 10);
  EXPECT_TRUE(has_parts(integrate_complex("exp(-2i*x)/((x-1)^2+0.01)"), size * cos_of(2),
                        -size * sin_of(2)));
  // The conjugate of the lower pole is nearer than the only upper one.
  EXPECT_TRUE(
      has_digits(exact::integrate("re(exp(500i*x)/((x+i)(x-5i)))"), pi() / 3 * exp_of(-2500)));
  const Ball many = Ball::pi(12000) * apply(arb_exp, Ball(Rational(-2), 12000));
  EXPECT_TRUE(has_digits(exact::integrate("cos(2x)/(x^2+1)", {3000}), many, 3000));
}

TEST(Fourier, TakesHalfTheLineForAnEvenIntegrand) {
  const Ball half = pi() / 4 * 1001 * exp_of(-1000);
  for (const auto& [from, to, sign] :
       {std::tuple("0", "inf", 1), {"-inf", "0", 1}, {"inf", "0", -1}, {"inf", "-inf", -2}}) {
    EXPECT_TRUE(has_digits(exact::integrate("cos(1000x)/(x^2+1)^2", {.from = from, .to = to}),
                           half * sign));
  }
  EXPECT_TRUE(has_digits(exact::integrate("sin(x)/x", {.from = "0"}), pi() / 2));
  EXPECT_TRUE(has_digits(exact::integrate("(cos(x)^2+sin(x)^2)x", {.from = "1", .to = "3"}), 4));
}

TEST(Fourier, KnowsZeros) {
  const exact::Result odd = exact::integrate("sin(3x)/(x^4+1)");
  EXPECT_EQ(odd.value + " " + odd.error, "0 0");
  const exact::ComplexResult causal = integrate_complex("exp(i*x)/(x+1+i)^2");
  EXPECT_EQ(causal.value + " " + causal.imag, "0 0");
  EXPECT_LT((parse_ball(causal.error) - parse_ball("1e-600")).sign(), 0);
}

TEST(Fourier, IntegratesAcrossPolesThatCancel) {
  for (const auto& [text, truth] :
       {std::pair("sin(x)/x", pi()),
        {"sin(-7x)/(2x)", -pi() / 2},
        {"(1-cos(3x))/x^2", pi() * 3},
        {"(sin(x)/x)^4", pi() * 2 / 3},
        {"(sin(x)-x*cos(x))^2/x^6", pi() * 2 / 15},
        {"sin(x)sin(x/3)sin(x/5)*15/x^3", pi()},
        {"sin(x)/(x(x^2+1))", pi() * (1 - exp_of(-1))},
        {"(x-sin(x))/(x^3(x^2+1))", pi() * (ball(0.5) - exp_of(-1))},
        {"sin(pi*x)/(x(1-x^2))", pi() * 2},
        {"cos(x)/(pi^2-4x^2)", ball(0.5)},
        {"(2cos(x)-1)/(9x^2-pi^2)", -1 / ball(3).sqrt()},
        {"(cos(x)-cos(1))/(x^2-1)", -pi() * sin_of(1)},
        {"sin(x-sqrt(2))/(sqrt(2)x-2)", pi() / ball(2).sqrt()},
        {"sin(x-1)sin(x-2)/((x-1)(x-2))", pi() * sin_of(1)},
        {"(x^2-2)cos(x)/((x-sqrt(2))(x^2+1))", pi() * ball(2).sqrt() * exp_of(-1)}}) {
    EXPECT_TRUE(has_digits(exact::integrate(text), truth)) << text;
  }
  EXPECT_TRUE(
      has_parts(integrate_complex("(exp(i*x)-1)/(x(x-i))"), pi() * 2 * (exp_of(-1) - 1), 0));
  // These cancel too, but by identities that the algebra does not have.
  for (const char* text :
       {"sin(pi*x/sqrt(2))/(x^2-2)",
        "cos(x-sqrt(2))/(x-sqrt(2))-2sqrt(2)/(x^2-2)-cos(x+sqrt(2))/(x+sqrt(2))"})
    EXPECT_THAT(refusal([&] { exact::integrate(text); }), HasSubstr("may cancel")) << text;
}

TEST(Fourier, SaysWhyThereIsNoIntegral) {
  for (const auto& [text, reason] : {std::pair("cos(x)/(x^2-1)", "pole at x ≈ "),
                                     {"cos(1e9x)/(x^3-2)", "pole at x ≈ 1.259921"},
                                     {"sin(x)/x^2", "pole at x ≈ 0"},
                                     {"exp(i*x)/x", "pole at x ≈ 0"},
                                     {"sin(x+1e-200)/x", "pole at x ≈ 0"},
                                     {"sin(x)/(x(x-3))", "pole at x ≈ 3"},
                                     {"sin(x)", "does not fall to zero"},
                                     {"x^2cos(x)/(x^2+1)", "does not fall to zero"},
                                     {"x*sin(x)^2/(x^2+1)", "no faster than 1/x"}}) {
    const exact::ComplexResult result = integrate_complex(text);
    EXPECT_EQ(result.status, Status::divergent) << text;
    EXPECT_THAT(result.message, HasSubstr(reason));
  }
  EXPECT_THAT(exact::integrate("cos(x)/(x^2-4)", {.from = "0"}).message, HasSubstr("x ≈ 2"));
}

TEST(Fourier, RefusesByName) {
  for (const auto& [text, reason] : {std::pair("cos(x^2)/(x^2+1)", "cos is not rational"),
                                     {"sin(1/x)/(x^2+1)", "sin is not rational"},
                                     {"sin(cos(x))/(x^2+1)", "sin is not rational"},
                                     {"cos(i*x)/(x^2+1)", "with k real"},
                                     {"exp(-x)/(x^2+1)", "only of i*k*x + c"},
                                     {"1/((2+cos(x))(x^2+1))", "in a denominator"},
                                     {"abs(sin(x))/(x^2+1)", "in abs"},
                                     {"cos(x)^0.5/(x^2+1)", "integer exponent"},
                                     {"cos(1e30x)/(x^2+4)", "below the limit of 2^-3e+12"},
                                     {"exp(1e13+i*x)/(x^2+4)", "real exponent"},
                                     {"cos(x)/(x^1000+1)", "degree of 1000"},
                                     {"cos(x)^5000/(x^2+1)", "limit"},
                                     {"exp(i*x)/(x^2+x+1)", "integrate_complex"}}) {
    EXPECT_THAT(refusal([text = text] { exact::integrate(text); }), HasSubstr(reason)) << text;
  }
  const auto refusal_with = [](const char* text, const exact::Options& options) {
    return refusal([&] { exact::integrate(text, options); });
  };
  EXPECT_THAT(refusal_with("cos(x)/(x^2+1)", {10'000'000}), HasSubstr("digits"));
}

// The real part is π/(2ae^3a), and the imaginary one -1/(9a³) to 23 digits.
TEST(Fourier, OnePartMayBeBelowTheLimit) {
  const exact::ComplexResult result = integrate_complex("i*cos(3x)/(x+1e12i)/1e12", {.from = "0"});
  EXPECT_TRUE(has_parts(result, 0, -1 / (parse_ball("1e36") * 9)));
}

}  // namespace
}  // namespace landen::testing
