// Whole passes in a tiny type. Whatever they claim must be true, for any numbers within the radii.
#include "integrals/pass.hpp"

#include "integrals/real_poles.hpp"
#include "ladder/plan.hpp"
#include "norms/pass.hpp"
#include "tests/proof/tiny.hpp"
#include "tests/support/hostile.hpp"

namespace landen::detail {
namespace {

using testing::Doubles;
using testing::Kind;
using testing::Problem;

// Gentle enough for a dozen bits, but on scales up to the ends of the type's range.
template <class T>
Problem draw_problem(Kind kind, testing::Random& random) {
  Problem problem{kind, {}, {1}};
  const bool is_even = kind == Kind::line && random.integer(0, 2) == 0;
  for (int pairs = random.integer(1, kind == Kind::range || is_even ? 2 : 3); pairs > 0; --pairs) {
    const double size = kind == Kind::discrete_norm ? random.uniform(0.1, 1.02)
                                                    : std::pow(draw_size<T>(random), 0.125);
    const double slant = random.uniform(kind == Kind::continuous_norm ? -0.05 : -1, 1) * 1.15;
    problem.den =
        testing::multiply(problem.den, is_even ? Doubles{1, 0, 2 * slant * size, 0, size * size}
                                               : Doubles{1, 2 * slant * size, size * size});
  }
  const int excess = kind == Kind::discrete_norm ? 0 : kind == Kind::continuous_norm ? 1 : 2;
  problem.num = random.uniforms(static_cast<int>(problem.den.size()) - excess);
  if (kind == Kind::range) {
    problem.from = random.integer(0, 1) == 0 ? 0 : lane(T(random.uniform(-2, 2)), 0);
    if (random.integer(0, 1) == 0) problem.to = lane(T(problem.from + draw_size<T>(random)), 0);
  }
  for (Doubles* f : {&problem.num, &problem.den}) {
    const double scale =
        draw_size<T>(random) * (random.integer(0, 9) == 0 ? draw_size<T>(random) : 1);
    for (double& coefficient : *f) coefficient = lane(T(coefficient * scale), 0);
  }
  if (random.integer(0, 7) == 0) {  // Ends so far apart that no scale of x may hold the rest.
    const auto any_size = [&] {
      return lane(T(std::exp2(random.uniform(T::min_exponent - T::digits, T::max_exponent))), 0);
    };
    problem.den = {any_size(), kind == Kind::continuous_norm ? any_size() : 0, any_size()};
    problem.num = {any_size()};
  }
  problem.options.rel_tol = random.log_uniform(1e-10, 1);
  return problem;
}

// The midpoints and radii of a polynomial, which itself moves to a corner of them.
template <class T>
struct Blurred {
  Blurred(Doubles& f, bool has_radii, testing::Random& random) : mid(f), low(f.size()) {
    const double share = random.log_uniform(1e-9, 1e-2);
    for (std::size_t k = 0; has_radii && k < f.size(); ++k) {
      radius.push_back(lane(T(std::abs(f[k]) * share), 0));
      f[k] = std::nextafter(f[k] + radius[k] * (2 * random.integer(0, 1) - 1), f[k]);
    }
  }
  Numbers numbers() const {
    const int size = static_cast<int>(mid.size());
    return radius.empty() ? Numbers{mid.data(), size}
                          : Numbers{mid.data(), size, 0, low.data(), radius.data()};
  }

  Doubles mid;
  Doubles low;
  Doubles radius;
};

template <class P>
class Passes : public ::testing::Test {
 protected:
  using T = typename P::Word;

  // Returns the share of the problems that the pass gave a finite error or a verdict.
  double expect_no_false_claim(std::initializer_list<Kind> kinds, Pass pass) {
    constexpr Quantity quantities[] = {Quantity::whole_line, Quantity::between_limits,
                                       Quantity::h2_continuous, Quantity::h2_discrete};
    testing::Random random(3);
    const int count = testing::cases(600);
    int claims = 0;
    for (int n = 0; n < count && !HasFailure(); ++n) {
      Problem problem = draw_problem<T>(kinds.begin()[n % kinds.size()], random);
      const Blurred<T> num(problem.num, random.integer(0, 3) == 0, random);
      const Blurred<T> den(problem.den, random.integer(0, 3) == 0, random);
      const Rows rows{quantities[static_cast<int>(problem.kind)],
                      num.numbers(),
                      den.numbers(),
                      {&problem.from, 1},
                      {&problem.to, 1}};
      std::size_t row = 0;
      Result result{};
      Task task{&rows, plan_row(rows, 0), &row, 1, problem.options.rel_tol, 0, &result, false};
      if (task.plan.route == Route::none || !testing::can_be_judged(problem)) continue;
      pass(task);
      if (result.status == Status::inaccurate && std::isinf(result.error)) continue;
      ++claims;
      EXPECT_TRUE(testing::is_honest(result, testing::truth_of(problem), problem.options))
          << problem;
    }
    return static_cast<double>(claims) / count;
  }
};
TYPED_TEST_SUITE(Passes, TinyPrecisions, );

TYPED_TEST(Passes, OverIntegralsMakeNoFalseClaim) {
  const Pass pass = run_integrals<typename TypeParam::Word, TypeParam::words>;
  EXPECT_GT(this->expect_no_false_claim({Kind::line}, pass), 0.3);
  EXPECT_GT(this->expect_no_false_claim({Kind::range}, pass), 0.3);
}

TYPED_TEST(Passes, OverNormsMakeNoFalseClaim) {
  const Pass pass = run_norms<typename TypeParam::Word, TypeParam::words>;
  EXPECT_GT(this->expect_no_false_claim({Kind::continuous_norm, Kind::discrete_norm}, pass), 0.3);
}

TYPED_TEST(Passes, FindOnlyPolesThatAreThere) {
  const Pass pass = look_for_poles<typename TypeParam::Word, TypeParam::words>;
  EXPECT_GT(this->expect_no_false_claim({Kind::line, Kind::range}, pass), 0);
}

}  // namespace
}  // namespace landen::detail
