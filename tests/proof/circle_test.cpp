// The stages on the circle, and the vector that goes back through them, against docs/proof.md.
#include <numbers>

#include "integrals/flat_steps.hpp"
#include "tests/proof/stages.hpp"

namespace landen::detail {
namespace {

// A polynomial on the circle, whose harmonics are exact.
struct Wave {
  template <class N>
  Wave(Space its_space, const N* f, const N* rest = nullptr) : space(its_space) {
    for (int i = 0; i < space.size(); ++i) {
      parts.push_back(exactly(f[i]) + (rest != nullptr ? exactly(rest[i]) : 0));
      rounded.push_back(flint::Ball(parts.back(), 64).to_double());
    }
  }

  // At the θ with x = cot(θ/2).
  Rational at(const Rational& x) const {
    const Rational first_cos = (x * x - 1) / (x * x + 1);
    const Rational first_sin = x * 2 / (x * x + 1);
    Rational sum = parts[0];
    Rational cos = 1;
    Rational sin;
    for (int k = 1; k <= space.top_harmonic(); ++k) {
      std::tie(cos, sin) =
          std::pair(cos * first_cos - sin * first_sin, sin * first_cos + cos * first_sin);
      sum = sum + parts[k] * cos * 2;
      if (space.stride == 1) sum = sum - parts[space.top_harmonic() + k] * sin * 2;
    }
    return sum;
  }

  double operator()(double angle) const {
    double sum = rounded[0];
    for (int i = 1; i < space.size(); ++i) {
      const double phase = space.harmonic(i) * angle;
      sum += 2 * rounded[i] * (i <= space.top_harmonic() ? std::cos(phase) : -std::sin(phase));
    }
    return sum;
  }

  Space space;
  std::vector<Rational> parts;
  std::vector<double> rounded;
};

// The same function as `move` makes of coefficients.
template <class N>
auto moved(Space space, const N* f) {
  return [degree = space.degree, stride = space.stride,
          coefficients = Wave(space, f).rounded](double angle) {
    double sum = 0;
    for (int k = 0; k <= degree; k += stride)
      sum += coefficients[k / stride] * std::pow(2 * std::cos(angle / 2), k) *
             std::pow(2 * std::sin(angle / 2), degree - k);
    return sum;
  };
}

// For the denominators here, the trapezoidal rule on these has far more digits than are needed.
constexpr int angles = 256;

template <class F>
double mean_of(F f) {
  double sum = 0;
  for (int i = 0; i < angles; ++i) sum += f(2 * std::numbers::pi * i / angles);
  return sum / angles;
}

template <class F>
double most_of(F f) {
  double most = -HUGE_VAL;
  for (int i = 0; i < angles; ++i) most = std::max(most, f(2 * std::numbers::pi * i / angles));
  return most;
}

template <class N>
double number(const N& x) {
  return flint::Ball(exactly(x), 64).to_double();
}

template <class P>
class OnCircle : public Stages<P> {
 protected:
  using T = typename P::Word;
  using Layout = AnyShape<T>;
  using Stages<P>::random;
  static constexpr int words = P::words;
  using Value = Number<T, words>;
  using Bound = Number<T, words_of_bounds(words)>;
  using Maps = CircleMaps<T, words, Layout>;
  using Forwards = CircleIterate<T, words, Layout>;
  using State = Iterate<T, std::max(words, 2), words, 0>;

  Tuning draw_tuning() {
    Tuning tuning{};
    tuning.agm = &agm;
    tuning.most_circle_steps = 4;
    tuning.split_den = random.integer(0, 3);
    tuning.split_num = random.integer(0, tuning.split_den);
    return tuning;
  }

  // Near a power of 1 + x², and positive.
  template <class N>
  void make_positive(Space space, double roughness, N* f) {
    double binomial = 1;
    for (int k = 0; k <= space.degree; k += space.stride) {
      const double size = binomial * (k % 2 == 0 ? 1 + roughness * random.uniform(-0.7, 1)
                                                 : roughness * random.uniform(-0.2, 0.2));
      f[k / space.stride] = N(size) + draw_number<N>(size / 64 * roughness, random);
      if (k % 2 == 0) binomial = binomial * (space.degree - k) / (k + 2);
    }
  }

