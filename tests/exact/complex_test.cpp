// Complex coefficients.
#include <fmt/format.h>

#include <random>

#include "tests/exact/digits.hpp"
#include "tests/exact/reading.hpp"

namespace landen::exact {
namespace {

using testing::ball;
using testing::expect_noted;
using testing::expect_read;
using testing::expect_refused;
using testing::has_digits;
using testing::pi;

void expect_value(const std::string& text, const Options& options, const Ball& real,
                  const Ball& imag) {
  const ComplexResult result = integrate_complex(text, options);
  ASSERT_EQ(result.status, Status::ok) << text << ": " << result.message;
  const Ball error = testing::parse_ball(result.error);
  EXPECT_GT((error - (testing::parse_ball(result.value) - real).abs()).sign(), 0) << text;
  EXPECT_GT((error - (testing::parse_ball(result.imag) - imag).abs()).sign(), 0) << text;
  EXPECT_GT((ball(2e-19) * (real.abs() + imag.abs()) - error).sign(), 0) << text;
}

TEST(Complex, SquaredModuliAndPartsAreReal) {
  constexpr const char* low_pass = "1 | w^2 + 1";
  expect_read({{"abs(1/(1+j*w))^2", low_pass},
               {"|H(jw)|² = |1/(1+jw)|²", low_pass},
               {"1/|1+i*w|^2", low_pass},
               {"(1/abs(1+1j*w))**2.0", low_pass},
               {"Abs[1 + I w]^-2", low_pass},
               {"w -> abs2(1/(1+im*w))", low_pass},
               {"1/((1+j*w)*conj(1+j*w))", low_pass},
               {"lambda w: 1/((1+1j*w)*(1+1j*w).conjugate())", low_pass},
               {"re(1/(1+sqrt(-1)*w))", low_pass},
               {"lambda w: -(1/(w+1j)).imag", low_pass},
               {"np.real(1/complex(1, w))", low_pass},
               {R"(\left|\frac{2}{2+j2w}\right|^2)", low_pass},
               {R"(-\operatorname{Im}\,\frac{1}{w+\mathrm{i}})", low_pass},
               {R"(\frac{1}{(w+i)\overline{(w+i)}})", low_pass},
               {"|1/(w-p)|^2", "1 | w^2 - 2*w + 5", {{"p", "1+2i"}}},
               {"(-2|x+i|/|x|^3)^2", "4*x^2 + 4 | x^6"},
               {"|x+i|^(2n)", "x^4 + 2*x^2 + 1 | 1", {{"n", "2"}}},
               {"|3+4i| x/abs(-4)^0.5", "5*x | 2"},
               {"(1+i)^8 x/sqrt(2i)*(1+i)", "16*x | 1"}});
}

TEST(Complex, TheUnitYieldsToAValueAndToTheVariable) {
  expect_read({{"1/(1+j^2)", "1 | j^2 + 1"},
               {"i*x", "2*x | 1", {{"i", "2"}}},
               {"|I*x+j|^2", "4*x^2 + 1 | 1", {{"I", "2"}}}});
  expect_noted({{"x+I", "'I' is taken as the imaginary unit"},
                {"x+2j", ""},
                {"x+1j", "since it has a value", {{"j", "2"}}}});
  expect_noted({{"x+1j", "since it has a value"}}, {.columns = {"j"}});
}

TEST(Complex, WhatIsRefusedHasItsCause) {
  expect_refused({{"|x+i|", "only to an even power"},
                  {"|x+i|^3", "only to an even power"},
                  {"|x|^0.5", "only to an even power"},
                  {"(|x|+1)^2", "only to an even power"},
                  {R"((x-z)(x-\bar z))", "write conj", {{"z", "2i"}}},
                  {"x^i", "not a complex number"},
                  {"x+2j^2", "two readings"},
                  {"x**2j", "two readings"},
                  {"x/2j", "two readings"},
                  {"x+i+j", "only one can be the imaginary unit"},
                  {"1/(x+i0)", "stands for a limit"},
                  {R"(\frac{1}{x+i0^+})", "stands for a limit"},
                  {"x", "the range must be real", {}, "2i"}});
  expect_refused({{"abs(1/(s+1))^2", "give G itself"},
                  {"1/(1+j*w)", "frequency response"},
                  {"1/(s+1+i)", "must be real"}},
                 {.norm = Time::continuous});
}

TEST(Complex, IntegralsHaveTheirClosedForms) {
  EXPECT_TRUE(has_digits(integrate("|1/(1-x^2+0.2i*x)|^2"), pi() * ball(5)));
  expect_value("1/(x-I)", {.from = "0", .to = "1"},
               testing::parse_ball("0.346573590279972654708616060729"), pi() / ball(4));
  expect_value("i/(x^2+1)", {}, ball(0), pi());
  expect_value("1/(x+i)^2", {.from = "0"}, ball(0), ball(-1));
  EXPECT_EQ(integrate_complex("1/(x^2+1)").imag, "");
}

// With p above the line and q below it, the residue at p gives 2πi/(p - q).
TEST(Complex, TwoPolesGiveTheirResidue) {
  std::mt19937 random(1);
  const auto draw = [&] { return static_cast<int>(random() % 20) + 1; };
  for (int n = 0; n < testing::cases(20); ++n) {
    const int a = draw();
    const int b = draw();
    const int c = draw();
    const int d = draw();
    const Ball scale = ball(2) * pi() / ball((a + c) * (a + c) + (b + d) * (b + d));
    expect_value(fmt::format("1/((x-{}-{}i)(x+{}+{}j))", a, b, c, d), {}, scale * ball(b + d),
                 scale * ball(a + c));
  }
}

TEST(Complex, EitherPartCanDiverge) {
  for (const char* text : {"1/((x-1)(x+i))", "1/(x+i)", "1/(x^2+1)+i/x^2"})
    EXPECT_EQ(integrate_complex(text).status, Status::divergent) << text;
  EXPECT_EQ(integrate_complex("(x-1)/((x-1)(x+i)(x-2i))").status, Status::ok);
}

}  // namespace
}  // namespace landen::exact
