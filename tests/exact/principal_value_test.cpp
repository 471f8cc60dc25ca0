#include <fmt/format.h>

#include "tests/exact/digits.hpp"

namespace landen::testing {
namespace {

exact::Result principal(const std::string& text, const exact::Options& options = {}) {
  const exact::ComplexResult result = exact::principal_value(text, options);
  return {result.status, result.value, result.error, result.steps, result.message};
}

std::string spell(const IntegerPoly& f) {
  std::string text = "(0";
  for (slong power = 0; power <= f.degree(); ++power)
    text += fmt::format("+({})*x^{}", f.coefficient(power).str(), power);
  return text + ")";
}

TEST(PrincipalValue, AgreesWithResidues) {
  Random random(13);
  const auto spell_limit = [](double x) {
    return std::isinf(x) ? std::to_string(x) : Rational::from_double(x).str();
  };
  int with_poles = 0;
  for (int n = 0; n < cases(80); ++n) {
    const double scale = random.log_uniform(1e-6, 1e6);
    Doubles den{1};
    for (int k = random.integer(1, 4); k > 0; --k)
      den = multiply(den, {1, scale * random.uniform(-2, 2)});
    // Some of these lie far nearer to the range than the first path does.
    for (int k = random.integer(den.size() < 3 ? 1 : 0, 3); k > 0; --k) {
      const double r = scale * random.uniform(-2, 2);
      const double s = scale * random.log_uniform(1e-6, 3);
      den = multiply(den, {1, -2 * r, r * r + s * s});
    }
    const double from = n % 4 < 2 ? -HUGE_VAL : scale * random.uniform(-3, 0);
    const double to = n % 2 == 0 ? HUGE_VAL : scale * random.uniform(0, 3);
    const int most_terms = static_cast<int>(den.size()) + (n % 4 == 3 ? 2 : -2);
    const Function f = to_function(random.uniforms(random.integer(1, most_terms)), den);
    const long digits = random.integer(1, 60);
    const bool backwards = random.integer(0, 1) == 0;

    const Ball truth = logarithm_integral(f, from, to, 300, true).value();
    const exact::Result result =
        principal(spell(f.num) + "/" + spell(f.den),
                  {digits, spell_limit(backwards ? to : from), spell_limit(backwards ? from : to)});
    if (truth.sign() == 0) {  // On the whole line, when every pole is real.
      EXPECT_EQ(result.value, "0") << n;
    } else {
      EXPECT_TRUE(has_digits(result, backwards ? -truth : truth, digits)) << n;
    }
    with_poles += logarithm_integral(f, from, to, 30) ? 0 : 1;
  }
  EXPECT_GT(with_poles, cases(80) / 2);
}

TEST(PrincipalValue, ClosedForms) {
  const Ball root = ball(2).sqrt();
  EXPECT_TRUE(has_digits(principal("1/((1+x^2)(x-2))"), pi() * -2 / 5));
  EXPECT_TRUE(has_digits(principal("1/(x^2-2)", {20, "0", "3"}),
                         log_of((3 - root) / (3 + root)) / (root * 2)));
  EXPECT_TRUE(has_digits(principal("1/(1-x^3)", {20, "0"}), pi() / ball(27).sqrt()));
  EXPECT_TRUE(
      has_digits(principal("1/(x-pi)", {20, "sqrt(2)", "4"}), log_of((4 - pi()) / (pi() - root))));
  EXPECT_TRUE(has_digits(principal("1/((x-sqrt(2))(x^2+1))"), -pi() * root / 3));
  EXPECT_TRUE(has_digits(principal("1/x", {20, "-1e-100", "1"}), log_of(ball(10)) * 100));
  EXPECT_TRUE(has_digits(principal("1/(1+x^2)"), pi()));
  // Poles on a ray at 45°, a peak that hides beside a pole, and a repeated pole outside the range.
  EXPECT_TRUE(has_digits(principal("1/((x-2)(x^2-2x+2))"), -pi() / 2));
  EXPECT_TRUE(has_digits(principal("1/(x-1)/(x-3)+1e-40/((x-1)^2+1e-80)"), pi()));
  EXPECT_TRUE(
      has_digits(principal("1/(x-1)+1/(x+1)^2", {20, "0", "3"}), log_of(ball(2)) + ball(0.75)));
  const exact::Result many = principal("1/((1+x^2)(x-2))", {3000});
  EXPECT_TRUE(has_digits(many, Ball::pi(12'000) * -2 / 5, 3000));
}

TEST(PrincipalValue, OfAComplexFunctionKeepsTheDispersionRelation) {
  // χ = 1/(x + i) has no pole above the line, so P∫χ/(x - 2) = iπχ(2) = π(1 + 2i)/5.
  const exact::ComplexResult result = exact::principal_value("1/((x+i)(x-2))");
  EXPECT_EQ(result.value, "0.62831853071795864769");
  EXPECT_EQ(result.imag, "1.2566370614359172954");
}

TEST(PrincipalValue, MayBeZero) {
  EXPECT_EQ(principal("1/(x-1)", {20, "0", "2"}).error, "0");
  EXPECT_EQ(principal("1/(x^2-1)").value, "0");
  EXPECT_EQ(principal("1/(x^2-1)", {20, "0"}).value, "0");
}

TEST(PrincipalValue, ExistsWhereOnlyOddOrdersOccur) {
  EXPECT_TRUE(has_digits(principal("1/x^3", {20, "-1", "2"}), ball(3) / 8));
  EXPECT_TRUE(has_digits(principal("1/(x^3(x^2+1))+1/(x^2+1)"), pi()));
  EXPECT_TRUE(has_digits(principal("1/(x-sqrt(2))^5+1/(x^2+4)"), pi() / 2));
  // The second derivative of 1/(x² - 2), and a pole of order 3 whose bad twin is out of range.
  EXPECT_TRUE(has_digits(principal("(6x^2+4)/(x^2-2)^3", {20, "0", "2"}), ball(-1)));
  EXPECT_TRUE(has_digits(principal("1/(x-1)^3+x/(x+1)^3", {20, "0", "inf"}), ball(1), 20));
}

TEST(PrincipalValue, ApproachesBothInfiniteLimitsAlike) {
  EXPECT_TRUE(has_digits(principal("(x+1)/(x^2+1)"), pi()));
  EXPECT_TRUE(has_digits(principal("x^2/((x-2)(x^2+1))"), pi() * 2 / 5));
  EXPECT_EQ(principal("1/(x-1)").value, "0");
}

TEST(PrincipalValue, SaysWhyThereIsNone) {
  for (const auto& [text, from, to, reason] :
       {std::tuple("1/((x-1)^2(x^2+1))", "-inf", "inf", "x ≈ 1 has order 2"),
        {"1/((x-1)(x-pi)^4)", "0", "4", "x ≈ 3.1415927 has order 4"},
        {"(1+x)/x^3", "-1", "2", "x ≈ 0 has a term of order 2"},
        {"1/(x^2-2)^3", "0", "2", "x ≈ 1.4142136 has a term of order 2"},
        {"1/x^5+1/x^2", "-1", "2", "a term of order 2"},
        {"1/(x-1)^2-1/(x+1)^2+1/x", "-inf", "inf", "has order 2"},
        {"1/x", "0", "1", "x ≈ 0; it is at a limit"},
        {"1/((x-1)(x-2))", "0", "2", "x ≈ 2; it is at a limit"},
        {"1/(x-1)", "0", "inf", "an infinite range needs"},
        {"x/(x-1)", "-inf", "inf", "even part decays too slowly"}}) {
    const exact::Result result = principal(text, {.from = from, .to = to});
    EXPECT_EQ(result.status, Status::divergent) << text;
    EXPECT_THAT(result.message, HasSubstr(reason));
  }
}

TEST(PrincipalValue, IsRefusedWithAWave) {}

TEST(PrincipalValue, IsMentionedOnlyForASimplePoleInside) {
  const auto message = [](const char* text) {
    return exact::integrate(text, {20, "0", "2"}).message;
  };
  EXPECT_THAT(message("1/(x-1)"), HasSubstr("--principal-value"));
  EXPECT_THAT(message("1/((x-1)(x+1)^2)"), HasSubstr("--principal-value"));
  EXPECT_THAT(message("1/(x-1)^2"), ::testing::EndsWith("x ≈ 1"));
  EXPECT_THAT(message("1/x"), ::testing::EndsWith("x ≈ 0"));
}

}  // namespace
}  // namespace landen::testing
