// Zero, the limit on work, and the two methods on a finite range.
#include <fmt/format.h>

#include "exact/door/certify.hpp"
#include "exact/integrals/refine.hpp"
#include "exact/quadrature/quadrature.hpp"
#include "support/flint/modular.hpp"
#include "tests/exact/digits.hpp"

namespace landen::testing {
namespace {

using exact::integrate;
using flint::Integer;

exact::Binding bound(const std::string& text, const std::string& from, const std::string& to) {
  return bind_names(exact::parse_expression(text), {.from = from, .to = to});
}

// The integral of 1/(1 + x^n) over [0, 1], by the digamma function.
Ball alternating_sum(int n) {
  Ball parts[]{(ball(1) / n + 1) / 2, ball(1) / n / 2};
  for (Ball& part : parts) arb_digamma(part.get(), part.get(), 256);
  return (parts[0] - parts[1]) / n / 2;
}

TEST(Zero, IsNeverPrintedForAnIntegrandOfOneSign) {
  for (const auto& [text, from, to, truth] :
       {std::tuple("x^300/(1+x)", "0", "1e-30", parse_ball("1e-9030") / 301),
        {"(x-1)^200", "1", "1+1e-50", parse_ball("1e-10050") / 201},
        {"(x-pi)^40", "pi", "pi+1e-90", parse_ball("1e-3690") / 41},
        {"x^30/(x+1e500)", "0", "1", parse_ball("1e-500") / 31}}) {
    EXPECT_TRUE(has_digits(integrate(text, {.from = from, .to = to}), truth)) << text;
    // With this many digits the iteration does the work.
    const exact::Result many = integrate(text, {5000, from, to});
    EXPECT_LT((parse_ball(many.value) / truth - 1).upper_bound().exponent(), -80) << text;
  }
  EXPECT_TRUE(
      has_digits(integrate("x^1000/(x+1e10000)", {20, "0", "1"}), parse_ball("1e-10000") / 1001));
}

TEST(Zero, IsNotPrintedForWhatTheInputCancels) {
  // Rodrigues's formula: ∫ P_n(x)/(c - x) over [-1, 1] is 2^(n+1) n!²/((2n + 1)! c^(n+1)) + ….
  IntegerPoly legendre = IntegerPoly{1, 0, -1}.pow(30);
  for (int k = 0; k < 30; ++k) legendre = legendre.derivative();
  std::string text = "(0";
  for (slong k = 0; k <= 30; ++k)
    text += fmt::format("+({})x^{}", legendre.coefficient(k).str(), k);
  const Ball truth = Ball(legendre.coefficient(30), 256) * (ball(1) << 61) * parse_ball("1e-9300") /
                     (Ball(Integer::binomial(60, 30), 256).pow(2) * 61);
  EXPECT_TRUE(has_digits(integrate(text + ")/(1e300-x)", {20, "-1", "1"}), truth));
}

TEST(Zero, IsExactBySymmetry) {
  for (const auto& [text, from, to] : {std::tuple("1e9999*x/(x^20+1)", "-1", "1"),
                                       {"x/(x^2000+3)", "-sqrt(2)", "sqrt(2)"},
                                       {"(x-pi)^3/((x-pi)^2+1)", "0", "2pi"},
                                       {"(3x-1)/((3x-1)^4+1)", "-inf", "inf"}}) {
    const exact::Result result = integrate(text, {.from = from, .to = to});
    EXPECT_TRUE(result.value == "0" && result.error == "0") << text << " " << result.error;
  }
  // Odd, but about another point.
  EXPECT_TRUE(has_digits(integrate("x^3", {20, "-1", "1+1e-200"}), parse_ball("1e-200")));
}

TEST(Work, EndsInAMessageAndNeverInAZero) {
  const auto message = [](const Ball& always) {
    const exact::Outcome outcome =
        exact::refine({64, 64, 1'000'000'000}, {}, [&](exact::Effort& effort) {
          effort.spend(1000);
          return always;
        });
    EXPECT_EQ(outcome.status, Status::inaccurate);
    return outcome.message;
  };
  EXPECT_THAT(message(Ball::unknown()), HasSubstr("past the limit on work"));
  EXPECT_THAT(message(parse_ball("[0 +/- 2e-51]")), HasSubstr("at most 1e-50, but the limit"));
  EXPECT_THAT(message(parse_ball("[1 +/- 0.001]")), HasSubstr("before all its digits"));
}

TEST(Work, StopsAtAnAbsoluteTolerance) {
  exact::Goal goal{60, flint::Magnitude::power_of_two(-40)};
  for (const char* to : {"inf", "1e30"}) {
    const exact::Outcome outcome = certify(bound("1/(x^2+1)-2/(x^2+4)", "0", to), goal).real;
    EXPECT_EQ(outcome.status, Status::ok);
    EXPECT_LE(outcome.value.upper_bound().exponent(), -38);
    EXPECT_GT(outcome.value.radius().exponent(), -1000);
  }
}

TEST(Work, AVisibleChangeOfSignNeedsNoStep) {
  for (const auto& [text, from, to] : {std::tuple("1/((x-0.3)(x-0.6)(x^1998+1))", "0", "1"),
                                       {"1/((x-0.3)(x-0.6)(x^1998+1))", "-inf", "inf"},
                                       {"1/((x-0.3)(x-0.300001)(x^1998+1))", "0", "1"},
                                       {"1/((x-3)^2(x^1998+1))", "1", "inf"}}) {
    bool has_stepped = false;
    const auto watch = [&](std::string_view news) { has_stepped |= news.starts_with("step"); };
    EXPECT_EQ(integrate(text, {.from = from, .to = to, .progress = watch}).status,
              Status::divergent);
    EXPECT_FALSE(has_stepped) << text;
  }
}

TEST(Work, LongSumsAndHighDegreesExpand) {
  std::string sum = "0";
  std::string product = "1";
  for (int k = 1; k <= 1000; ++k) {
    sum += fmt::format("{}1/(x+{})", k % 3 == 0 ? '-' : '+', k);
    product += fmt::format("*(x+{})", k);
  }
  const auto at_zero = [](const std::string& text) {
    const exact::Fraction f = make_problem(bind_names(exact::parse_expression(text))).function;
    return Rational(f.num.univariate(0).coefficient(0), f.den.univariate(0).coefficient(0));
  };
  Rational harmonic;
  Integer factorial = 1;
  for (int k = 1; k <= 1000; ++k) {
    harmonic = harmonic + Rational(k % 3 == 0 ? -1 : 1, k);
    factorial = factorial * k;
  }
  EXPECT_TRUE(at_zero(sum) == harmonic);
  EXPECT_TRUE(at_zero(product) == Rational(factorial, 1));
  EXPECT_TRUE(at_zero("(x+2)^2000/(x^2000-0.5)") == Rational(-(Integer(1) << 2001), 1));
}

TEST(Quadrature, TakesHighDegreesOnAFiniteRange) {
  for (const int n : {100, 1000, 4000}) {
    const exact::Result result = integrate(fmt::format("1/(1+x^{})", n), {20, "0", "1"});
    EXPECT_TRUE(has_digits(result, alternating_sum(n)));
    EXPECT_EQ(result.steps, 0);
  }
  // These divisors vanish as they are written, but not once they are cancelled.
  EXPECT_TRUE(
      has_digits(integrate("(x-0.5)/((x-0.5)(1+x^1000))", {20, "0", "1"}), alternating_sum(1000)));
  EXPECT_TRUE(has_digits(integrate("1/(1+x^-1000)", {20, "0", "1"}), 1 - alternating_sum(1000)));
}

TEST(Quadrature, LeavesManyDigitsAndNarrowPeaksToTheIteration) {
  EXPECT_GT(integrate("1/(1+x^2)", {3000, "0", "1"}).steps, 0);
  const exact::Result peak = integrate("1e-200/((x-0.3)^2+1e-400)", {20, "0", "1"});
  EXPECT_TRUE(has_digits(peak, pi()));
  EXPECT_GT(peak.steps, 0);
}

// A random formula, in which all the operations nest.
std::string draw_formula(Random& random, int depth) {
  if (depth == 0) {
    const std::string atoms[]{"x", "x", "x^2", "1", "0", "pi", "(2/3)", "sqrt(2)", "5"};
    return atoms[random.integer(0, 8)];
  }
  const int kind = random.integer(0, 6);
  if (kind == 5) return "(-" + draw_formula(random, depth - 1) + ")";
  if (kind == 6)
    return fmt::format("({})^({})", draw_formula(random, depth - 1), random.integer(-2, 3));
  std::string chain = draw_formula(random, depth - 1);
  for (int terms = random.integer(1, depth == 1 ? 6 : 2); terms > 0; --terms) {
    chain += kind < 2 ? "+-"[random.integer(0, 1)] : "**/"[random.integer(0, 2)];
    chain += draw_formula(random, random.integer(0, depth - 1));
  }
  return "(" + chain + ")";
}

TEST(Quadrature, AgreesWithTheIterationOnAnyFormula) {
  Random random(17);
  int compared = 0;
  for (int n = 0; n < cases(300); ++n) {
    const std::string text = draw_formula(random, 3);
    const exact::Binding binding = bound(text, n % 2 == 0 ? "0.5" : "1.25", "1/7");
    std::optional<exact::StraightLine> formula = exact::StraightLine::as_written(binding);
    if (!formula) continue;
    const Ball sampled = exact::Quadrature(*formula).enclose({50}, 3000, {});
    if (!sampled.is_finite()) continue;
    const exact::Problem problem = make_problem(binding);
    const exact::Integrand integrand(problem);
    if (integrand.num.empty()) {
      EXPECT_EQ(sampled.sign(), 0) << text;
      continue;
    }
    exact::Effort effort{1000, 100, 0, 0, HUGE_VAL};
    for (const Ball& other :
         {integrand.attempt(effort),
          exact::Quadrature(exact::StraightLine::expanded(integrand)).enclose({50}, 3000, {})}) {
      EXPECT_TRUE(arb_overlaps(sampled.get(), other.get()) != 0) << text;
      compared += other.accuracy() > 40 ? 1 : 0;
    }
  }
  EXPECT_GT(compared, cases(300) / 2);
}

TEST(Expansion, TheGcdThatCanBeInterruptedIsFlints) {
  Random random(5);
  const auto draw = [&](int degree) {
    flint::IntegerPoly f;
    for (int k = 0; k < degree; ++k) f.set(k, flint::Integer(random.integer(-9, 9)).pow(41));
    f.set(degree, random.integer(0, 1) == 0 ? -6 : 10);
    return f;
  };
  for (int n = 0; n < cases(40); ++n) {
    const flint::IntegerPoly common = draw(n % 5).pow(1 + n % 3);
    const flint::IntegerPoly f = common * draw(n % 4);
    const flint::IntegerPoly g = common * draw(n % 3);
    EXPECT_EQ(fmpz_poly_equal(gcd(f, g, [](slong) {}).get(), gcd(f, g).get()), 1) << n;
  }
}

TEST(Expansion, CanBeInterrupted) {
  struct Stop {};
  const auto stop_at = [](std::string stage) {
    return exact::Options{.progress = [stage](std::string_view news) {
      if (news.starts_with(stage)) throw Stop();
    }};
  };
  EXPECT_THROW(integrate("1/(x^2+0.1x+1.7)^1000", stop_at("expanding")), Stop);
  EXPECT_THROW(exact::h2_norm_of_state_space({{{-1, 1e-300}, {0, -2}}, {{1}, {1}}, {{1, 0}}}, {},
                                             stop_at("converting, at 1")),
               Stop);
}

TEST(Quadrature, CanBeInterrupted) {
  struct Stop {};
  std::string sum = "0";
  for (int k = 1; k <= 1000; ++k) sum += fmt::format("+1/(x^2+{})", k);
  const auto stop = [](std::string_view news) {
    if (news.starts_with("quadrature")) throw Stop();
  };
  // A square is not taken apart.
  EXPECT_THROW(
      integrate("(" + sum + ")^2", {.digits = 200, .from = "0", .to = "9", .progress = stop}),
      Stop);
}

}  // namespace
}  // namespace landen::testing
