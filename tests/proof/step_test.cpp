// The conditions of the theorem in docs/proof.md, checked in exact arithmetic at many points, for
// each kind of step. The iterates are arbitrary: the conditions do not need them to be positive.
#include <numbers>

#include "integrals/flat_steps.hpp"
#include "integrals/line_steps.hpp"
#include "tests/proof/tiny.hpp"

namespace landen::detail {
namespace {

using flint::Rational;

// The four polynomials of an iterate, at one point.
struct Values {
  Rational a, b, e, m;
};

// What a stage must keep between its exact map, and what it computed.
::testing::AssertionResult keeps_conditions(const Values& exact, const Values& found, double eta) {
  const Rational lost = exact.a - found.a;
  const Rational moved = absolute(exact.b - found.b) / Rational::from_double(eta);
  if (lost.sign() < 0) return ::testing::AssertionFailure() << "condition (1)";
  if ((found.e - exact.e - lost).sign() < 0)
    return ::testing::AssertionFailure() << "condition (2)";
  if ((found.m - exact.m - moved).sign() < 0)
    return ::testing::AssertionFailure() << "condition (3)";
  return ::testing::AssertionSuccess();
}

// The step that joins two points, where the numerators have these weights.
Values joined(const Values& x, const Values& y, const Rational& x_weight,
              const Rational& y_weight) {
  return {x.a * y.a, x_weight * x.b * y.a + y_weight * y.b * x.a, x.e * y.a + y.e * x.a,
          x_weight * x.m * y.a + y_weight * y.m * x.a};
}

Rational power(const Rational& x, int exponent) {
  return exponent == 0 ? 1 : x * power(x, exponent - 1);
}

template <class N>
Rational on_line(Space space, const N* f, const Rational& x) {
  Rational sum;
  for (int k = space.size() - 1; k >= 0; --k) sum = sum * power(x, space.stride) + exactly(f[k]);
  return sum;
}

// At the θ with x = cot(θ/2).
template <class N>
Rational on_circle(Space space, const N* f, const Rational& x) {
  const Rational first_cos = (x * x - 1) / (x * x + 1);
  const Rational first_sin = x * 2 / (x * x + 1);
  Rational sum = exactly(f[0]);
  Rational cos = 1;
  Rational sin;
  for (int k = 1; k <= space.top_harmonic(); ++k) {
    std::tie(cos, sin) =
        std::pair(cos * first_cos - sin * first_sin, sin * first_cos + cos * first_sin);
    sum = sum + exactly(f[k]) * cos * 2;
    if (space.stride == 1) sum = sum - exactly(f[space.top_harmonic() + k]) * sin * 2;
  }
  return sum;
}

template <class N>
double number(const N& x) {
  return flint::Ball(exactly(x), 64).to_double();
}

template <class N>
double at(Space space, const N* f, double angle) {
  double sum = number(f[0]);
  for (int i = 1; i < space.size(); ++i) {
    const double phase = space.harmonic(i) * angle;
    sum += 2 * number(f[i]) * (i <= space.top_harmonic() ? std::cos(phase) : -std::sin(phase));
  }
  return sum;
}

constexpr int points_of_mean = 101;

// By the trapezoidal rule, which for a flat denominator is right to far more digits than are
// needed.
template <class Top, class Bottom>
double mean_of(Shape shape, const Top* b, const Bottom* a) {
  double sum = 0;
  for (int i = 0; i < points_of_mean; ++i) {
    const double angle = 2 * std::numbers::pi * i / points_of_mean;
    sum += at(num_space(shape), b, angle) / at(den_space(shape), a, angle);
  }
  return sum / points_of_mean;
}

template <class P>
class Steps : public ::testing::Test {
 protected:
  using T = typename P::Word;
  static constexpr int words = P::words;
  using Layout = AnyShape<T>;
  using Maps = Arithmetic<T, words, Layout>;
  using State = Iterate<T, words, 0>;

  // One drawn shape and iterate.
  struct Case {
    const Maps& maps;
    const generated::AgmSchedule& agm;
    double eta;
    State x;
    State next;
    Arena<T> arena;
  };

  template <class Check>
  void for_cases(int usual, Check check) {
    for (int n = 0; n < testing::cases(usual) && !HasFailure(); ++n) {
      const Layout layout(
          Shape{static_cast<Form>(n % 3), 2 * random.integer(n % 3 == 2 ? 2 : 1, 4)});
      const generated::AgmSchedule& agm = generated::agm_schedules[words - 1];
      Arena<T>::open(1 << 17, [&](Arena<T> arena) {
        const Maps maps(layout, agm, arena);
        const int size = layout.shape.den_size();
        Case drawn{maps,          agm,           std::exp2(-random.integer(2, 10)),
                   {arena, size}, {arena, size}, arena};
        const bool is_wild = random.integer(0, 2) == 0;
        fill(size, is_wild, 1, drawn.x.a);
        fill(size, is_wild, draw_size<T>(random), drawn.x.b);
        fill(size, is_wild, random.log_uniform(1e-9, 1e3), drawn.x.e);
        fill(size, is_wild, random.log_uniform(1e-2, 1e6), drawn.x.m);
        SCOPED_TRACE(n);
        check(drawn);
      });
    }
    EXPECT_GT(points_checked, 4 * testing::cases(usual));
  }

