// Attempts to break the bound: problems that broke an estimate, random hard ones, and a search.
#include <cfloat>
#include <iostream>
#include <sstream>

#include "tests/runtime/hard_problems.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/hostile.hpp"
#include "tests/support/process.hpp"

namespace landen::testing {
namespace {

bool are_same(const Result& x, const Result& y) {
  return x.status == y.status && x.error == y.error && (x.value == y.value || std::isinf(x.error));
}

// LANDEN_SEED gives a long run other problems.
Random seeded(int offset) {
  const char* seed = std::getenv("LANDEN_SEED");
  return Random((seed != nullptr ? std::strtoull(seed, nullptr, 10) : 0) * 16 + offset);
}

TEST(Hostile, ProblemsThatBreakAnEstimateAreRight) {
  for (const InstructionSet set : instruction_sets()) {
    Problem pole = hidden_double_pole();
    pole.options.instruction_set = set;
    EXPECT_EQ(answer(pole).status, Status::divergent);
  }
  for (Problem& problem : hard_problems()) {
    const std::optional<Ball> truth = truth_of(problem);
    for (const InstructionSet set : instruction_sets()) {
      problem.options.instruction_set = set;
      EXPECT_TRUE(is_right(answer(problem), truth, problem.options)) << problem;
    }
  }
}

// These peaks collide, so that a step back cancels by more than a word.
TEST(Hostile, TheBackwardVectorSurvivesCancellation) {
  for (const double gap : {1.239e-9, 2.46e-9}) {
    const Problem problem{Kind::line,
                          {88.222597661611999, 0, 0, 0, 1},
                          {1, 0,   -12, 0, 38, 0,   -12, 0, 1, 0,   0, 0,  2, 0,   -24, 0, 76,
                           0, -24, 0,   2, 0,  gap, 0,   1, 0, -12, 0, 38, 0, -12, 0,   1}};
    const std::optional<Ball> truth = truth_of(problem);
    for (const InstructionSet set : instruction_sets()) {
      for (const double rel_tol : {1.3e-8, 1e-12}) {
        const Options options{.rel_tol = rel_tol, .instruction_set = set};
        EXPECT_TRUE(is_honest(integrate(problem.num, problem.den, options), truth, options)) << gap;
      }
    }
  }
}

TEST(Hostile, NoFalseClaimAndHardlyARowLeftOpen) {
  int left_open = 0;
  Random random = seeded(1);
  for (int n = 0; n < cases(1000); ++n) {
    Problem problem = draw_hostile(random);
    const std::optional<Ball> truth = truth_of(problem);
    for (const InstructionSet set : instruction_sets()) {
      problem.options.instruction_set = set;
      const Result result = answer(problem);
      EXPECT_TRUE(is_honest(result, truth, problem.options)) << problem;
      const bool is_within_reach =
          truth && std::abs(truth->exponent()) < 950 && problem.options.rel_tol >= 2e-16;
      left_open += is_within_reach && result.status != Status::ok ? 1 : 0;
    }
  }
  std::cout << left_open << " answers are not ok, though a double could hold them.\n";
  // A range's weight has two words, which an integral that cancels by 1e13 may exhaust.
  EXPECT_LE(left_open, cases(1000) / 2000);
}

TEST(Hostile, TheCallersFloatingPointModesChangeNothing) {
  Random random = seeded(2);
  std::vector<Problem> problems{{Kind::line, {0x1p-1060}, {1, 0, 1}},
                                {Kind::line, {1}, {1, 0, 0x1p-1070}},
                                {Kind::continuous_norm, {1}, {1, 0x1p-1050}}};
  while (std::ssize(problems) < cases(300)) problems.push_back(draw_hostile(random));
  for (const Problem& problem : problems)
    EXPECT_TRUE(are_same(answer_in_fast_modes(problem), answer(problem))) << problem;
}

// Moves one number, by anything from its last bits to its whole size.
Problem nudged(Problem problem, Random& random) {
  Doubles& f = random.integer(0, 1) == 0 ? problem.num : problem.den;
  double& number = random.integer(0, 9) == 0 ? problem.options.rel_tol
                                             : f[random.integer(0, static_cast<int>(f.size()) - 1)];
  number *= 1 + random.uniform(-0.9, 0.9) * random.log_uniform(1e-15, 1);
  return problem;
}

TEST(Hostile, ASearchCannotRaiseTheTrueErrorAboveTheBound) {
  Random random = seeded(3);
  const std::vector<InstructionSet> sets = instruction_sets();
  double highest = 0;
  for (int start = 0; start < cases(12); ++start) {
    Problem best = draw_hostile(random);
    best.options.instruction_set = sets[start % sets.size()];
    double height = 0;
    for (int move = 0; move < 150; ++move) {
      const Problem problem = nudged(best, random);
      if (!can_be_judged(problem)) continue;
      const std::optional<Ball> truth = truth_of(problem);
      const Result result = answer(problem);
      ASSERT_TRUE(is_honest(result, truth, problem.options)) << problem;
      // The rounding to a double is known exactly, and would be a summit at 1 everywhere.
      const double floor = 4 * DBL_EPSILON * std::abs(result.value) + DBL_MIN;
      const double ratio = truth ? distance(result.value, *truth) / (result.error + floor) : 0;
      if (ratio >= height) {
        best = problem;
        height = ratio;
      }
    }
    highest = std::max(highest, height);
  }
  std::cout << "The highest true error is " << highest << " of the bound.\n";
}

// LANDEN_ANSWER_ROWS is the command that runs tests/remote on another processor.
TEST(SlowHostile, TheSameHoldsInAnotherProcess) {
  Random random = seeded(4);
  std::vector<Problem> problems = hard_problems();
  const std::size_t known = problems.size();
  while (problems.size() < known + cases(400)) problems.push_back(draw_hostile(random));
  std::ostringstream rows;
  for (const Problem& problem : problems) rows << problem << '\n';
  rows << hidden_double_pole() << '\n';
  const Scratch scratch;
  scratch.write("rows", rows.str());
  const auto run = scratch.run("${LANDEN_ANSWER_ROWS:-answer-rows} < rows");
  ASSERT_EQ(run.exit_code, 0) << run.err;

  std::istringstream answers(run.out);
  const auto next = [&] {
    return Result{read_double(answers), read_double(answers), 0,
                  static_cast<Status>(read_double(answers))};
  };
  for (std::size_t i = 0; i < problems.size(); ++i) {
    const Problem& problem = problems[i];
    const Result result = next();
    EXPECT_TRUE((i < known ? is_right : is_honest)(result, truth_of(problem), problem.options))
        << problem;
    EXPECT_TRUE(are_same(next(), result)) << problem;
  }
  EXPECT_EQ(next().status, Status::divergent);
}

}  // namespace
}  // namespace landen::testing
