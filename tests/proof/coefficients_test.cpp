// Conditions (3) to (7) of docs/proof.md, checked in exact arithmetic at many points. The iterates
// are arbitrary: the conditions do not need them to be positive.
#include "integrals/gauge_steps.hpp"
#include "integrals/line_steps.hpp"
#include "tests/proof/stages.hpp"

namespace landen::detail {
namespace {

// The four polynomials of an iterate, at one point.
struct Values {
  Rational a, b, e, m;
};

template <class State>
Values values_of(Shape shape, const State& f, const Rational& x) {
  const Space den = den_space(shape);
  const Space num = num_space(shape);
  return {on_line(den, &f.a[0], x), on_line(num, &f.b[0], x), on_line(den, &f.e[0], x),
          on_line(num, &f.m[0], x)};
}

template <class State>
bool has_overflowed(Shape shape, const State& f) {
  return !(are_finite(den_space(shape), &f.a[0]) && are_finite(num_space(shape), &f.b[0]) &&
           are_finite(den_space(shape), &f.e[0]) && are_finite(num_space(shape), &f.m[0]));
}

// What a stage with signs must keep between its exact map, and what it computed.
::testing::AssertionResult keeps_conditions(const Values& exact, const Values& found, double eta) {
  const Rational lost = exact.a - found.a;
  const Rational moved = absolute(exact.b - found.b) / exactly(eta);
  if (lost.sign() < 0) return ::testing::AssertionFailure() << "condition (3)";
  if (!is_at_most(exact.e + lost, found.e)) return ::testing::AssertionFailure() << "condition (4)";
  if (!is_at_most(exact.m + moved, found.m))
    return ::testing::AssertionFailure() << "condition (5)";
  return ::testing::AssertionSuccess();
}

// The step that joins two points, where the numerators have these weights.
Values joined(const Values& x, const Values& y, const Rational& x_weight,
              const Rational& y_weight) {
  return {x.a * y.a, x_weight * x.b * y.a + y_weight * y.b * x.a, x.e * y.a + y.e * x.a,
          x_weight * x.m * y.a + y_weight * y.m * x.a};
}

Rational constant_of(Shape shape, const generated::AgmSchedule& agm, int n) {
  const TwoDoubles c = agm.step[n].c;
  return shape.form == Form::range ? exactly(c.high) + exactly(c.low) : 1;
}

template <class P>
class OnCoefficients : public Stages<P> {
 protected:
  using T = typename P::Word;
  using Layout = AnyShape<T>;
  using Stages<P>::random;

  Tuning draw_tuning() {
    Tuning tuning{};
    tuning.agm = &generated::agm_schedules[P::words - 1];
    tuning.eta = std::exp2(-random.integer(2, 10));
    tuning.is_long_on_line = random.integer(0, 1) == 0;
    tuning.has_low_floors = random.integer(0, 1) == 0;
    return tuning;
  }

  template <class State>
  State draw_iterate(Shape shape, Arena<T>& arena) {
    State x(arena, shape.den_size());
    // Now and then so small that the products underflow.
    const double scale =
        random.integer(0, 3) > 0 ? 1 : std::exp2(T::min_exponent * random.uniform(0.4, 0.7));
    this->fill(den_space(shape), scale, &x.a[0]);
    this->fill(num_space(shape), scale * draw_size<T>(random), &x.b[0]);
    this->fill(den_space(shape), scale * random.log_uniform(1e-9, 1e3), &x.e[0]);
    this->fill(num_space(shape), scale * random.log_uniform(1e-2, 1e6), &x.m[0]);
    return x;
  }

