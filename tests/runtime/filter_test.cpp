// Filters as engineers design them. None may be left without a verdict.
#include <sstream>

#include "tests/support/checks.hpp"
#include "tests/support/hostile.hpp"
#include "tests/support/process.hpp"

namespace landen::testing {
namespace {

std::vector<Problem> designed(const std::string& what) {
  const Run script =
      run(LANDEN_PYTHON " " LANDEN_SOURCE_DIR "/tests/runtime/design_filters.py " + what);
  EXPECT_EQ(script.exit_code, 0) << script.err;
  std::istringstream rows(script.out);
  std::vector<Problem> problems;
  for (Problem problem{}; rows >> problem;) problems.push_back(problem);
  return problems;
}

// Residues judge about `judged` of the problems.
void expect_verdicts(std::vector<Problem> problems, int judged) {
  Random random(1);
  for (Problem& problem : problems) {
    const bool is_judged =
        random.integer(1, static_cast<int>(problems.size())) <= judged && can_be_judged(problem);
    const std::optional<Ball> truth = is_judged ? truth_of(problem) : std::nullopt;
    for (const InstructionSet set : instruction_sets()) {
      problem.options.instruction_set = set;
      const Result result = answer(problem);
      EXPECT_THAT(result.status, ::testing::AnyOf(Status::ok, Status::divergent)) << problem;
      EXPECT_TRUE(!is_judged || is_honest(result, truth)) << problem;
    }
  }
}

TEST(SlowFilters, HaveANormOrAreUnstable) {
  const std::vector<Problem> problems = designed("norms");
  ASSERT_EQ(problems.size(), 5400U);
  expect_verdicts(problems, cases(300));
}

TEST(SlowFilters, HaveAGradientBesideEveryNorm) {
  const std::vector<Problem> problems = designed("norms");
  for (std::size_t i = 0; i < problems.size(); i += std::max(1, 7000 / cases(1000))) {
    const Problem& filter = problems[i];
    Doubles d_num(filter.num.size());
    Doubles d_den(filter.den.size());
    const Time time = filter.kind == Kind::discrete_norm ? Time::discrete : Time::continuous;
    const Result norm = h2_norm_gradient(filter.num, filter.den, d_num, d_den, time);
    if (norm.status != Status::ok) continue;
    // Euler's theorem, as the norm has degree 1 in the numerator and -1 in the denominator.
    const auto expect_degree = [&](const Doubles& f, const Doubles& slopes, double degree) {
      double sum = 0;
      double size = 0;
      for (std::size_t k = 0; k < f.size(); ++k) {
        sum += f[k] * slopes[k];
        size += std::abs(f[k] * slopes[k]);
      }
      EXPECT_NEAR(sum, degree * norm.value, 1e-11 * size) << filter;
    };
    expect_degree(filter.num, d_num, 1);
    expect_degree(filter.den, d_den, -1);
  }
}

TEST(SlowFilters, HaveThePowerOfTheirPassBand) {
  const std::vector<Problem> problems = designed("bands");
  ASSERT_EQ(problems.size(), 120U);
  expect_verdicts(problems, cases(20));
}

}  // namespace
}  // namespace landen::testing
