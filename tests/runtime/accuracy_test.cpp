// No result's true error may exceed its `error`, on any instruction set, at any tolerance.
#include <fmt/ranges.h>

#include "tests/support/checks.hpp"

namespace landen::testing {
namespace {

using Truths = std::vector<std::optional<Ball>>;

Truths residues(const Batch& batch) {
  Truths truths;
  for (std::size_t row = 0; row < batch.size(); ++row)
    truths.push_back(residue_integral(to_function(batch.num(row), batch.den(row)), 128));
  return truths;
}

// A loose tolerance keeps hard rows in double, and a tight one sends easy rows to double-double.
void expect_honest_everywhere(const Batch& batch) {
  const Truths truths = residues(batch);
  std::vector<Result> results(batch.size());
  for (const InstructionSet set : instruction_sets()) {
    for (const double rel_tol : {1e-2, 1e-6, 1e-10, 1e-12, 1e-15}) {
      const Options options{.rel_tol = rel_tol, .instruction_set = set};
      integrate_batch(batch.degree(), batch.nums, batch.dens, results, options);
      for (std::size_t row = 0; row < batch.size(); ++row) {
        ASSERT_TRUE(is_honest(results[row], truths[row], options))
            << fmt::format("{} / {}, tolerance {}", batch.num(row), batch.den(row), rel_tol);
      }
    }
  }
}

class Families : public ::testing::TestWithParam<Family> {
 protected:
  static int stride() { return GetParam() == Family::resonant ? 4 : 2; }
};

TEST_P(Families, NoFalseClaim) {
  for (int degree = 4; degree <= 24; degree += stride())
    expect_honest_everywhere(draw(GetParam(), degree, cases(52), degree));
}

TEST_P(Families, NoFalseClaimBeyondTheTable) {
  if (GetParam() != Family::resonant) expect_honest_everywhere(draw(GetParam(), 2, cases(50), 1));
  for (const int degree : {32, 40})
    expect_honest_everywhere(draw(GetParam(), degree, std::min(cases(3), 100), degree));
}

// Numerators of any sign cancel, and ones that nearly vanish at a peak hide it from first order.
TEST_P(Families, NoFalseClaimWithHostileNumerators) {
  Random random(7);
  for (const int degree : {4, 8, 12}) {
    const Batch plain = draw(GetParam(), degree, cases(20), 100 + degree);
    Batch batch{plain.num_size + 2, plain.den_size + 2};
    for (std::size_t row = 0; row < plain.size(); ++row) {
      const double place = random.uniform(-2, 2);
      const Doubles peak{1, -2 * place, place * place + random.log_uniform(1e-18, 1e-6)};
      const Doubles den = multiply({plain.den(row).begin(), plain.den(row).end()}, peak);
      batch.add(random.uniforms(degree + 1), den);
      batch.add(multiply(random.uniforms(degree - 1), {1, -2 * place, place * place}), den);
    }
    expect_honest_everywhere(batch);
  }
}

TEST_P(Families, AtLeast99PerCentAreOk) {
  for (int degree = 4; degree <= (GetParam() == Family::narrow ? 8 : 16); degree += stride()) {
    const Batch batch = draw(GetParam(), degree, std::max(cases(2000), 200), degree);
    std::vector<Result> results(batch.size());
    for (const InstructionSet set : instruction_sets()) {
      integrate_batch(degree, batch.nums, batch.dens, results, {.instruction_set = set});
      EXPECT_GE(100 * std::ranges::count(results, Status::ok, &Result::status),
                99 * std::ssize(results))
          << degree;
    }
  }
}

// Rounding has given many narrow denominators of degree 32 real roots.
TEST_P(Families, SettleOrDivergeDownToTheLastBit) {
  for (const int degree : {8, 32}) {
    const Batch batch = draw(GetParam(), degree, cases(degree == 8 ? 200 : 24), degree);
    std::vector<Result> results(batch.size());
    for (const auto& [from, to] :
         {std::pair(-HUGE_VAL, HUGE_VAL), {0, HUGE_VAL}, {0, 2}, {-1, 3}}) {
      integrate_batch(degree, batch.nums, batch.dens, {from}, {to}, results, {.rel_tol = 2e-16});
      EXPECT_EQ(std::ranges::count(results, Status::inaccurate, &Result::status), 0)
          << degree << ", from " << from << " to " << to;
    }
  }
}

INSTANTIATE_TEST_SUITE_P(, Families, ::testing::ValuesIn(families),
                         [](const auto& test) { return name_of(test.param); });

// Peaks at x and -1/x meet in the first step, and ones at special angles in a later step.
TEST(Accuracy, NoFalseClaimWhenPeaksCollideExactly) {
  Random random(8);
  Batch batch{7, 9};
  const Doubles places{
      0, 1, -1, 2, -0.5, 0.5, -2, 3, -1 / 3.0, std::sqrt(2) + 1, 1 - std::sqrt(2), std::sqrt(3)};
  while (std::ssize(batch.dens) < 9 * cases(800)) {
    Doubles den{1};
    Doubles hiding{1};
    const bool even = random.integer(0, 1) == 0;
    for (int factors = random.integer(1, even ? 2 : 4); factors > 0; --factors) {
      const double r = places[random.integer(0, 11)];
      const double gap = std::ldexp(random.integer(1, 7), -random.integer(2, 52));
      den = multiply(den, even ? Doubles{1, 0, -2 * r * r, 0, r * r * r * r + gap}
                               : Doubles{1, -2 * r, r * r + gap});
      if (factors > 1)
        hiding = multiply(
            hiding, even ? Doubles{1, 0, -2 * r * r, 0, r * r * r * r} : Doubles{1, -2 * r, r * r});
    }
    const IntegerPoly exact = to_function({1}, den).den;
    if (gcd(exact, exact.derivative()).degree() > 0) continue;
    batch.add(random.uniforms(static_cast<int>(den.size()) - 2), den);
    batch.add(hiding, den);
  }
  // About (x² - r²)⁴ for r = √2 - 1. Its real roots meet at 0, where rounding can remove them.
  batch.add({1}, {1, 0, -0.68629150101524, 0, 0.17662350938272023, 0, -0.020202535617650463, 0,
                  0.0008665517844488073});
  // The peaks at ±1 meet at 0, and the hidden ones drown the derivative by the constant term.
  batch.add({1, 0, -0.34314575050762, 0, 0.029437251522859444},
            {1, 0, -2.34314575050762, 0, 1.7157287525412825, 0, -0.402020253557445, 0,
             0.029437251524718593});
  // The expansion of 1/a nearly cancels the derivative for the more sensitive peaks.
  batch.add({-0.22348185741594784, 0.6939640508037277, -0.6166928957710482, 0.9367699099426077,
             -0.7994042354762894},
            {1, -1.3911548876330122, -0.2001594113566043, 0.4731055680025547, 0.11969628859573482,
             5.507673714566884e-10, 1.3934481985488794e-10});
  expect_honest_everywhere(batch);
}

TEST(Accuracy, AnyScaleOfCoefficientsAndOfX) {
  Random random(3);
  for (const int degree : {2, 4, 10}) {
    const Batch plain = draw(Family::smooth, degree, cases(30), degree);
    for (std::size_t row = 0; row < plain.size(); ++row) {
      // Scaling by powers of two is exact, so the truth scales with it.
      const int stretch = random.integer(-1900, 1900) / degree;
      const int room = 960 - std::abs(stretch) * degree / 2;
      const int lift[2] = {random.integer(-room, room), random.integer(-room, room)};
      const auto scaled = [&](std::span<const double> f, int exponent) {
        Doubles g;
        for (const double c : f)
          g.push_back(std::ldexp(
              c, exponent + stretch * static_cast<int>(g.size()) - stretch * degree / 2));
        return g;
      };
      const Ball truth = *residue_integral(to_function(plain.num(row), plain.den(row)), 128)
                         << (lift[0] - lift[1] - stretch);
      const Result result =
          integrate(scaled(plain.num(row), lift[0]), scaled(plain.den(row), lift[1]));
      EXPECT_TRUE(std::abs(truth.exponent()) < 1000 ? is_right(result, truth)
                                                    : is_honest(result, truth))
          << degree << " " << row;
    }
  }
}

// Real roots are found exactly, so `divergent` is never a guess and small cases are never missed.
TEST(Accuracy, SmallIntegerDenominatorsAreDecided) {
  Random random(5);
  for (int n = 0; n < cases(400); ++n) {
    Doubles den{1};
    bool has_real_root = false;
    for (int factor = random.integer(1, 6); factor > 0; --factor) {
      const Doubles f{1.0 * random.integer(1, 4), 1.0 * random.integer(-6, 6),
                      1.0 * random.integer(0, 12)};
      has_real_root = has_real_root || f[1] * f[1] >= 4 * f[0] * f[2];
      den = multiply(den, random.integer(0, 3) == 0 && den.size() < 8 ? multiply(f, f) : f);
    }
    EXPECT_EQ(integrate({1}, den, {1e-6}).status, has_real_root ? Status::divergent : Status::ok)
        << ::testing::PrintToString(den);
  }
}

}  // namespace
}  // namespace landen::testing
