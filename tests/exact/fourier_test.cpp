// Rational functions times cos, sin and exp(i…).
#include <fmt/format.h>

#include "tests/exact/digits.hpp"

namespace landen::testing {
namespace {

using exact::integrate_complex;

Ball apply(void (*function)(arb_ptr, arb_srcptr, slong), Ball x) {
  function(x.get(), x.get(), x.precision());
  return x;
}
Ball exp_of(double x) { return apply(arb_exp, ball(x)); }
Ball cos_of(double x) { return apply(arb_cos, ball(x)); }
Ball sin_of(double x) { return apply(arb_sin, ball(x)); }

std::string spell(const IntegerPoly& f) {
  std::string text = "(0";
  for (slong power = 0; power <= f.degree(); ++power)
    text += fmt::format("+({})*x^{}", f.coefficient(power).str(), power);
  return text + ")";
}

// Both parts are within the error, which is a unit in the last digit of the larger.
::testing::AssertionResult has_parts(const exact::ComplexResult& result, const Ball& real,
                                     const Ball& imag) {
  if (result.status != Status::ok) return ::testing::AssertionFailure() << result.message;
  const Ball error = parse_ball(result.error);
  const auto is_near = [&](const std::string& part, const Ball& truth) {
    return (error - (parse_ball(part) - truth).abs()).sign() > 0;
  };
  const bool is_tight = ((real.abs() + imag.abs()) * parse_ball("1.001e-19") - error).sign() > 0;
  return ::testing::AssertionResult(is_near(result.value, real) && is_near(result.imag, imag) &&
                                    is_tight)
         << result.value << ", " << result.imag << " ± " << result.error;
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
        {"sin(x-sqrt(2))/(sqrt(2)x-2)", pi() / ball(2).sqrt()},
        {"sin(x-1)sin(x-2)/((x-1)(x-2))", pi() * sin_of(1)},
        {"(x^2-2)cos(x)/((x-sqrt(2))(x^2+1))", pi() * ball(2).sqrt() * exp_of(-1)}}) {
    EXPECT_TRUE(has_digits(exact::integrate(text), truth)) << text;
  }
  EXPECT_TRUE(
      has_parts(integrate_complex("(exp(i*x)-1)/(x(x-i))"), pi() * 2 * (exp_of(-1) - 1), 0));
  // These cancel too, but by identities that the algebra does not have.
  for (const char* text :
       {"(2cos(x)-1)/(9x^2-pi^2)", "sin(pi*x/sqrt(2))/(x^2-2)",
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
                                     {"cos(1e12x)/(x^2+4)", "for these poles is 3.54e11"},
                                     {"exp(1e13+i*x)/(x^2+4)", "real exponent"},
                                     {"cos(x)/(x^1000+1)", "degree of 1000"},
                                     {"cos(x)^5000/(x^2+1)", "limit"},
                                     {"exp(i*x)/(x^2+x+1)", "integrate_complex"}}) {
    EXPECT_THAT(refusal([text = text] { exact::integrate(text); }), HasSubstr(reason)) << text;
  }
  const auto refusal_with = [](const char* text, const exact::Options& options) {
    return refusal([&] { exact::integrate(text, options); });
  };
  EXPECT_THAT(refusal_with("sin(x)/(x^2+1)", {.from = "0"}), HasSubstr("this one is not"));
  EXPECT_THAT(refusal_with("cos(x)/(x^2+1)", {.from = "1"}), HasSubstr("the whole line"));
  EXPECT_THAT(refusal_with("cos(x)", {.from = "0", .to = "1"}), HasSubstr("the whole line"));
  EXPECT_THAT(refusal_with("cos(x)/(x^2+1)", {10'000'000}), HasSubstr("digits"));
}

}  // namespace
}  // namespace landen::testing
