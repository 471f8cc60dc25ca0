// What each name stands for, and the notes where it could have stood for something else.
#include "tests/exact/reading.hpp"

namespace landen::exact {
namespace {

using testing::expect_noted;
using testing::expect_read;
using testing::expect_refused;

TEST(Names, SpellingsOfOneNameMatch) {
  expect_read({{"\u00B5*x + \u03BC", "2*x + 2 | 1", {{"\u03BC", "2"}}},
               {"\u03BC*x", "2*x | 1", {{"\u00B5", "2"}}},
               {"\u2126*x", "2*x | 1", {{"\u03A9", "2"}}},
               {"ω₀x", "2*x | 1", {{"omega_0", "2"}}},
               {"ωₙx", "2*x | 1", {{"omega_n", "2"}}},
               {"gamma*x", "2*x | 1", {{"\\gamma", "2"}}},
               {"ω*x + omega", "2*x + 3 | 1", {{"ω", "2"}, {"omega", "3"}}}});
  expect_refused({{"\u00B5*x", "set twice", {{"\u00B5", "1"}, {"\u03BC", "2"}}},
                  {"ωn*x", "a Greek letter stands alone", {{"ωn", "2"}}}});
}

TEST(Names, AFunctionsNameIsAFactorWhereItHasAValue) {
  expect_read({{"Re(x+1)", "3*x + 3 | 1", {{"Re", "3"}}},
               {"Re(x+1)", "x + 1 | 1"},
               {"M_PI*x", "3*x | 1", {{"M_PI", "3"}}},
               {"M_PI*x", "x*pi | 1"},
               {"square(square+1)", "square^2 + square | 1"}});
}

TEST(Names, AWordIsSplitOnlyIfAValueWouldGoUnused) {
  expect_read({{"1/(1+sRC)", "1 | 6*s + 1", {{"R", "2"}, {"C", "3"}}},
               {"ax^2+bx", "2*x^2 + 3*x | 1", {{"a", "2"}, {"b", "3"}}},
               {"sR1C12", "6*s | 1", {{"R1", "2"}, {"C12", "3"}}},
               {"|1+jωRC|^2", "36*ω^2 + 1 | 1", {{"R", "2"}, {"C", "3"}}},
               {"|1-w^2+jw|^2", "w^4 - w^2 + 1 | 1"},
               {"|1+j2πf|^2", "4*f^2*pi^2 + 1 | 1"},
               {"|x+j0.5|^2", "4*x^2 + 1 | 4"},
               {"a/ax", "2 | ax", {{"a", "2"}}}});
  expect_noted({{"1/(1+sRC)", "'sRC' is read as s*R*C", {{"R", "2"}, {"C", "3"}}},
                {"a/ax", "'ax' is taken as the variable", {{"a", "2"}}}});
  expect_refused({{"R/(Rs+s)", "both have no value", {{"R", "2"}}},
                  {"x/RC", "two readings", {{"R", "2"}, {"C", "3"}}},
                  {"1/(1+sRC)", "'sRC' is one name", {{"R", "2"}}},
                  {"1/(x+i2)", "as in i*2"}});
}

TEST(Names, AVariableWithAValueIsNeverSilent) {
  expect_refused({{"1/(x^2+1)", "looks like the variable", {{"x", "2"}}, "x"},
                  {"1/(s+1)", "looks like the variable", {{"s", "2"}}},
                  {"1/(x^2+1)", "'x' is the variable", {}, "x"}});
  expect_refused({{"1/(x^2+1)", "'x' is the variable", {}, "x"}}, {.columns = {"x"}});
  expect_noted({{"1/(x^2+a^2)", "'a' is taken as the variable; x has a value", {{"x", "2"}}},
                {"a", "the function is a constant", {{"a", "2"}}},
                {"1/(t^2+a^2)", "", {{"a", "2"}}}});
  expect_noted({{"1/(x^2+a^2)", "x has a value"}}, {.columns = {"x"}});
  expect_noted({{"1/(s+a)", "s has a value", {{"s", "2"}}}}, {.norm = Time::continuous});
}

TEST(Names, AnExponentsLetterMayBeAName) {
  expect_refused({{"1/((2E-1)^2+E^2)", "'2E-1' has two readings"},
                  {"x/(e+3e+1)", "'3e+1' has two readings", {{"e", "2"}}},
                  {"f(E) = 1/(2E+1)", "'2E+1' has two readings"},
                  {"x+2E+1", "'2E+1' is one number", {{"E", "2"}}}});
  expect_read({{"E+2e-1", "5*E + 1 | 5"},
               {"E+2E1", "E + 20 | 1"},
               {"E+2E-01", "5*E + 1 | 5"},
               {"2E - 1", "2*E - 1 | 1"}});
  expect_noted({{"E+1E-6", "'1E-6' is taken as a number"},
                {"1/(2E+1)", "the function is a constant"},
                {"E*x", "'2E-1' is taken as a number", {{"E", "2"}}, "2E-1"},
                {"x+2E-1", ""}});
}

TEST(Names, ALagOperatorIsTheReciprocalOfZ) {
  const exact::Question discrete{.norm = Time::discrete};
  expect_read({{"1/(1-0.9L)", "10*L | 10*L - 9"},
               {"1+B^2", "B^2 + 1 | B^2"},
               {"L/(z-0.5)", "6 | 2*z - 1", {{"L", "3"}}}},
              discrete);
  expect_noted({{"1/(1-0.9L)", "the lag operator"}}, discrete);
  expect_noted({{"1/(1+0.9L)", "add --discrete"}}, {.norm = Time::continuous});
}

TEST(Prefixes, AreReadInValuesAndLimits) {
  for (const auto& [text, meaning] : {std::pair("4.7k", "4700*x | 1"),
                                      {"4k7", "4700*x | 1"},
                                      {"-4.7 kΩ", "-4700*x | 1"},
                                      {"100n", "x | 10000000"},
                                      {"2\u00B5F", "x | 500000"},
                                      {"2\u03BC", "x | 500000"},
                                      {"2us", "x | 500000"},
                                      {"5m", "x | 200"},
                                      {"5M", "5000000*x | 1"},
                                      {"5Meg", "5000000*x | 1"},
                                      {"1p", "x | 1000000000000"},
                                      {"1/2k", "x | 2000"},
                                      {"2*pi*1G", "2000000000*x*pi | 1"}}) {
    expect_read({{"a*x", meaning, {{"a", text}}}});
  }
  expect_read({{"x", "x | 1 on 0..20000", {}, "20k"}, {"a*s", "s | 500000", {{"a", "2µs"}}}});
  expect_noted({{"R*C*x",
                 "'4.7k' is read as 4.7e3; '100n' is read as 100e-9",
                 {{"R", "4.7k"}, {"C", "100n"}}}});
}

TEST(Prefixes, YieldToAParameter) {
  expect_read({{"k*x", "3*x | 1 on 0..60", {{"k", "3"}}, "20k"}});
  expect_noted({{"k*x", "'20k' is taken as a product", {{"k", "3"}}, "20k"},
                {"m*a*x", "'5m' is taken as a product", {{"m", "3"}, {"a", "5m"}}},
                {"k*x", "", {{"k", "3"}}, "20*k"},
                {"20k*x", "", {{"k", "3"}}}});
  expect_noted({{"x", "'20k' is taken as a product", {}, "20k"}}, {.columns = {"k"}});
  expect_refused({{"1/(1+4.7k*s)", "not read in the formula itself"},
                  {"1/k", "'k' is the variable", {}, "20k"},
                  {"a*x", "for kilo, write k", {{"a", "4.7K"}}},
                  {"a*x", "2π", {{"a", "1kHz"}}}});
}

}  // namespace
}  // namespace landen::exact