  // One stage as the theorem sees it. A stage that split has left second words.
  struct Stage {
    Wave a;
    Wave b;
    StageErrors<T> errors;
    T scale = 1.0;
  };

  std::optional<Stage> stage_of(const Maps& maps, const Tuning& tuning, const Forwards& x, int n,
                                const StageErrors<T>& errors) {
    const Space den = den_space(maps.shape);
    const Space num = num_space(maps.shape);
    const Value* a_rest = nullptr;
    const Value* b_rest = nullptr;
    if constexpr (words == 1) {
      if (x.splits(n)) a_rest = x.a_rest;
      if (x.splits(n) && n + 1 < tuning.split_num) b_rest = x.b_rest;
    }
    if (!are_finite(den, &x.a[0]) || !are_finite(num, &x.b[0]) || !is_finite(errors.d) ||
        !is_finite(errors.g) || (a_rest != nullptr && !are_finite(den, a_rest)) ||
        (b_rest != nullptr && !are_finite(num, b_rest)))
      return std::nullopt;
    return Stage{{den, &x.a[0], a_rest}, {num, &x.b[0], b_rest}, errors};
  }

  // The move, and then so many steps, as far as they stay finite.
  std::vector<Stage> run_stages(const Maps& maps, const Tuning& tuning, const State& given,
                                int steps, Arena<T> arena) {
    const typename Forwards::Constants constants(maps, tuning);
    Forwards x(maps, constants, arena);
    std::vector<Stage> stages;
    std::optional<Stage> stage =
        stage_of(maps, tuning, x, -1, x.move(&given.a[0], &given.b[0], arena));
    mirrors.clear();
    for (int n = 0; stage; ++n) {
      stages.push_back(*stage);
      const T a0 = abs(leading(x.a[0]));
      if (n == steps ||
          !(least_size<T, words>() < a0 && a0 < power_of_two(T(T::max_exponent >> 1) - 2.0)))
        break;
      const T a = norms_of<words, Value>(maps.size(den), x.a).whole;
      const T scale = inverse_power(a0) * inverse_power(a0);
      const StepSizes<T> sizes{a, norms_of<words, Value>(maps.size(num), x.b).whole, scale,
                               a * scale + least_size<T, words>()};
      Bound* mirror =
          mirrors.emplace_back(std::vector<Bound>(maps.size(den)), sizes.mirror).first.data();
      if constexpr (words == 1) {
        stage = stage_of(maps, tuning, x, n, x.step(x.splits(n), n, sizes, mirror, arena));
      } else {
        stage = stage_of(maps, tuning, x, n, x.step({}, n, sizes, mirror, arena));
      }
      if (stage) stage->scale = scale;
    }
    return stages;
  }

