#include <atomic>
#include <thread>

#include "tests/columns/table.hpp"

namespace landen::exact {
namespace {

using testing::column_of;
using testing::HasSubstr;
using testing::holds;
using testing::parse_ball;
using testing::pi;
using testing::solve;
using testing::Solved;

constexpr double inf = HUGE_VAL;

TEST(Formula, EachRowHasItsOwnVerdict) {
  const auto [answers, certified] =
      solve("1/(x^2+a)", {.columns = {"a"}}, {{4, -1, std::nan(""), inf, 0.25}});
  EXPECT_TRUE(holds(answers[0], pi() / 2));
  EXPECT_TRUE(holds(answers[4], pi() * 2));
  for (const auto& [row, status, reason] : {std::tuple(1U, Status::divergent, "pole"),
                                            {2U, Status::invalid, "a: nan is not"},
                                            {3U, Status::invalid, "only a limit"}}) {
    EXPECT_EQ(answers[row].status, status);
    EXPECT_TRUE(std::isnan(answers[row].value));
    const auto found = std::ranges::find(certified, row, &CertifiedRow::row);
    ASSERT_NE(found, certified.end());
    EXPECT_THAT(found->result.message, HasSubstr(reason));
  }
}

TEST(Formula, AParameterMayReplaceTheColumnThatItUses) {
  // The second row cancels, so it is certified.
  const Solved solved =
      solve("(x^2-b)/((x^2+a^2)(x^4-b^2))*(x^2+b)",
            {.columns = {"a", "b"}, .parameters = {{"a", "2*a"}}}, {{1, 2}, {0, 1}});
  EXPECT_TRUE(holds(solved.answers[0], pi() / 2));
  EXPECT_TRUE(holds(solved.answers[1], pi() / 4));
  EXPECT_TRUE(holds(
      solve("1/(x^2+a^2)", {.columns = {"a"}, .parameters = {{"a", "2*a"}}}, {{3}}).answers[0],
      pi() / 6));
}

TEST(Formula, TheVariableIsNoLimit) {
  EXPECT_THAT(testing::refusal(
                  [] { solve("1/(x^2+1)", {.columns = {"x"}, .from = "0", .to = "x"}, {{1}}); }),
              HasSubstr("is the variable"));
}

TEST(Formula, ALimitThatIsAColumnMayBeInfinite) {
  const Solved solved =
      solve("1/(x^2+1)", {.columns = {"b"}, .from = "-b", .to = "b"}, {{1, inf, -inf}});
  EXPECT_TRUE(holds(solved.answers[0], pi() / 2));
  EXPECT_TRUE(holds(solved.answers[1], pi()));
  EXPECT_TRUE(holds(solved.answers[2], -pi()));
}

TEST(Formula, DigitsAreRaisedForAnAbsoluteTolerance) {
  const Formula formula(parse_expression("a/(x^2+1)"), {.columns = {"a"}});
  const std::vector<std::string_view> values{"1e30"};
  const std::vector columns{column_of(values)};
  EXPECT_EQ(formula.certify(columns, 0, 5).value, "3.1416e30");
  const ComplexResult result = formula.certify(columns, 0, 5, 1e-12);
  EXPECT_LE(std::stod(result.error), 1e-12);
  EXPECT_LE((parse_ball(result.value) - pi() * parse_ball("1e30")).abs().to_double(), 1e-12);
}

TEST(Formula, AValueThatNoDoubleHoldsIsInaccurate) {
  const auto [answers, certified] =
      solve<std::string_view>("a/(x^2+1)", {.columns = {"a"}}, {{"1e400", "1e-400"}});
  EXPECT_EQ(answers[0].status, Status::inaccurate);
  EXPECT_EQ(answers[0].error, inf);
  EXPECT_EQ(answers[1].status, Status::inaccurate);
  EXPECT_GT(answers[1].error, 0);
  EXPECT_EQ(certified.at(1).result.status, Status::ok);
}

// The poles a and b lie on opposite sides, so the integral is 2πi/(a - b).
TEST(Formula, ColumnsMayBeComplexAndStrided) {
  const Formula formula(parse_expression("1/((x-a)(x-b))"), {.columns = {"a", "unused", "b"}});
  EXPECT_FALSE(formula.is_complex());
  EXPECT_TRUE(formula.is_complex(true));
  EXPECT_EQ(formula.used_columns(), (std::vector<std::size_t>{0, 2}));
  const std::vector<double> a{1, 1, 0, 3};
  const double b = -1;
  const std::vector<Column> columns{
      {{a.data(), nullptr, 2}, {a.data() + 1, nullptr, 2}}, {}, {{}, {&b, nullptr, 0}}};
  std::vector<Answer> answers(2);
  formula.solve(columns, answers);
  EXPECT_TRUE(holds(answers[0], pi() * 4 / 5, pi() * 2 / 5));
  EXPECT_TRUE(holds(answers[1], pi() / 2));
}

TEST(Formula, KnowsWhenAComplexFormulaIsReal) {
  const auto is_complex = [](const char* text) {
    return Formula(parse_expression(text), {.columns = {"a"}}).is_complex();
  };
  EXPECT_FALSE(is_complex("abs(1/(a+i*x))^2*a^-2/sqrt(2)"));
  EXPECT_FALSE(is_complex("im(1/(a+i*x)^2)"));
  EXPECT_TRUE(is_complex("abs(1/(a+i*x))^2*sqrt(a)"));
  EXPECT_TRUE(is_complex("1/(a+i*x)^2"));
}

TEST(Formula, WhatThePollThrowsIsPassedOn) {
  const std::thread::id caller = std::this_thread::get_id();
  for (const int threads : {1, 3}) {
    std::atomic<int> calls = 0;
    const auto poll = [&] {
      EXPECT_EQ(std::this_thread::get_id(), caller);
      if (++calls == 3) throw std::invalid_argument("stop");
    };
    EXPECT_EQ(testing::refusal([&] {
                solve("(x^2-a^2)/((x-a)(x^4+1))", {.columns = {"a"}},
                      {std::vector<double>(20'000, 1)},
                      {.options = {.threads = threads}, .poll = poll});
              }),
              "stop");
  }
}

}  // namespace
}  // namespace landen::exact
