// The quick path against the certified one, and against closed forms.
#include <fmt/format.h>

#include <cfenv>

#include "exact/quick/enclosure.hpp"
#include "tests/columns/table.hpp"
#include "tests/exact/waves.hpp"

#ifdef __SSE2__
#include <xmmintrin.h>
#endif

namespace landen::exact {
namespace {

using testing::Ball;
using testing::ball;
using testing::holds;
using testing::log_of;
using testing::parse_ball;
using testing::pi;
using testing::Random;
using testing::solve;
using testing::Solved;
using Texts = std::vector<std::string_view>;

std::string_view pick(Random& random, const Texts& choices) {
  return choices[random.integer(0, static_cast<int>(choices.size()) - 1)];
}

// Replaces each F by a function, P by a polynomial that is often fit to be below, and C by a
// constant.
std::string grow(Random& random, std::string_view pattern, int depth, const Texts& factors) {
  static const Texts functions{"F+F", "F-F", "F*F",      "C*F",   "C/P",   "P/(P*P)", "F/(1+F)",
                               "F^2", "F^n", "F*P^-n/P", "F*P/P", "F+0*F", "F-F*C/C"};
  static const Texts leaves{"C/P", "1/(P*P)", "(x+C)/P^2", "1/P^2"};
  static const Texts constants{"C+C", "C-C", "C*C", "C/C", "sqrt(C)", "C^n", "abs(C)", "C^(1/2)"};
  static const Texts numbers{"a", "a", "b", "b", "c", "c", "1", "2", "0.1", "pi", "1e12"};
  std::string text = "(";
  for (const char c : pattern) {
    const bool is_leaf = random.integer(0, 2) >= depth;
    const Texts* choices = c == 'F'   ? (is_leaf ? &leaves : &functions)
                           : c == 'C' ? (is_leaf ? &numbers : &constants)
                           : c == 'P' ? &factors
                                      : nullptr;
    text += choices == nullptr ? std::string(1, c)
                               : grow(random, pick(random, *choices), depth - 1, factors);
  }
  return text + ")";
}

struct Kind {
  const char* name;
  Texts wholes;
  Texts factors;
  std::vector<std::pair<const char*, const char*>> ranges;
  std::optional<Time> norm{};
  bool principal_value = false;
};

const std::vector<Kind>& kinds() {
  static const std::vector<Kind> all{
      {"real",
       {"F"},
       {"x^2+C", "(x-C)^2+C^2", "C*x^2+C*x+3", "x^4+C*x^2+C", "x+C", "x+1/x"},
       {{"-inf", "inf"}, {"0", "inf"}, {"a", "b"}, {"-d", "d"}, {"d", "a*b"}, {"1/c", "-inf"}}},
      {"complex",
       {"F", "abs(F)^2", "re(F)", "im(F)*F", "F*conj(F)", "1/re(1/F)"},
       {"x+C+i*C", "C-x^2+i*C*x", "i*x+C", "x^2+C", "i*x^2+i*C", "conj(x+i*C)"},
       {{"-inf", "inf"}, {"0", "inf"}, {"a", "d"}}},
      {"periodic",
       {"C/P", "cos(n*x)/P^2", "sin(x/2)/(P*P)", "exp(i*n*x)/P", "tan(x)+1/P", "abs(1/P)^2"},
       {"C+cos(x)", "3+C*sin(2x+a)", "1-C*exp(-i*x)/4", "2+cos(a)*cos(x)^2", "3+cos(n*x)"},
       {{"0", "2pi"}, {"0", "pi"}, {"-d", "d"}, {"a", "b"}, {"1000a", "-b"}, {"pi", "pi*(1+2c)"}}},
      {"Fourier",
       {"cos(a*x)/P", "x*sin((a-b)*x+1)/P^2", "exp(i*d*x)/(P*P)", "cos(x)^2*F", "F+sin(n*x)*F",
        "re(exp(-i*a*x)/P)/exp(b)"},
       {"x^2+C", "(x-C)^2+C^2", "x^4+C*x^2+C", "x+C", "x^3+x+C", "x+i*C"},
       {{"-inf", "inf"}, {"0", "inf"}, {"a", "b"}, {"-d", "d"}, {"1/c", "-inf"}}},
      {"sums",
       {"F+F+F", "C/P+C/P-C/P+C/P+C/P-C/P", "(C/P+C/P-C/P)/P", "x/P-x/P+1/P", "1+C/P-2/P",
        "im(1/(x-C+i*C)+2/(x+C-i*C)-i/P)", "cos(a*x)*(1/P+2/P-C/P)", "1/(x^2+a)+1/P-1/(x^2+b)",
        "abs(1/(x+i)+a/(x-b+i)-i/(x+c*i)+1/(x-2+2i)+1/P)^2"},
       {"x^2+C", "(x-C)^2+C^2", "(x+C)^2+1", "x^4+C*x^2+C", "(x+C)^2"},
       {{"-inf", "inf"}, {"0", "inf"}, {"a", "b"}, {"-d", "d"}, {"1/c", "-inf"}}},
      {"far peaks",
       {"1/P", "x/P^2", "1/P/(x^2+C)", "1/P+2/P+C/P", "abs(1/(x-1e6a+1e-9i*C))^2", "1/(P*P)"},
       {"(x-1e6a)^2+1e-16C^2", "(x/a-1e6)^2+1e-20C", "(x-1e6a-1e-7C)^2+1e-18"},
       {{"-inf", "inf"}, {"0", "inf"}, {"0", "1e6a"}, {"1e6a-d", "1e6a+1e-9"}, {"1e6b", "d"}}},
      {"principal values",
       {"1/P/(x-C)", "F/(x^2-C^2)", "x/P/(C-C*x)", "1/(P*(x-a)*(x+b))", "x/P", "1/(x-C)/(x+C+i*C)",
        "(C/P+C/P-C/P)/(x-a)", "1/P/(x-a-1e-20)", "x^2/P/(C*x^2-C)", "(x-b)/(x-a)/P", "C/(x-b)",
        "x^3/P/(x-a)", "1/(x^2-a)"},
       {"x^2+C", "(x-C)^2+C^2", "x^4+C*x^2+C", "(x-1e6)^2+1e-16C", "x^2+C*x+C"},
       {{"-inf", "inf"}, {"0", "inf"}, {"a", "b"}, {"-d", "d"}, {"1/c", "-inf"}, {"-9", "5"}},
       std::nullopt,
       true},
      {"odd",
       {"C*x/P^2", "x/P", "(x^3-C*x)/(P*P*P)", "(1+i*x)/P^2"},
       {"x^2+C", "x^4+C*x^2+C", "C*x^2+1"},
       {{"-inf", "inf"}, {"-d", "d"}, {"-a", "b"}, {"b", "-b"}}},
      {"crowded poles",
       {"1/(P^5*P^4)", "(x+1)^9/(P^4*P^5)", "x^n/P^8"},
       {"x-1+1e-5C", "x+1-1e-5C", "(x-1+1e-4C)^2+1e-8C", "x^2-1+1e-5C"},
       {{"0", "inf"}, {"0", "1e-4d"}, {"0", "pi"}},
       Time::discrete},
      {"sections",
       {"1/((x+a)(x+b+4)(x^2+a*x+c)(x^2+x+5c)*P*P)",
        "(x^2+C)^2*x/((x+7)(2x+a)(x^2+b*x+9)(c*x^2+x+1)*P*P)"},
       {"x+C/7", "x^2+C*x+C", "-x^2-0.01C*x-C"},
       {{"0", "inf"}},
       Time::continuous},
      {"digital sections",
       {"(x+1)^8/((x-a/4)(x+b/5)(x^2+a*x/5+c/4)(x^2-x+0.9)*P*P)"},
       {"x+C/7", "x^2+C*x/3+C/3", "x-C/3", "1-0.1C/x"},
       {{"0", "pi"}},
       Time::discrete},
      {"continuous",
       {"F", "F+C", "x*F"},
       {"x+C", "x^2+C*x+C", "C*x+1", "C+1/(C*x)"},
       {{"0", "inf"}, {"0", "d"}, {"a", "b"}, {"c", "inf"}},
       Time::continuous},
      {"discrete",
       {"F", "F+C", "x^2*F"},
       {"x-C/4", "x^2+C*x/4+C/4", "1-C/(4x)", "C*x+0.1"},
       {{"0", "inf"}, {"0", "pi"}, {"0", "d"}, {"a", "b"}, {"c", "pi"}, {"0", "pi*a"}},
       Time::discrete}};
  return all;
}

// Few values, so that they often cancel, meet each other, or fall on a boundary.
std::vector<Texts> draw_values(Random& random, int rows) {
  const Texts usual{"1", "2", "0.3", "0.5", "1.7", "2.25", "1/3", "3"};
  const Texts awkward{"0", "0", "-1", "-0.3", "1e-9", "1e9", "1e-200", "1e200", "inf", "1/0"};
  std::vector<Texts> values(5);
  for (int row = 0; row < rows; ++row) {
    for (int k = 0; k < 3; ++k)
      values[k].push_back(pick(random, random.integer(0, 7) == 0 ? awkward : usual));
    values[3].push_back(pick(random, {"1", "2", "0.3", "0", "-1", "inf", "-inf", "3.2"}));
    values[4].push_back(pick(random, {"1", "1", "2", "2.0", "0", "-1", "0.5", "0.1"}));
  }
  return values;
}

// Returns how many rows were quick.
int compare_paths(const std::string& text, const Question& question,
                  const std::vector<Texts>& values, const landen::Options& options) {
  SCOPED_TRACE(fmt::format("{} from {} to {}", text, *question.from, *question.to));
  const Formula formula(parse_expression(text), question);
  std::vector<Column> columns;
  columns.reserve(values.size());
  for (const Texts& column : values) columns.push_back(testing::column_of(column));
  std::vector<Answer> answers(values[0].size());
  const std::vector<CertifiedRow> certified = formula.solve(columns, answers, {options});
  int quick = 0;
  for (std::size_t row = 0; row < answers.size(); ++row) {
    if (std::ranges::count(certified, row, &CertifiedRow::row) > 0) continue;
    ++quick;
    const ComplexResult truth = formula.certify(columns, row, 30);
    const Answer& answer = answers[row];
    SCOPED_TRACE(fmt::format("a={} b={} c={} d={} n={}", values[0][row], values[1][row],
                             values[2][row], values[3][row], values[4][row]));
    EXPECT_EQ(truth.status, Status::ok) << truth.message;
    if (truth.status != Status::ok) continue;
    EXPECT_TRUE(holds(answer, parse_ball(truth.value),
                      truth.imag.empty() ? Ball() : parse_ball(truth.imag)));
    EXPECT_TRUE(formula.is_complex() || truth.imag.empty());
    EXPECT_LE(answer.error,
              std::max(options.abs_tol, options.rel_tol * std::hypot(answer.value, answer.imag)));
  }
  return quick;
}

// Every row that is not quick has the certified verdict by construction.
TEST(Paths, GiveTheSameVerdictsAndValues) {
  constexpr int rows = 11;
  const std::vector<InstructionSet> sets = testing::instruction_sets();
  Random random(1);
  for (const Kind& kind : kinds()) {
    const int formulas = testing::cases(40);
    int quick = 0;
    for (int n = 0; n < formulas; ++n) {
      const std::string text = grow(random, pick(random, kind.wholes), 2, kind.factors) + "+0*c";
      const auto [from, to] = kind.ranges[n % kind.ranges.size()];
      Question question{{"a", "b", "c", "d", "n"}, {}, "x", from, to, kind.norm};
      question.principal_value = kind.principal_value || (!kind.norm && n % 4 == 3);
      if (n % 5 == 0) question.parameters = {{"c", "2*c-a"}};
      const landen::Options options{n % 7 < 2 ? 1e-3 : 1e-12, n % 7 == 6 ? 1e-9 : 0, 1,
                                    sets[random.integer(0, 5) % sets.size()]};
      quick += compare_paths(text, question, draw_values(random, rows), options);
    }
    EXPECT_GT(quick, formulas * rows / 5) << kind.name;
  }
}

// Each is 1/(x² + a²) or π/a, by way of a cancellation that leaves only some of the digits.
TEST(Paths, TheErrorCoversTheExpansion) {
  Random random(2);
  std::vector<std::vector<double>> values(2);
  for (int row = 0; row < testing::cases(200); ++row) {
    values[0].push_back(random.uniform(1, 2));
    values[1].push_back(random.log_uniform(1e16, 1e26));
  }
  for (const char* text : {"1/(x^2+((a+b/3)-b*(2/3)+b/3)^2)", "1/(x^2+(sqrt(b)^2+a^2-b))",
                           "1/(x^2+((1/(1/b)+a)-b)^2)", "1/((x+sqrt(b))^2-b-2*sqrt(b)*x+a^2)"}) {
    for (const InstructionSet set : testing::instruction_sets()) {
      const auto [answers, certified] =
          solve(text, {.columns = {"a", "b"}}, values, {{.rel_tol = 0.01, .instruction_set = set}});
      EXPECT_LT(certified.size(), answers.size() / 10) << text;
      for (std::size_t row = 0; row < answers.size(); ++row)
        EXPECT_TRUE(holds(answers[row], pi() / ball(values[0][row]))) << text;
    }
  }
}

void expect_underflow_covered() {
  const std::vector<std::vector<double>> values{{1e-160, 1e-155, 1e-120, 0x1p-1070, 0.1},
                                                {1e160, 1e155, 1e120, 0x1p1000, 10}};
  const Solved solved = solve("1/(x^2+1+a*a*b*b)", {.columns = {"a", "b"}}, values);
  const Solved tiny = solve("(a*b)/(x^2+1)", {.columns = {"a", "b"}}, values);
  std::fesetenv(FE_DFL_ENV);
  for (std::size_t row = 0; row < values[0].size(); ++row) {
    const Ball product = ball(values[0][row]) * ball(values[1][row]);
    EXPECT_TRUE(holds(solved.answers[row], pi() / (product * product + 1).sqrt())) << row;
    EXPECT_TRUE(holds(tiny.answers[row], pi() * product)) << row;
  }
}

TEST(Paths, UnderflowIsCoveredInAnyFloatingPointMode) {
  expect_underflow_covered();
  std::fesetround(FE_UPWARD);
  expect_underflow_covered();
#ifdef __SSE2__
  constexpr unsigned flush_results_and_operands = 0x8040;
  _mm_setcsr(_mm_getcsr() | flush_results_and_operands);
  expect_underflow_covered();
#endif
}

// With a = 2 and b = 1/4.
void expect_quick(const std::string& text, Question question, const Ball& real,
                  const Ball& imag = 0) {
  question.columns = {"a", "b"};
  const auto [answers, certified] = solve(text, question, {{2}, {0.25}});
  EXPECT_TRUE(holds(answers[0], real, imag)) << text;
  EXPECT_TRUE(certified.empty()) << text;
}

TEST(Paths, TheUsualFormsAreQuick) {
  // An oscillator, whose squared response has the area πω/4ζ.
  expect_quick("abs(a^2/(a^2-w^2+2i*b*a*w))^2", {.from = "0"}, pi() * 2);
  expect_quick("1/((x-a*i)(x+b*i))", {}, pi() * 8 / 9);
  expect_quick("1/(x+i*a)^2", {.from = "0"}, 0, ball(-0.5));
  expect_quick("1/(x^2+1)^a", {}, pi() / 2);
  expect_quick("1/((4b-1)*x^4+x^2+1)+0*a", {.parameters = {{"b", "1/4"}}}, pi());
  expect_quick("1/(1+b*cos(a*x))^2", {.from = "0", .to = "1e6pi"},
               pi() * 1'000'000 / ball(0.9375).sqrt().pow(3));
  expect_quick("cos(a*x)/(1+b^2-2b*cos(x))", {.from = "pi", .to = "0"}, -pi() / 15);
  expect_quick("sec(a*x)^2", {.from = "0", .to = "pi/8"}, ball(0.5));
  expect_quick("1/(x^2+2x*cos(b)+1)+0a", {.from = "0"}, ball(0.25) / testing::sin_of(0.25));
  expect_quick("cos(a*x)/(x^2+b^2)^2", {.from = "0"}, pi() * 24 * testing::exp_of(-0.5));
  expect_quick("cos(a*x)/(x-b)", {.principal_value = true}, -pi() * testing::sin_of(0.5));
  // A divider, whose factor s cancels. The squared norm is 1/2RC.
  expect_quick("(1/(s*b))/(a+1/(s*b))", {.norm = Time::continuous}, 1);
  expect_quick("1/(s+a)", {.to = "a", .norm = Time::continuous}, ball(0.125).sqrt());
  expect_quick("s^2/(s+a)", {.to = "a", .norm = Time::continuous}, (2 - 16 / (pi() * 3)).sqrt());
  // |1 + a/z|² is 5 + 4 cos ω.
  expect_quick("1+a/z", {.to = "2*pi*b", .norm = Time::discrete}, (ball(2.5) + 4 / pi()).sqrt());
  expect_quick("1+a/z", {.from = "2*pi*b", .to = "pi", .norm = Time::discrete},
               (ball(2.5) - 4 / pi()).sqrt());
}

TEST(Paths, PrincipalValuesAreQuick) {
  const Question line{.principal_value = true};
  const auto between = [](const char* from, const char* to) {
    return Question{.from = from, .to = to, .principal_value = true};
  };
  expect_quick("1/((x^2+1)(x-a))", line, -pi() * 2 / 5);
  expect_quick("1/((x+i)(b-x))", line, -pi() * 16 / 17, -pi() * 4 / 17);
  expect_quick("(x+a)/(x^2+1)", line, pi() * 2);
  expect_quick("1/(x-a)", line, 0);
  expect_quick("1/(x-a)", between("b", "3"), log_of(ball(4) / 7));
  expect_quick("x^2/(x-a)", between("3", "0"), log_of(ball(16)) - ball(10.5));
  expect_quick("1/(x-a)", between("3", "4"), log_of(ball(2)));
  expect_quick("1/((x+1)(x-a))", between("0", "inf"), -log_of(ball(2)) / 3);
  expect_quick("1/((x-1)(x+a))", between("-inf", "0"), -log_of(ball(2)) / 3);
  expect_quick("1/(x^2-a^2)", between("0", "3"), -log_of(ball(5)) / 4);
  expect_quick("1/((x^2+b^2)(a^2-x^2))", between("0", "inf"), pi() * 32 / 65);
  expect_quick("1/((x+1)^2(x-a))", between("0", "inf"), -(log_of(ball(2)) + 3) / 9);
  expect_quick("im(1+1/(x-i)+0/(x-b)+2/(x-i))/(x-a)", line, -pi() * 6 / 5);
  const Solved tails =
      solve("1/((x+1)(x-2))", {{"b"}, {}, "x", "0", "b", {}, true}, {{5, HUGE_VAL}});
  EXPECT_TRUE(holds(tails.answers[0], -log_of(ball(4)) / 3));
  EXPECT_TRUE(holds(tails.answers[1], -log_of(ball(2)) / 3));
  EXPECT_TRUE(tails.certified.empty());
  // A pole that is written as a difference may be none.
  expect_quick("1/(x^2-(b-a)*4/7)", line, pi());
}

TEST(Paths, SumsAreQuickWhateverTheirLength) {
  std::string peaks = "0";
  for (int k = 1; k <= 1500; ++k)
    peaks += fmt::format("{}b/((x-{})^2+b^2)", k % 3 == 0 ? '-' : '+', k);
  expect_quick(peaks, {}, pi() * 500);
  expect_quick("a*(1/(x^2+1)+1/(x^2+4)-1/(x^2+0.4448))", {},
               pi() * (3 - 2 / parse_ball("0.4448").sqrt()));
  // These diverge apart.
  expect_quick("1/(x+1)-2/(x+a)+1/(x+3)", {.from = "0"}, log_of(ball(4) / 3));
  // Each peak has its own origin.
  expect_quick("1/((x-1e9a)^2+1e-20)+1/((x+1e9b)^2+1e-20)+1/((x-1e7)^2+1e-20)", {},
               pi() * 30'000'000'000);
}

TEST(Paths, AFarPeakAndAnOddFunctionAreQuick) {
  expect_quick("1e-9/((x-1e6a)^2+1e-18)", {.from = "2e6-1e-9", .to = "2e6"}, pi() / 4);
  expect_quick("x/(x^2+a)^2", {}, 0);
  expect_quick("x^3/(x^2+a)", {.from = "-b", .to = "0.25"}, 0);
  const Solved poles = solve("x/(x^2+a)^2", {.columns = {"a"}}, {{-1, 0, 1}});
  EXPECT_EQ(poles.answers[0].status, Status::divergent);
  EXPECT_EQ(poles.answers[1].status, Status::divergent);
  EXPECT_EQ(poles.answers[2].error, 0);
}

TEST(Paths, AnExactZeroLowersTheDegree) {
  const auto [answers, certified] = solve("1/(2a*x^4+x^2+1)", {.columns = {"a"}}, {{0}});
  EXPECT_TRUE(holds(answers[0], pi()));
  EXPECT_TRUE(certified.empty());
}

TEST(Paths, ResultsDoNotDependOnTheThreads) {
  std::vector<double> values;
  values.reserve(5000);
  for (int row = 0; row < 5000; ++row) values.push_back(row % 100 - 1);
  const Solved one = solve("1/(x^4+a)", {.columns = {"a"}}, {values});
  const Solved many = solve("1/(x^4+a)", {.columns = {"a"}}, {values}, {{.threads = 4}});
  EXPECT_EQ(many.certified.size(), 100U);
  for (std::size_t row = 0; row < values.size(); ++row) {
    ASSERT_EQ(many.answers[row].status, values[row] > 0 ? Status::ok : Status::divergent);
    ASSERT_TRUE(values[row] <= 0 || one.answers[row].value == many.answers[row].value);
  }
}

TEST(Decimals, AreWithinTheirRadius) {
  Random random(2);
  for (int n = 0; n < testing::cases(3000); ++n) {
    std::string text;
    for (int digits = random.integer(1, 45); digits > 0; --digits)
      text += std::to_string(random.integer(0, n % 3 == 0 ? 1 : 9));
    text.insert(random.integer(0, static_cast<int>(text.size())), ".");
    text = (n % 2 == 0 ? "-9" : "1") + text + "e" + std::to_string(random.integer(-220, 220));
    const auto [high, low, radius] = enclose_decimal(text);
    const Ball miss = parse_ball(text, 1000) - ball(high) - ball(low);
    EXPECT_LE(std::abs(miss.to_double()), radius) << text;
    EXPECT_LE(radius, std::abs(high) * 1e-30) << text;
  }
  EXPECT_EQ(enclose_decimal("12.000").radius, 0);
  for (const char* text : {"1e999", "1.2.3", "1e", "-", ".", "1/0", "1e+-2", "x"})
    EXPECT_TRUE(std::isnan(enclose_decimal(text).high)) << text;
}

}  // namespace
}  // namespace landen::exact