  // Calls check(truth, found, what begin returned) at many points. The true polynomials are at
  // corners of the radii. Their E is zero, and their M is |B|.
  template <class Steps, class Check>
  void begin_with_radii(const Layout& layout, const Tuning& tuning, Arena<T> arena, Check check) {
    using State = typename Steps::State;
    const Shape shape = layout.shape;
    const typename Steps::Maps maps(layout, *tuning.agm, arena);
    auto x = draw_iterate<State>(shape, arena);
    State found(arena, shape.den_size());
    const double one = 1;
    const Rows rows{Quantity::whole_line, {&one, 1}, {&one, 1}};
    std::size_t row = 0;
    const Task task{&rows, {Route::positive_axis}, &row, 1, 0, 0, nullptr, false};
    typename Steps::Given given(layout, task, {&row, 1}, 0, found.a, found.b, arena);
    given.has_radii = true;
    std::vector<T> shifts[2];
    for (int k = 0; k < shape.den_size(); ++k) {
      for (std::vector<T>& shift : shifts)
        shift.push_back(draw_number<T>(random.log_uniform(1e-14, 1), random));
      found.a[k] = x.a[k];
      given.a_radius[k] = abs(shifts[0][k]);
      if (k >= shape.num_size()) continue;
      // The numerator of a range lacks its first and last coefficients.
      if (shape.form == Form::range && k % (shape.den_size() - 1) == 0) x.b[k] = shifts[1][k] = 0.0;
      found.b[k] = x.b[k];
      given.b_radius[k] = abs(shifts[1][k]);
    }
    const auto at_points = [&](auto... result) {
      if (has_overflowed(shape, found) || !(... && is_finite(result))) return;
      this->for_points([&](const Rational& at) {
        const Values mid = values_of(shape, x, at);
        Rational b = mid.b + on_line(num_space(shape), shifts[1].data(), at);
        const Rational truncation(1, flint::Integer(1) << -tuning.agm->log2_truncation);
        if (shape.form == Form::range) b = b + b * truncation * (at * at + Rational(1) / (at * at));
        const Values truth{mid.a + on_line(den_space(shape), shifts[0].data(), at), b, 0,
                           absolute(b)};
        check(truth, values_of(shape, found, at), exactly(result)...);
      });
    };
    const Steps steps(maps, tuning);
    if constexpr (std::is_void_v<decltype(steps.begin(given, found, arena))>) {
      steps.begin(given, found, arena);
      at_points();
    } else {
      at_points(steps.begin(given, found, arena));
    }
  }
};

template <class P>
class WithSigns : public OnCoefficients<P> {
 protected:
  using Steps =
      LineSteps<typename P::Word, std::max(P::words, 2), P::words, AnyShape<typename P::Word>>;
};
TYPED_TEST_SUITE(WithSigns, TinyPrecisions, );

TYPED_TEST(WithSigns, StepsKeepTheConditions) {
  using Stage = typename TestFixture::Steps;
  this->for_shapes([&](const auto& layout, auto arena) {
    const Shape shape = layout.shape;
    if (TypeParam::words == 1 && shape.form == Form::range) return;  // That has a gauge.
    const Tuning tuning = this->draw_tuning();
    const typename Stage::Maps maps(layout, *tuning.agm, arena);
    auto x = this->template draw_iterate<typename Stage::State>(shape, arena);
    const bool e_is_zero = this->random.integer(0, 3) == 0;
    if (e_is_zero) std::fill_n(&x.e[0], shape.den_size(), 0.0);
    typename Stage::State next(arena, shape.den_size());
    const int n = this->random.integer(0, tuning.agm->steps - 1);
    Stage(maps, tuning).step(n, x, e_is_zero, next, arena);
    if (has_overflowed(shape, next)) return;
    this->for_points([&](const Rational& at) {
      const Rational other = -constant_of(shape, *tuning.agm, n) / at;
      // dx/dt at each point, or on a range the sum over the two.
      const bool is_range = shape.form == Form::range;
      const Values exact =
          joined(values_of(shape, x, at), values_of(shape, x, other),
                 is_range ? 1 : at / (at - other), is_range ? 1 : other / (other - at));
      EXPECT_TRUE(keeps_conditions(exact, values_of(shape, next, at + other), tuning.eta));
    });
  });
}

TYPED_TEST(WithSigns, BeginWithTheRadii) {
  this->for_shapes([&](const auto& layout, auto arena) {
    const Tuning tuning = this->draw_tuning();
    this->template begin_with_radii<typename TestFixture::Steps>(
        layout, tuning, arena, [&](const Values& truth, const Values& found) {
          EXPECT_TRUE(keeps_conditions(truth, found, tuning.eta));
        });
  });
}

TYPED_TEST(WithSigns, HandOnTheirErrorsAfterAStepOrRadii) {
  using Word = typename TypeParam::Word;
  using Stage = typename TestFixture::Steps;
  Tuning tuning = this->draw_tuning();
  tuning.most_spread = 4;
  tuning.most_line_steps = 1;
  const double one = 1;
  const double zeros[3] = {};
  const double radii[3] = {0, 0x1p-8, 0};
  for (const bool has_radii : {false, true}) {
    const double den[3] = {1, 0, 1};
    const Rows rows{Quantity::whole_line,
                    {&one, 1},
                    {den, 3, 0, has_radii ? zeros : nullptr, has_radii ? radii : nullptr}};
    std::size_t row = 0;
    const Task task{&rows, {Route::as_given}, &row, 1, 0, 0, nullptr, false};
    Arena<Word>::open(1 << 17, [&](Arena<Word> arena) {
      const AnyShape<Word> layout(Shape{Form::line, 2});
      const typename Stage::Maps maps(layout, *tuning.agm, arena);
      typename Stage::State x(arena, 3);
      // Off centre, it needs a step.
      const typename Stage::Given given(layout, task, {&row, 1}, has_radii ? 0 : 2, x.a, x.b,
                                        arena);
      Word steps = 0.0;
      const Disturbance<Word> found = Stage(maps, tuning).run(given, x, steps, arena);
      EXPECT_EQ(lane(steps, 0), has_radii ? 0 : 1);
      EXPECT_TRUE(found.need_e);
      EXPECT_EQ(lane(found.eta, 0), tuning.eta);
    });
  }
}

template <class P>
class WithoutSigns : public OnCoefficients<P> {
 protected:
  using Steps = GaugeSteps<typename P::Word, AnyShape<typename P::Word>>;
};
using OneWord = ::testing::Types<Precision<Short, 1>, Precision<Unfused, 1>>;
TYPED_TEST_SUITE(WithoutSigns, OneWord, );

TYPED_TEST(WithoutSigns, StepsKeepTheConditions) {
  using Word = typename TypeParam::Word;
  using Stage = typename TestFixture::Steps;
  this->for_shapes(
      [&](const auto& layout, auto arena) {
        const Shape shape = layout.shape;
        const Tuning tuning = this->draw_tuning();
        const typename Stage::Maps maps(layout, *tuning.agm, arena);
        auto x = this->template draw_iterate<typename Stage::State>(shape, arena);
        for (int k = 0; k < shape.den_size(); ++k) {
          x.e[k] = max(abs(x.a[k]), abs(x.e[k]));
          x.m[k] = abs(x.b[k]);
        }
        typename Stage::State next(arena, shape.den_size());
        const int n = this->random.integer(0, tuning.agm->steps - 1);
        const Word c = Stage(maps, tuning).step(n, x, next, arena);
        if (has_overflowed(shape, next) || !is_finite(c)) return;
        const Rational gamma = exactly(maps.template error<1>());
        const Rational rounded_down = Rational(1) - gamma - exactly(error_of<Word>(4));
        this->for_points([&](const Rational& at) {
          const Rational other = -constant_of(shape, *tuning.agm, n) / at;
          const Values f = values_of(shape, x, at);
          const Values g = values_of(shape, x, other);
          const Values exact = joined(f, g, 1, 1);
          const Values sizes = joined({f.e, f.m, 0, 0}, {g.e, g.m, 0, 0}, 1, 1);
          const Values found = values_of(shape, next, at + other);
          const Rational gauge = exactly(c) * found.e / rounded_down;
          EXPECT_TRUE(is_at_most(absolute(found.a), found.e));
          EXPECT_TRUE(is_at_most(sizes.a, gauge));
          EXPECT_TRUE(is_at_most(absolute(found.a - exact.a), gamma * gauge));
          EXPECT_TRUE(is_at_most(sizes.b, found.m / rounded_down));
          EXPECT_TRUE(is_at_most(absolute(found.b - exact.b), gamma * found.m / rounded_down));
        });
      },
      true);
}

TYPED_TEST(WithoutSigns, BeginWithTheRadii) {
  this->for_shapes(
      [&](const auto& layout, auto arena) {
        const Tuning tuning = this->draw_tuning();
        const Rational slack = exactly(stage_slack<typename TypeParam::Word>(0));
        this->template begin_with_radii<typename TestFixture::Steps>(
            layout, tuning, arena,
            [&](const Values& truth, const Values& found, const Rational& share) {
              EXPECT_TRUE(is_at_most(absolute(found.a), found.e));
              EXPECT_TRUE(is_at_most(absolute(truth.a - found.a), share * found.e * slack));
              EXPECT_TRUE(is_at_most(truth.m + absolute(truth.b - found.b) / exactly(tuning.eta),
                                     found.m * slack));
            });
      },
      true);
}

// With positive coefficients Â is A, so each step must add its whole γ to both ε and η.
TYPED_TEST(WithoutSigns, EndWithTheShareOfEveryStage) {
  using Word = typename TypeParam::Word;
  using Stage = typename TestFixture::Steps;
  this->for_shapes(
      [&](const auto& layout, auto arena) {
        const Shape shape = layout.shape;
        const Tuning tuning = this->draw_tuning();
        const typename Stage::Maps maps(layout, *tuning.agm, arena);
        const double share = this->random.log_uniform(1e-5, 1e-1);
        std::vector<double> den;
        std::vector<double> radius;
        for (int k = 0; k < shape.den_size(); ++k) {
          den.push_back(lane(Word(this->random.uniform(1, 2)), 0));
          radius.push_back(den.back() * share);
        }
        const std::vector<double> low(den.size());
        const double one = 1;
        const Rows rows{Quantity::between_limits,
                        {&one, 1},
                        {den.data(), shape.den_size(), 0, low.data(), radius.data()}};
        std::size_t row = 0;
        const Task task{&rows, {Route::positive_axis}, &row, 1, 0, 0, nullptr, false};
        typename Stage::State x(arena, shape.den_size());
        const typename Stage::Given given(layout, task, {&row, 1}, 0, x.a, x.b, arena);
        Word steps = 0.0;
        const Disturbance<Word> found = Stage(maps, tuning).run(given, x, steps, arena);
        if (!found.alive) return;  // The exponents of the shortest type may not suffice.
        ASSERT_FALSE(found.need_e);
        const double all_steps = tuning.agm->steps * maps.template error<1>();
        EXPECT_GE(lane(found.epsilon, 0), share + all_steps);
        EXPECT_GE(lane(found.eta, 0), tuning.eta + all_steps);
        this->for_points([&](const Rational& at) {
          const Values last = values_of(shape, x, at);
          EXPECT_TRUE(is_at_most(last.a * exactly(share + all_steps), last.e));
        });
      },
      true);
}

}  // namespace
}  // namespace landen::detail
