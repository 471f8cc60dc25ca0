// Verdicts that hang on whether a constant is zero.
#include <fmt/format.h>

#include "exact/algebra/confirm.hpp"
#include "exact/algebra/problem.hpp"
#include "tests/exact/digits.hpp"

namespace landen::testing {
namespace {

using exact::integrate;

// Denesting the root of this sum's square is past the limit on work.
const std::string long_sum =
    "(sqrt(2)+sqrt(3)+sqrt(5)+sqrt(7)+sqrt(11)+sqrt(13)+sqrt(17)+sqrt(19)+sqrt(23)+sqrt(29))";
const std::string hidden_zero = fmt::format("(sqrt({0}^2)-{0})", long_sum);

std::optional<int> sign_of(const std::string& constant) {
  const exact::Problem problem = make_problem(bind_names(exact::parse_expression(constant)));
  return problem.algebra.certain_sign(problem.function.num);
}

TEST(Constants, ZeroIsRecognised) {
  for (const std::string zero :
       {"sqrt(3+2sqrt(2))-1-sqrt(2)", "sqrt(3-2sqrt(2))+1-sqrt(2)",
        "sqrt(2+sqrt(3))-(sqrt(2)+sqrt(6))/2", "sqrt(2+sqrt(2))*sqrt(2-sqrt(2))-sqrt(2)",
        "sqrt(5+sqrt(5))+sqrt(5-sqrt(5))-sqrt(10+4sqrt(5))", "sqrt(sqrt(8))-sqrt(sqrt(2))^3",
        "sqrt(1022117)-sqrt(1009)*sqrt(1013)", "sqrt(1009)*sqrt(1013)-1000sqrt(1.022117)",
        "sqrt(1009*1013)*sqrt(1013*1019)-1013sqrt(1009*1019)", "sqrt(1009^2*1013)-1009sqrt(1013)",
        "sqrt((2^89-1)/(2^107-1))*sqrt(2^107-1)-sqrt(2^89-1)", "sqrt(4pi)-2sqrt(pi)",
        "sqrt(pi/2)*sqrt(2pi)-pi", "sqrt((pi-4)^2)+pi-4", "sqrt(4-pi)*sqrt(4+pi)-sqrt(16-pi^2)",
        "sqrt(pi+2+2sqrt(2pi))-sqrt(pi)-sqrt(2)"}) {
    EXPECT_EQ(sign_of(zero), 0) << zero;
    EXPECT_EQ(sign_of(zero + "-1e-3000"), -1) << zero;
    EXPECT_EQ(integrate("(" + zero + ")/(x^2-1)").error, "0") << zero;
  }
  EXPECT_EQ(sign_of("(sqrt(2)-1)^5000"), 1);
  EXPECT_EQ(sign_of(hidden_zero), std::nullopt);
}

// Among many constants, pi is a variable whose exponents span several words.
TEST(Constants, PiIsNoSquare) {
  const Ball six = parse_ball("6");
  const Ball g = parse_ball("0.1");
  EXPECT_TRUE(
      has_digits(integrate("sqrt(6)*sqrt(pi)", {.from = "0", .to = "1"}), (six * pi()).sqrt()));
  EXPECT_TRUE(has_digits(integrate("sqrt(g)/sqrt(pi)/(x^2+g^2)", {.parameters = {{"g", "0.1"}}}),
                         (pi() / g).sqrt()));
  EXPECT_TRUE(
      has_digits(exact::h2_norm("sqrt(6)/(s+sqrt(pi)-1.5)"), (six / (pi().sqrt() * 2 - 3)).sqrt()));
  std::string roots = "1";
  Ball product = pi();
  for (const int prime : {2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59}) {
    roots += fmt::format("*sqrt({})", prime);
    product = product * prime;
    EXPECT_TRUE(has_digits(integrate(roots + "*sqrt(pi)/(x^2+1)"), product.sqrt() * pi())) << roots;
  }
}

TEST(Constants, AWrongExpansionIsAFault) {
  const auto confirm_as = [](const char* written, const char* expanded) {
    exact::Algebra algebra("x", {"a"});
    exact::ComplexAlgebra machine(algebra, true);
    const exact::Expression formula = exact::parse_expression(written);
    formula.run(machine);
    const exact::ComplexFraction f = exact::parse_expression(expanded).run(machine);
    confirm(formula, machine, [&](slong precision) {
      flint::ComplexBall z;
      acb_set_arb_arb(z.get(), algebra.at_test_point(f.real, precision).get(),
                      algebra.at_test_point(f.imag, precision).get());
      return z;
    });
  };
  for (const auto& [written, right, wrong] :
       {std::tuple("sqrt(6)*sqrt(pi)/(x^2+a)", "sqrt(6pi)/(x^2+a)", "sqrt(6)*pi/(x^2+a)"),
        {"(x-sqrt(2)/2)^300", "(2x-sqrt(2))^300/2^300", "(x-sqrt(2)/2)^300*(1+1e-15)"},
        {"sqrt(8)^(-3)*a", "a*sqrt(2)/32", "x*sqrt(2)/32"},
        {"(-2)^(1/2)*|1+sqrt(-1)|", "2sqrt(-1)", "-2sqrt(-1)"},
        {"sqrt(2)^2-2+1e-60", "1e-60", "0"}}) {
    confirm_as(written, right);
    EXPECT_THROW(confirm_as(written, wrong), std::logic_error) << written;
  }
}

TEST(Constants, TheRootOfASquareIsFoundInAnyTower) {
  Random random(11);
  const auto draw = [&](const std::vector<std::string>& atoms) {
    std::string sum = std::to_string(random.integer(1, 9));
    for (const std::string& atom : atoms) sum += fmt::format("+{}*{}", random.integer(0, 5), atom);
    return "(" + sum + ")";
  };
  for (int n = 0; n < cases(40); ++n) {
    std::vector<std::string> atoms;
    if (n % 4 == 0) atoms.emplace_back("pi");
    for (int level = 0; level < 3; ++level)
      atoms.push_back("sqrt" + draw(random.integer(0, 1) == 0 ? atoms : decltype(atoms){}));
    const std::string zero = fmt::format("sqrt({0}*{1}^2)-{1}*sqrt{0}", draw({}), draw(atoms));
    EXPECT_EQ(sign_of(zero), 0) << zero;
  }
}

TEST(Constants, NestedRootsGetTheirVerdict) {
  EXPECT_TRUE(has_digits(integrate("(x-1-sqrt(2))/((x-sqrt(3+2sqrt(2)))(x^2+1))"), pi()));
  EXPECT_TRUE(has_digits(integrate("(x*(sqrt(3+2sqrt(2))-1-sqrt(2))+1)/(x^2+1)"), pi()));
  EXPECT_TRUE(has_digits(integrate("1/(x^2+sqrt(sqrt(pi)))"), pi() / pi().sqrt().sqrt().sqrt()));
  EXPECT_EQ(integrate("1/(x-1-sqrt(2))", {20, "sqrt(3+2sqrt(2))", "1+sqrt(2)"}).error, "0");
  EXPECT_TRUE(
      has_digits(exact::h2_norm("1/((sqrt(3+2sqrt(2))-1-sqrt(2))*z^2+z-0.5)", Time::discrete),
                 2 / ball(3).sqrt()));
  EXPECT_EQ(exact::h2_norm("(s+sqrt(pi))/(s^2-s+1)").status, Status::divergent);
  for (const char* divergent :
       {"1/(x^2+sqrt(3+2sqrt(2))-1-sqrt(2))", "1/(x-sqrt(1.022117))^2", "1/(x-sqrt(1+sqrt(2)))^4",
        "(x+sqrt(pi))/((x-sqrt(2+sqrt(3)))^2(x^2+1))", "1/((x-sqrt(2))^2(x^40+x+sqrt(3)))"}) {
    EXPECT_EQ(integrate(divergent).status, Status::divergent) << divergent;
  }
  EXPECT_EQ(integrate("1/(x-sqrt(3))^2", {20, "0", "sqrt(4pi)"}).status, Status::divergent);
}

// Each of these exists, and would diverge if the constant were not zero.
TEST(Constants, ADoubtfulZeroIsNeverDivergent) {
  for (const auto& [text, from, to] : {std::tuple("h/x", "-inf", "inf"),
                                       {"1/(h*x^3+x^2+1)", "-inf", "inf"},
                                       {"1/(x-1)", "1", "1+h"}}) {
    const exact::Result result = integrate(text, {20, from, to, {{"h", hidden_zero}}});
    EXPECT_EQ(result.status, Status::inaccurate) << text;
    EXPECT_THAT(result.message, HasSubstr("may be zero"));
  }
}

TEST(Constants, ADoubtfulOneSpoilsNothingElse) {
  const exact::Options options{20, "0", "3+h", {{"h", hidden_zero}}};
  for (const char* divergent : {"1/(x-sqrt(3))^2", "(1+h)/x", "(x+h)/(x-1)"})
    EXPECT_EQ(integrate(divergent, options).status, Status::divergent) << divergent;
  EXPECT_TRUE(has_digits(integrate("(x^2-2)/(x-sqrt(2))", options), ball(18).sqrt() + ball(9) / 2));
}

TEST(Constants, HighDegreesAreProvedCoprime) {
  const auto is_cancelled = [](const char* text, slong degree) {
    const exact::Problem problem = make_problem(bind_names(exact::parse_expression(text)));
    return problem.fully_cancelled && problem.function.den.degree(0) == degree;
  };
  EXPECT_TRUE(is_cancelled("(x+sqrt(2)+1)^60/((x+sqrt(3))^200+sqrt(pi))", 200));
  EXPECT_TRUE(is_cancelled("(x^2-2)/((x-sqrt(2))(x^500+x+sqrt(3)))", 500));
}

}  // namespace
}  // namespace landen::testing