  // Calls check(x) at the points, unless the iterate overflowed.
  template <class Check>
  void for_points(Shape shape, const State& found, Check check) {
    for (int k = 0; k < shape.den_size(); ++k) {
      const int j = std::min(k, shape.num_size() - 1);
      if (!is_finite(found.a[k]) || !is_finite(found.e[k]) || !is_finite(found.b[j]) ||
          !is_finite(found.m[j]))
        return;
    }
    for (const double size : {1.0, 1.3, 3.0, 30.0, 1e30}) {
      for (const double sign : {-1, 1}) {
        ++points_checked;
        check(Rational::from_double(
            static_cast<float>(sign * std::pow(size, random.uniform(-1, 1)))));
      }
    }
  }

  static Values line_values(Shape shape, const State& f, const Rational& x) {
    const Space den = den_space(shape);
    const Space num = num_space(shape);
    return {on_line(den, &f.a[0], x), on_line(num, &f.b[0], x), on_line(den, &f.e[0], x),
            on_line(num, &f.m[0], x)};
  }
  static Values circle_values(Shape shape, const State& f, const Rational& x) {
    const Space den = den_space(shape);
    const Space num = num_space(shape);
    return {on_circle(den, &f.a[0], x), on_circle(num, &f.b[0], x), on_circle(den, &f.e[0], x),
            on_circle(num, &f.m[0], x)};
  }

  template <class N>
  void fill(int size, bool is_wild, double scale, Array<N, 0>& f) {
    for (int k = 0; k < size; ++k) {
      const double wanted = scale * (is_wild ? draw_size<T>(random) : 1);
      f[k] = draw_number<N>(std::min(wanted, std::exp2(T::max_exponent)), random);
    }
  }

  template <class N>
  void make_flat(int size, Array<N, 0>& f) {
    fill(size, false, random.log_uniform(1e-3, 0.2) / size, f);
    f[0] = f[0] + N(random.uniform(1, 2));
  }

