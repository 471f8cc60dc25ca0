#include "tests/exact/reading.hpp"

namespace landen::exact {
namespace {

using testing::expanded;
using testing::HasSubstr;
using testing::refusal;

TEST(Expression, IsReadAsPeopleWriteIt) {
  for (const auto& [text, meaning] : {std::pair("1/(x^2+4x+15)", "1 | x^2 + 4*x + 15"),
                                      {"(x+1)(x+2)", "x^2 + 3*x + 2 | 1"},
                                      {"[t + 1]**-2", "1 | t^2 + 2*t + 1"},
                                      {"-x^2", "-x^2 | 1"},
                                      {"2^3^2", "512 | 1"},
                                      {"1/2/x", "1 | 2*x"},
                                      {"1/2*x", "x | 2"},
                                      {"x^2x", "x^3 | 1"},
                                      {"1-x-x", "-2*x + 1 | 1"},
                                      {"2*-x", "-2*x | 1"},
                                      {"0.1x + .5", "x + 5 | 10"},
                                      {"1.5e-3", "3 | 2000"},
                                      {"2.E+2", "200 | 1"},
                                      {"3·x² − 2×x⁻¹", "3*x^3 - 2 | x"},
                                      {"1\u00A0/\u202F(ω² + π)", "1 | ω^2 + pi"},
                                      {"2πx", "2*x*pi | 1"},
                                      {"1e−2", "1 | 100"},
                                      {"Sqrt[8]/√2", "2 | 1"},
                                      {"sqrt(1/2)", "sqrt(2) | 2"},
                                      {"x^{2}", "x^2 | 1"},
                                      {"1./(x.^2+1)", "1 | x^2 + 1"},
                                      {"1/x+1/(x+1)", "2*x + 1 | x^2 + x"},
                                      {"0e99999999999", "0 | 1"},
                                      {"(-1)^(10^30)", "1 | 1"}}) {
    EXPECT_EQ(expanded(text), meaning) << text;
  }
}

TEST(Expression, ErrorsNameTheCauseAndTheColumn) {
  for (const auto& test : {std::pair("1/(x^2+1", "column 3: this bracket is never closed"),
                           {"1+*x", "column 3: unexpected '*'\n  1+*x\n    ^"},
                           {"π·ω² + $", "column 8: unexpected '$'"},
                           {"(x]", "column 3: expected ')'"},
                           {"x)", "column 2"},
                           {"", "column 1"},
                           {"1/2x", "column 4: this has two readings"},
                           {"1/(x+1)(x+2)", "two readings"},
                           {"2 3", "operator is missing"},
                           {"1,5x", "decimals take a point"},
                           {"sin(x)", "column 1: sin is not rational"},
                           {"x^0.5", "column 2: the exponent '1/2'"},
                           {"2^x", "exponent"},
                           {"sqrt(x)", "only of a constant"},
                           {"1/(x-x)", "column 2: division by zero"},
                           {"0^-1", "division by zero"},
                           {"1/(sqrt(2)^2-2)", "division by zero"},
                           {"1/(x^2+a)", "parameter 'a' has no value"},
                           {"1/(t^2+a)", "both have no value"},
                           {"1/(ax^2+x)", "product with '*'"},
                           {"abs(1/(1+x))", "only to an even power"},
                           {"|x|", "only to an even power"},
                           {"1/(1+1j*x)", "is complex"},
                           {"sqrt(-2)", "negative number"},
                           {"x+inf", "not a finite number"},
                           {"\xFF", "not UTF-8"}}) {
    EXPECT_THAT(refusal([&] { expanded(test.first); }), HasSubstr(test.second)) << test.first;
  }
}

TEST(Expression, Parameters) {
  EXPECT_EQ(expanded("1/(t^2+b)", {.parameters = {{"a", "1/2"}, {"b", "4a"}}}), "1 | t^2 + 2");
  EXPECT_EQ(expanded("2ζω₀x", {.parameters = {{"ζ", "3"}, {"ω₀", "5"}}}), "30*x | 1");
  EXPECT_THAT(refusal([] {
                expanded("1/(1+a^2)", {.parameters = {{"b", "1"}}});
              }),
              HasSubstr("'b' is set, but not used"));
  EXPECT_THAT(refusal([] {
                expanded("a*x", {.parameters = {{"a", "x"}}});
              }),
              HasSubstr("not a constant"));
  EXPECT_THAT(refusal([] {
                expanded("a*x", {.parameters = {{"a", "1"}, {"a", "2"}}});
              }),
              HasSubstr("set twice"));
  EXPECT_THAT(refusal([] {
                expanded("x", {.parameters = {{"pi", "3"}}});
              }),
              HasSubstr("not a name"));
  EXPECT_THAT(refusal([] { expanded("x", {.to = "b"}); }),
              HasSubstr("the upper limit: column 1: 'b' has no value"));
}

TEST(Expression, WhatIsPastALimitIsRefused) {
  for (const std::string& text :
       std::vector<std::string>{"x^999999999", "9^9^9^9", "1e99999999999", "1e-99999999999",
                                "((x^99+1)^99)^99", "x^4000*x", "pi^999999", "(x+1e999)^3000",
                                "(1+pi+x+sqrt(2))^3000", std::string(50'000, '(') + "x",
                                std::string(50'000, '-') + "x", std::string(5'000'000, '1')}) {
    EXPECT_THAT(refusal([&] { expanded(text); }), HasSubstr("limit")) << text.substr(0, 30);
  }
  EXPECT_THAT(refusal([] { integrate("1/(1+x^2)", {30'000'000}); }), HasSubstr("limit"));
  EXPECT_THAT(refusal([] { integrate("1/(1+x^2000)", {1'000'000}); }), HasSubstr("limit"));
  EXPECT_EQ(make_problem(bind_names(parse_expression("1/(x^2+x+1)^1000"))).function.den.degree(0),
            2000);
}

}  // namespace
}  // namespace landen::exact