  generated::AgmSchedule agm{};
  std::vector<std::pair<std::vector<Bound>, T>> mirrors;  // Of the last run, with their norms.
};
TYPED_TEST_SUITE(OnCircle, TinyPrecisions, );

// The iterates are arbitrary: these bounds do not need them to be positive.
TYPED_TEST(OnCircle, EachStageIsWithinItsErrors) {
  using Word = typename TypeParam::Word;
  this->for_shapes([&](const auto& layout, auto arena) {
    const Space den = den_space(layout.shape);
    const Space num = num_space(layout.shape);
    const typename TestFixture::Maps maps(layout, arena);
    typename TestFixture::State given(arena, den.size());
    this->fill(den, 1, &given.a[0]);
    this->fill(num, draw_size<Word>(this->random), &given.b[0]);
    const auto stages = this->run_stages(maps, this->draw_tuning(), given, 3, arena);
    for (std::size_t n = 0; n < stages.size(); ++n) {
      const auto expect = [&, &stage = stages[n]](const Rational& at, const Rational& a,
                                                  const Rational& b) {
        EXPECT_TRUE(is_at_most(absolute(stage.a.at(at) - a), exactly(stage.errors.d))) << n;
        EXPECT_TRUE(is_at_most(absolute(stage.b.at(at) - b), exactly(stage.errors.g))) << n;
      };
      this->for_points([&](const Rational& x) {
        if (n == 0) {
          const Rational factor = Rational(4) / (x * x + 1);
          return expect(x, on_line(den, &given.a[0], x) * power(factor, den.degree / 2),
                        on_line(num, &given.b[0], x) * power(factor, num.degree / 2));
        }
        const Wave& a = stages[n - 1].a;
        const Wave& b = stages[n - 1].b;
        const Rational y = Rational(-1) / x;
        const Rational scale = exactly(stages[n].scale);
        expect((x + y) / 2, a.at(x) * a.at(y) * scale,
               (b.at(x) * a.at(y) + b.at(y) * a.at(x)) * scale / 2);
      });
    }
  });
}

TYPED_TEST(OnCircle, TheBackwardVectorKeepsItsThreeBounds) {
  using Word = typename TypeParam::Word;
  using Backwards = Sensitivity<Word, TypeParam::words, AnyShape<Word>>;
  this->for_shapes([&](const auto& layout, auto arena) {
    const Space space = den_space(layout.shape);
    const typename TestFixture::Maps maps(layout, arena);
    typename TestFixture::State given(arena, space.size());
    this->make_positive(space, this->random.log_uniform(1e-3, 1), &given.a[0]);
    this->make_positive(num_space(layout.shape), 0, &given.b[0]);
    const auto stages =
        this->run_stages(maps, this->draw_tuning(), given, this->random.integer(0, 3), arena);
    const Wave& last = stages.back().a;
    const double least = -most_of([&](double angle) { return -last(angle); }) * 0.99;
    const typename Backwards::Constants constants(maps);
    Backwards back(maps, constants, least, arena);
    // As sharp a peak as the degree allows.
    const double place = space.stride == 1 ? this->random.uniform(0, 7)
                                           : std::numbers::pi * this->random.integer(0, 1);
    const auto f = [&](double angle) {
      double sum = 1;
      for (int k = 1, n = space.top_harmonic(); k <= n; ++k)
        sum += 2 * (1 - k / (n + 1.0)) * std::cos(k * (angle - place));
      return sum;
    };
    for (std::size_t n = stages.size() - 1;; --n) {
      const Wave mu(space, &back.mu[0]);
      const Wave& a = stages[n].a;
      const double rest = 1 - number(back.epsilon);
      if (rest < 0.5) return;
      this->points_checked += angles;
      const double mean = mean_of([&](double angle) { return mu(angle) * f(angle); });
      EXPECT_LE(most_of([&](double angle) { return rest / a(angle); }), number(back.peak));
      EXPECT_LE(f(place) / a(place) * rest, number(back.reach) * mean);

      this->make_positive(space, 1, &given.e[0]);
      const auto e = moved(space, &given.e[0]);
      const auto measure = back.measure(den, given.e, arena);
      const double slack = rounded_up<Word>(space.size() + 3);
      EXPECT_LE(mean_of([&](double angle) { return mu(angle) * e(angle); }),
                number(measure.mean) * rounded_up<Word>(0));
      EXPECT_LE(most_of(e), number(measure.norm) * slack);
      if (n == 0) return;

      back.count(stages[n].errors);
      const auto& [mirror, norm] = this->mirrors[n - 1];
      back.step_back(true, mirror.data(), norm, n + 1 == stages.size(), arena);
      const Wave earlier(space, &back.mu[0]);
      const double scale = number(stages[n].scale);
      EXPECT_LE(mean_of([&](double angle) {
                  return mu(2 * angle) * f(angle) * stages[n - 1].a(angle + std::numbers::pi) *
                         scale;
                }),
                mean_of([&](double angle) { return earlier(angle) * f(angle); }));
    }
  });
}

// Rounding never comes near its bounds, so this adds up the theorem's terms by itself. Any one of
// them is the largest in some cases.
TYPED_TEST(OnCircle, TheBoundHasEveryTermOfTheTheorem) {
  using Word = typename TypeParam::Word;
  using Steps = CircleSteps<Word, TypeParam::words, AnyShape<Word>>;
  this->for_shapes([&](const auto& layout, auto arena) {
    const Space den = den_space(layout.shape);
    const Space num = num_space(layout.shape);
    const auto sometimes = [&] {
      return this->random.integer(0, 4) == 0 ? lane(Word(this->random.log_uniform(1e-3, 0.45)), 0)
                                             : 0;
    };
    const typename TestFixture::Maps maps(layout, arena);
    const Tuning tuning = this->draw_tuning();
    this->agm.deviation = layout.shape.form == Form::range ? sometimes() : 0;
    typename TestFixture::State given(arena, den.size());
    this->make_positive(den, this->random.log_uniform(1e-2, 1), &given.a[0]);
    this->make_positive(den, 1, &given.e[0]);
    this->make_positive(num, 0, &given.m[0]);
    const double share = sometimes();
    const double fill = this->random.integer(0, 1) == 0 ? 1 : 0x1p-6;
    for (int k = 0; k < den.size(); ++k) given.e[k] = scaled(given.e[k], Word(share));
    for (int k = 0; k < num.size(); ++k) given.b[k] = leading(given.m[k]) * fill;
    const Disturbance<Word> before{true, share > 0, sometimes(), sometimes()};

    const Steps steps(maps, tuning);
    auto x = steps.iterate(arena);
    Word count = 0.0;
    const auto flat = steps.run(given, before, x, count, arena);
    if (!flat.known || !is_finite(flat.error)) return;
    this->points_checked += angles;
    const auto stages =
        this->run_stages(maps, tuning, given, static_cast<int>(lane(count, 0)), arena);
    const auto a = moved(den, &given.a[0]);
    const auto e = moved(den, &given.e[0]);
    const auto m = moved(num, &given.m[0]);
    double epsilon = number(before.epsilon) + this->agm.deviation +
                     most_of([&](double angle) { return e(angle) / a(angle); });
    double in_numerators = 0;
    const auto add = [&](const Wave& stored, double d, double g) {
      epsilon += most_of([&](double angle) { return d / stored(angle); });
      in_numerators += mean_of([&](double angle) { return g / stored(angle); });
    };
    for (const auto& stage : stages) add(stage.a, number(stage.errors.d), number(stage.errors.g));
    // In one word, the flat iterate may drop second words.
    const double cut = TypeParam::words == 1 ? unit_roundoff<Word> : 0;
    add(stages.back().a, cut * most_of(stages.back().a), cut * most_of(stages.back().b));
    const double mass = mean_of([&](double angle) { return m(angle) / a(angle); });
    EXPECT_GE(number(flat.error),
              (epsilon / (1 - epsilon) + number(before.eta)) * mass + in_numerators);
  });
}

TYPED_TEST(OnCircle, FlatStepsEncloseTheMean) {
  using Word = typename TypeParam::Word;
  using N = typename TestFixture::Value;
  this->for_shapes([&](const auto& layout, auto arena) {
    const Space den = den_space(layout.shape);
    const Space num = num_space(layout.shape);
    const typename TestFixture::Maps maps(layout, arena);
    std::vector<N> a(den.size());
    std::vector<N> b(num.size());
    this->fill(num, draw_size<Word>(this->random), b.data());
    this->is_wild = false;
    this->fill(den, this->random.log_uniform(1e-3, 0.2) / den.size(), a.data());
    a[0] = a[0] + N(this->random.uniform(1, 2));
    const Flat<Word, TypeParam::words> flat{a.data(),
                                            b.data(),
                                            norms_of<TypeParam::words>(den.size(), a.data()).swing,
                                            norms_of<TypeParam::words>(num.size(), b.data()).whole,
                                            0.0,
                                            true};
    Word steps = 0.0;
    const auto mean = FlatSteps(maps, this->random.log_uniform(1e-16, 1)).run(flat, steps, arena);
    if (!mean.known || !is_finite(mean.error)) return;

    this->points_checked += angles;
    const Wave bottom(den, a.data());
    const Wave top(num, b.data());
    EXPECT_NEAR(number(mean.top) / number(mean.bottom),
                mean_of([&](double angle) { return top(angle) / bottom(angle); }),
                lane(mean.error, 0));
  });
}

}  // namespace
}  // namespace landen::detail