  testing::Random random{2};
  int points_checked = 0;
};
TYPED_TEST_SUITE(Steps, TinyPrecisions, );

TYPED_TEST(Steps, OnTheLineKeepTheConditions) {
  this->for_cases(300, [&](typename TestFixture::Case& test) {
    const Shape shape = test.maps.shape;
    const int n = this->random.integer(0, test.agm.steps - 1);
    LineSteps(test.maps, test.agm, test.eta).step(n, test.x, false, test.next, test.arena);
    const auto [high, low, exponent] = test.agm.step[n].c;
    const bool is_range = shape.form == Form::range;
    const Rational c = is_range ? Rational::from_double(high) + Rational::from_double(low) : 1;
    this->for_points(shape, test.next, [&](const Rational& x) {
      const Rational y = -c / x;
      // dx/dt at each point, or on a range the sum over the two.
      const Values exact =
          joined(this->line_values(shape, test.x, x), this->line_values(shape, test.x, y),
                 is_range ? 1 : x / (x - y), is_range ? 1 : y / (y - x));
      EXPECT_TRUE(keeps_conditions(exact, this->line_values(shape, test.next, x + y), test.eta));
    });
  });
}

TYPED_TEST(Steps, ToTheCircleKeepTheConditions) {
  this->for_cases(300, [&](typename TestFixture::Case& test) {
    const Shape shape = test.maps.shape;
    LineSteps(test.maps, test.agm, test.eta).move_to_circle(test.x, test.next, test.arena);
    this->for_points(shape, test.next, [&](const Rational& x) {
      const auto [a, b, e, m] = this->line_values(shape, test.x, x);
      const Rational for_den = power(Rational(4) / (x * x + 1), shape.degree / 2);
      const Rational for_num = power(Rational(4) / (x * x + 1), shape.num_degree() / 2);
      EXPECT_TRUE(keeps_conditions({a * for_den, b * for_num, e * for_den, m * for_num},
                                   this->circle_values(shape, test.next, x), test.eta));
    });
  });
}

TYPED_TEST(Steps, OnTheCircleKeepTheConditions) {
  this->for_cases(300, [&](typename TestFixture::Case& test) {
    const Shape shape = test.maps.shape;
    const auto norm = [&](const auto* f) {
      return norms_of<TypeParam::words>(shape.den_size(), f).whole;
    };
    CircleSteps(test.maps, test.eta, 0, 1)
        .step(test.x, norm(&test.x.a[0]), norm(&test.x.e[0]), test.next, test.arena);
    this->for_points(shape, test.next, [&](const Rational& x) {
      const Rational y = Rational(-1) / x;
      const Rational half = Rational(1) / 2;
      Values found = this->circle_values(shape, test.next, (x + y) / 2);
      found.e = found.e * 2;
      EXPECT_TRUE(keeps_conditions(joined(this->circle_values(shape, test.x, x),
                                          this->circle_values(shape, test.x, y), half, half),
                                   found, test.eta));
    });
  });
}

// The true polynomials are at corners of the radii. Their E is zero, and their M is |B|.
TYPED_TEST(Steps, BeginWithTheRadii) {
  this->for_cases(300, [&](typename TestFixture::Case& test) {
    const Shape shape = test.maps.shape;
    const double one = 1;
    const Rows rows{Quantity::whole_line, {&one, 1}, {&one, 1}};
    std::size_t row = 0;
    const Task task{&rows, {Route::positive_axis}, &row, 1, 0, 0, nullptr, false};
    Integrand<typename TestFixture::T, TypeParam::words, AnyShape<typename TestFixture::T>> given(
        test.maps, task, {&row, 1}, 0, test.next.a, test.next.b, test.arena);
    given.has_radii = true;
    std::vector<typename TestFixture::T> shifts[2];
    for (int k = 0; k < shape.den_size(); ++k) {
      // The numerator of a range lacks its first and last coefficients.
      const bool is_lacking = shape.form == Form::range && k % (shape.den_size() - 1) == 0;
      if (is_lacking) test.x.b[k] = 0.0;
      test.next.a[k] = test.x.a[k];
      test.next.b[k] = test.x.b[k];
      for (std::vector<typename TestFixture::T>& shift : shifts)
        shift.push_back(
            draw_number<typename TestFixture::T>(this->random.log_uniform(1e-14, 1), this->random));
      if (is_lacking) shifts[1][k] = 0.0;
      given.a_radius[k] = abs(shifts[0][k]);
      if (k < shape.num_size()) given.b_radius[k] = abs(shifts[1][k]);
    }
    LineSteps(test.maps, test.agm, test.eta).begin(given, test.next, test.arena);
    this->for_points(shape, test.next, [&](const Rational& x) {
      const Values mid = this->line_values(shape, test.x, x);
      Rational b = mid.b + on_line(num_space(shape), shifts[1].data(), x);
      const Rational truncation(1, flint::Integer(1) << -test.agm.log2_truncation);
      if (shape.form == Form::range) b = b + b * truncation * (x * x + Rational(1) / (x * x));
      EXPECT_TRUE(keeps_conditions(
          {mid.a + on_line(den_space(shape), shifts[0].data(), x), b, 0, absolute(b)},
          this->line_values(shape, test.next, x), test.eta));
    });
  });
}

// M is positive here, as it is in a pass. The supremum of E/A is at least its value at θ = 0.
TYPED_TEST(Steps, OnTheCircleEndWithTheTheoremsBound) {
  this->for_cases(300, [&](typename TestFixture::Case& test) {
    const Shape shape = test.maps.shape;
    this->make_flat(shape.den_size(), test.x.a);
    this->make_flat(shape.num_size(), test.x.m);
    this->fill(shape.den_size(), false, this->random.log_uniform(1e-4, 0.1), test.x.e);
    const double deviation = this->random.log_uniform(1e-4, 0.1);
    Flat<typename TestFixture::T, TypeParam::words, 0> flat(test.arena, shape.den_size());
    typename TestFixture::T steps = 0.0;
    CircleSteps(test.maps, test.eta, deviation, 0).run(test.x, true, flat, steps, test.arena);
    if (!flat.known) return;
    this->points_checked += points_of_mean;
    const double epsilon =
        at(den_space(shape), &test.x.e[0], 0) / at(den_space(shape), &test.x.a[0], 0);
    EXPECT_GE(number(flat.error),
              std::max(test.eta, epsilon + deviation) * mean_of(shape, &test.x.m[0], &test.x.a[0]));
  });
}

TYPED_TEST(Steps, WhenFlatEncloseTheMean) {
  this->for_cases(300, [&](typename TestFixture::Case& test) {
    const Shape shape = test.maps.shape;
    Flat<typename TestFixture::T, TypeParam::words, 0> flat(test.arena, shape.den_size());
    this->make_flat(shape.den_size(), flat.a);
    std::copy_n(&test.x.b[0], shape.num_size(), &flat.b[0]);
    flat.known = true;
    typename TestFixture::T steps = 0.0;
    const auto mean =
        FlatSteps(test.maps, this->random.log_uniform(1e-16, 1)).run(flat, steps, test.arena);
    if (!mean.known || !is_finite(mean.error)) return;

    this->points_checked += points_of_mean;
    const double truth = mean_of(shape, &flat.b[0], &flat.a[0]);
    EXPECT_NEAR(number(mean.top) / number(mean.bottom), truth, lane(mean.error, 0));
  });
}

}  // namespace
}  // namespace landen::detail
