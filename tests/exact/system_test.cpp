// Certified norms of systems in each of their forms.
#include <fmt/format.h>

#include <complex>
#include <numbers>

#include "exact/door/norm.hpp"
#include "exact/text/array.hpp"
#include "tests/exact/digits.hpp"

namespace landen::testing {
namespace {

using exact::Band;
using exact::Matrix;
using exact::parse_expression;
using exact::parse_matrix;

Ball root_of(const Rational& square) { return Ball(square, 400).sqrt(); }

RationalMatrix exact_matrix(const Matrix& matrix) {
  RationalMatrix rows;
  for (const Doubles& row : matrix) rows.push_back(exactly(row));
  return rows;
}

Matrix random_matrix(Random& random, int rows, int columns) {
  Matrix matrix(rows);
  for (Doubles& row : matrix) row = random.uniforms(columns);
  return matrix;
}

exact::NormResult h2_norm(const exact::System& system, Time time, const exact::Options& options) {
  const exact::Question question{.parameters = options.parameters, .norm = time};
  return exact::h2_norm(system, bind_names(names_in(system), question), time, options.digits);
}

exact::NormResult state_space(const char* a, const char* b, const char* c, const char* d = "[]",
                              Time time = Time::continuous, const exact::Options& options = {}) {
  return h2_norm(
      exact::Realization{parse_matrix(a), parse_matrix(b), parse_matrix(c), parse_matrix(d)}, time,
      options);
}

std::string spell(std::span<const double> coefficients, char variable) {
  std::string text = "0";
  for (const double c : coefficients)
    text = fmt::format("({})*{}+{}", text, variable, Rational::from_double(c).str());
  return "(" + text + ")";
}

Band exact_band(double from, double to) {
  return {Rational::from_double(from).str(), Rational::from_double(to).str()};
}

TEST(StateSpace, AgreesWithTheLyapunovEquation) {
  Random random(1);
  for (int trial = 0; trial < cases(40); ++trial) {
    const int n = random.integer(1, 6);
    const int inputs = random.integer(1, 4);
    const int outputs = random.integer(1, 4);
    const bool discrete = trial % 2 == 1;
    exact::StateSpace system{random_matrix(random, n, n), random_matrix(random, n, inputs),
                             random_matrix(random, outputs, n),
                             random_matrix(random, discrete ? outputs : 0, inputs),
                             discrete ? Time::discrete : Time::continuous};
    for (int i = 0; i < n; ++i) {  // Gershgorin's discs then show that it is stable.
      for (double& entry : system.a[i]) entry /= n;
      if (!discrete) system.a[i][i] -= 1;
    }
    EXPECT_TRUE(has_digits(
        h2_norm_of_state_space(system, {}, {40}),
        root_of(lyapunov_squared_norm(exact_matrix(system.a), exact_matrix(system.b),
                                      exact_matrix(system.c), exact_matrix(system.d), discrete)),
        40));
  }
}

TEST(StateSpace, TakesConstantsAndParameters) {
  // An oscillator has the squared norm ω/(4ζ), and its velocity ω² times that.
  const Ball omega = pi() * 100;
  EXPECT_TRUE(has_digits(state_space("[0 1; -w^2 -2*w/sqrt(2)]", "[0; w^2]", "[1 0; 0 1/w]", "0",
                                     Time::continuous, {.parameters = {{"w", "100pi"}}})
                             .squared,
                         omega / ball(2).sqrt()));
  EXPECT_TRUE(has_digits(
      state_space("1/(1+sqrt(3))", "[1 pi]", "1/sqrt(2)", "[0 1/pi]", Time::discrete).squared,
      (1 + pi() * pi()) / 2 / (1 - 1 / (ball(3).sqrt() + 1).pow(2)) + 1 / (pi() * pi())));
  EXPECT_TRUE(has_digits(state_space("[]", "[]", "[]", "[3 4]", Time::discrete).norm, ball(5)));
  EXPECT_THAT(refusal([] { state_space("[-k]", "1", "1"); }), HasSubstr("'k' has no value"));
}

TEST(StateSpace, ReportsAnUnstableModeThatCancels) {
  for (const auto& [a, b, c] : {std::tuple("[-2 0; 0 3]", "[1; 0]", "[2 1]"),
                                {"[-2 0; 0 0]", "[1; 1]", "[2 0; 0 0]"},
                                {"[-2 0; 0 sqrt(2)]", "[1; 1]", "[2 0]"},
                                {"[-2 0 0; 0 1 0; 0 0 1]", "[2; 1; 1]", "[1 0.1 -0.1]"}}) {
    const exact::NormResult result = state_space(a, b, c);
    EXPECT_TRUE(has_digits(result.norm, ball(1))) << a;
    EXPECT_THAT(result.norm.message, HasSubstr("not internally stable"));
  }
  EXPECT_THAT(exact::h2_norm_of_state_space({{{1}}, {{0}}, {{1}}}).message, HasSubstr("cancels"));
  EXPECT_EQ(state_space("[-2 0; 0 -3]", "[1; 0]", "[2 1]").norm.message, "");
  EXPECT_THAT(state_space("[-2 0; 0 3]", "[1; 1e-300]", "[2 1]").norm.message,
              HasSubstr("1 pole in the right"));
  EXPECT_EQ(state_space("[-2 0; 0 3]", "[1 0; 0 1]", "[1 0; 0 1]").norm.status, Status::divergent);
  EXPECT_THAT(state_space("-1", "[1 1]", "1", "[0 1]").norm.message, HasSubstr("feedthrough"));
}

TEST(StateSpace, RefusesWhatDoesNotFit) {
  for (const auto& [a, b, c, d, message] :
       {std::tuple("[1 2 3; 4 5 6]", "[1; 1]", "[1 1]", "0", "A is 2×3"),
        {"[1 2; 3 4]", "[1; 1; 1]", "[1 1]", "0", "A is 2×2 and B is 3×1"},
        {"[1 2; 3 4]", "[1; 1]", "[1; 1]", "0", "A is 2×2 and C is 2×1"},
        {"[1 2; 3 4]", "[1; 1]", "[1 1]", "[0 0]", "D must be 1×1, but it is 1×2"},
        {"[1 2; 3 1/0]", "[1; 1]", "[1 1]", "0", "A: row 2: item 2"}}) {
    EXPECT_THAT(refusal([a = a, b = b, c = c, d = d] { state_space(a, b, c, d); }),
                HasSubstr(message));
  }
  const auto refusal_of = [](const exact::StateSpace& system) {
    return refusal([&] { h2_norm_of_state_space(system); });
  };
  EXPECT_THAT(refusal_of({{{1, 2}, {3}}, {}, {}}), HasSubstr("A: row 2 has length 1"));
  EXPECT_THAT(refusal_of({{{-1}}, {{NAN}}, {{1}}}), HasSubstr("B[0][0]"));
  const Matrix wide(60, Doubles(60, 1e-300));
  EXPECT_THAT(refusal_of({wide, wide, wide}), HasSubstr("Lyapunov"));
}

TEST(Sections, AgreeWithTheLyapunovEquationOfTheirExactProduct) {
  const auto times = [](const std::vector<Rational>& f, std::span<const double> g) {
    std::vector<Rational> product(f.size() + 2);
    for (std::size_t i = 0; i < f.size(); ++i) {
      for (std::size_t j = 0; j < 3; ++j)
        product[i + j] = product[i + j] + f[i] * Rational::from_double(g[j]);
    }
    return product;
  };
  Random random(2);
  for (int trial = 0; trial < cases(12); ++trial) {
    // Poles so near each other and the circle that the product would not survive rounding.
    Matrix sections = random_matrix(random, 1 + trial % 4, 3);
    std::vector<Rational> num{1};
    std::vector<Rational> den{1};
    for (Doubles& row : sections) {
      const double radius = 1 - random.log_uniform(1e-7, 1e-2);
      const double angle = random.log_uniform(1e-4, 1e-2);
      row.insert(row.end(), {3, -6 * radius * std::cos(angle), 3 * radius * radius});
      num = times(num, std::span(row).first(3));
      den = times(den, std::span(row).last(3));
    }
    EXPECT_TRUE(has_digits(exact::h2_norm_of_sections(sections),
                           root_of(lyapunov_squared_norm(num, den, true))));
  }
  EXPECT_THAT(refusal([] { exact::h2_norm_of_sections({{1, 2, 1, 1, 0}}); }), HasSubstr("1×5"));
  EXPECT_EQ(exact::h2_norm_of_sections({{1, 0, 0, 1, -2, 0}}).status, Status::divergent);
}

TEST(Taps, MayHaveAnyLengths) {
  EXPECT_TRUE(has_digits(exact::h2_norm_of_taps({1, 2, 2}, {1}), ball(3)));
  EXPECT_TRUE(has_digits(exact::h2_norm_of_taps({3}, {1, 0, 0, -0.5}), ball(12).sqrt()));
  // The response is 1, 1, 1/2, 1/4, …
  EXPECT_TRUE(has_digits(exact::h2_norm_of_taps({0, 1, 0.5, 0}, {1, -0.5}), root_of({7, 3})));
  EXPECT_EQ(exact::h2_norm_of_taps({1}, {0, 1}).status, Status::divergent);
}

TEST(Factors, AgreeWithResidues) {
  using Complex = std::complex<double>;
  const auto squared = [](std::vector<Complex> zeros, std::vector<Complex> poles, Time time) {
    exact::Factors system{{}, {}, parse_expression("3/2")};
    for (const Complex z : zeros)
      system.zeros.push_back({exact::exact_number(z.real()), exact::exact_number(z.imag())});
    for (const Complex p : poles)
      system.poles.push_back({exact::exact_number(p.real()), exact::exact_number(p.imag())});
    return h2_norm(system, time, {}).squared;
  };
  const Rational gain(9, 4);
  EXPECT_TRUE(has_digits(
      squared({{0, 2}, {0, -2}}, {{-0.5, 1}, -3, {-0.5, -1}}, Time::continuous),
      Ball(gain * lyapunov_squared_norm({1, 0, 4}, exactly(Doubles{1, 4, 4.25, 3.75}), false),
           256)));
  // A lone complex pole p gives 1/(-2 Re p), or 1/(1 - |p|²).
  EXPECT_TRUE(has_digits(squared({}, {{-0.25, 7}}, Time::continuous), ball(4.5)));
  EXPECT_TRUE(has_digits(squared({}, {{0.5, 0.5}}, Time::discrete), ball(4.5)));
  EXPECT_TRUE(has_digits(squared({{2, 1}}, {{2, 1}, -0.25}, Time::continuous), ball(4.5)));
  EXPECT_EQ(squared({}, {{0.25, 7}}, Time::continuous).status, Status::divergent);
}

TEST(Entries, AddTheirSquares) {
  const auto ratio = [](const char* num, const char* den) {
    return ratio_of(exact::parse_list(num), exact::parse_list(den));
  };
  exact::Entries system{{ratio("1", "1,2"), ratio("0", "1"), ratio("3,-3", "1,0,-1")}};
  EXPECT_TRUE(has_digits(h2_norm(system, Time::continuous, {}).squared, ball(4.75)));
  system.functions.push_back(ratio("1", "1,-2"));
  EXPECT_EQ(h2_norm(system, Time::continuous, {}).norm.status, Status::divergent);
}

TEST(Band, AgreesWithQuadratureAndAddsUpToTheWhole) {
  Random random(3);
  for (const bool discrete : {false, true}) {
    for (const int order : {1, 2, 5}) {
      const Time time = discrete ? Time::discrete : Time::continuous;
      const Batch batch = draw_systems(order, discrete, cases(3), order);
      for (std::size_t row = 0; row < batch.size(); ++row) {
        const char variable = discrete ? 'z' : 's';
        const std::string system =
            spell(batch.num(row), variable) + "/" + spell(batch.den(row), variable);
        const double from = random.uniform(0, 1.5);
        const double to = from + random.log_uniform(1e-6, 1.5);
        const Function f = to_function(batch.num(row), batch.den(row));
        const Band band = exact_band(from, to);
        EXPECT_TRUE(has_digits(h2_norm_in_band(system, band, time),
                               band_squared_norm(f, from, to, discrete).sqrt()));
        const Ball whole(
            lyapunov_squared_norm(exactly(batch.num(row)), exactly(batch.den(row)), discrete), 256);
        EXPECT_TRUE(has_digits(exact::h2_norm_in_band(system, {band.from}, time, {12}),
                               (whole - band_squared_norm(f, 0, from, discrete)).sqrt(), 12));
      }
    }
  }
}

TEST(Band, ServesEveryForm) {
  const Doubles taps{1, -2, 0.25, 3};
  EXPECT_TRUE(has_digits(exact::h2_norm_of_taps(taps, {2}, {"0.5", "2"}),
                         band_squared_norm(to_function(taps, Doubles{2}), 0.5, 2, true).sqrt()));
  EXPECT_TRUE(has_digits(exact::h2_norm_of_taps({3}, {1}, {"5pi/9"}), ball(2)));
  EXPECT_TRUE(has_digits(exact::h2_norm_of_sections({{0.5, 0, 1, 1, 0, 0.5}}, {"0", "pi/4"}),
                         ball(0.5)));  // An all-pass filter.
  // 1/(s + 1) and 1 + 1/(s + 1), whose squares are 1/(ω² + 1) and 1 + 3/(ω² + 1).
  EXPECT_TRUE(
      has_digits(exact::h2_norm_of_state_space({{{-1}}, {{1, 1}}, {{1}}, {{0, 1}}}, {"0", "1"}),
                 (1 + 1 / pi()).sqrt()));
  EXPECT_TRUE(has_digits(exact::h2_norm_in_band("s", {"0", "3"}), (9 / pi()).sqrt()));
  EXPECT_TRUE(has_digits(
      exact::h2_norm_in_band("1/(s+w)", {"w"}, Time::continuous, {.parameters = {{"w", "1e9"}}}),
      (1 / ball(4e9)).sqrt()));
}

// A high order goes by the impulse response, unless that is long.
TEST(Band, AgreesWithQuadratureAtHighOrders) {
  Random random(5);
  for (int trial = 0; trial < cases(6); ++trial) {
    const bool discrete = trial % 2 == 1;
    const char variable = discrete ? 'z' : 's';
    std::string system = "1";
    Function f{{1}, {1}};
    for (int pole = random.integer(40, 60); pole > 0; --pole) {
      const int place = discrete ? random.integer(-32, 32) : random.integer(32, 128);
      const int zero = pole == 1 ? 0 : random.integer(1, 64);
      system += fmt::format("*({0}{1}+64)/(64{1}+({2}))", zero, variable, place);
      f = {f.num * IntegerPoly{zero, 64}, f.den * IntegerPoly{64, place}};
    }
    const double from = random.uniform(0, 1);
    const double to = from + random.log_uniform(1e-6, 0.05);
    EXPECT_TRUE(has_digits(h2_norm_in_band(system, exact_band(from, to),
                                           discrete ? Time::discrete : Time::continuous, {12}),
                           band_squared_norm(f, from, to, discrete).sqrt(), 12))
        << system;
  }
  const Doubles taps = random.uniforms(40);
  EXPECT_TRUE(has_digits(exact::h2_norm_of_taps(taps, {2}, {"0.5", "2"}),
                         band_squared_norm(to_function(taps, Doubles{2}), 0.5, 2, true).sqrt()));
}

// The gain of 1/(zⁿ - a) has the period 2π/n, and the mean square 1/(1 - a²).
TEST(Band, HoldsItsShareOfAComb) {
  const auto in_band = [](const char* system, const char* to) {
    return exact::h2_norm_in_band(system, {"0", to}, Time::discrete);
  };
  EXPECT_TRUE(has_digits(in_band("1/(z^2000-0.5)", "pi/4"), root_of({1, 3})));
  EXPECT_TRUE(has_digits(in_band("1/(z^20-0.9999)", "pi/4"), root_of({25'000'000, 19'999})));
  EXPECT_THAT(refusal([&] { in_band("1/(z^500-1+1e-9)", "1"); }), HasSubstr("rings for long"));
}

TEST(Band, HasRules) {
  const auto in_band = [](const char* system, const Band& band) {
    const bool discrete = std::string_view(system).find('z') != std::string_view::npos;
    return h2_norm_in_band(system, band, discrete ? Time::discrete : Time::continuous);
  };
  EXPECT_TRUE(has_digits(in_band("1/(z-0.5)", {"0", "pi"}), root_of({4, 3})));
  EXPECT_EQ(in_band("1/(s+1)", {"2", "2"}).value, "0");
  EXPECT_EQ(in_band("1/(z-0.5)", {"pi"}).value, "0");
  EXPECT_THAT(in_band("1/(s-1)", {"1", "2"}).message, HasSubstr("unstable"));
  EXPECT_THAT(in_band("1/s", {"1", "2"}).message, HasSubstr("imaginary axis"));
  EXPECT_THAT(in_band("s/(s+1)", {"1"}).message, HasSubstr("feedthrough"));
  EXPECT_THAT(refusal([&] { in_band("1/(s+1)", {"-1", "1"}); }), HasSubstr("both signs"));
  EXPECT_THAT(refusal([&] { in_band("1/(s+1)", {"2", "1"}); }), HasSubstr("above its upper"));
  EXPECT_THAT(refusal([&] { in_band("1/(s+1)", {"inf"}); }), HasSubstr("infinity"));
  EXPECT_THAT(refusal([&] { in_band("1/z", {"0", "3.1416"}); }), HasSubstr("radians a sample"));
  EXPECT_THAT(refusal([&] { in_band("1/z", {"4"}); }), HasSubstr("radians a sample"));
  EXPECT_TRUE(
      has_digits(exact::h2_norm("1/(s+2)", Time::continuous, {.from = "3", .to = "?"}), ball(0.5)));
}

TEST(Stability, CountsThePolesThatWerePlaced) {
  Random random(4);
  for (int trial = 0; trial < cases(200); ++trial) {
    const bool discrete = trial % 2 == 1;
    std::string den = "(-3)";
    int unstable = 0;
    bool on_boundary = false;
    // Small integers make zeros in the tables, and poles that mirror each other.
    for (int factor = random.integer(1, 4); factor > 0; --factor) {
      const int real = random.integer(-3, discrete ? 3 : 1);
      const int imag = random.integer(0, 2);
      den += imag == 0 ? fmt::format("(2x-({}))", real)
                       : fmt::format("((2x-({}))^2+{})", real, imag * imag);
      const int side = discrete ? real * real + imag * imag - 4 : real;
      if (side > 0) unstable += imag == 0 ? 1 : 2;
      on_boundary = on_boundary || side == 0;
    }
    const exact::Result result =
        exact::h2_norm("1/(" + den + ")", discrete ? Time::discrete : Time::continuous);
    EXPECT_EQ(result.status, unstable > 0 || on_boundary ? Status::divergent : Status::ok) << den;
    if (result.status == Status::ok) continue;
    EXPECT_THAT(result.message,
                HasSubstr(on_boundary ? " on the " : fmt::format("with {} pole", unstable)))
        << den;
  }
}

TEST(Stability, IsDecidedHoweverNearTheBoundary) {
  EXPECT_TRUE(has_digits(exact::h2_norm("1/(s^2+2e-3000s+1)"), parse_ball("5e1499")));
  EXPECT_EQ(exact::h2_norm("1/((s+1/3)(s^2-1e-500s+1))").status, Status::divergent);
  EXPECT_EQ(exact::h2_norm("1/((s+pi)(s^2+sqrt(2)))").status, Status::divergent);
  for (const char* system : {"1/(z^2000-1)", "1/(z^2000-1.001)", "1/((z^500-0.3)(3z^2+z+3))"})
    EXPECT_EQ(exact::h2_norm(system, Time::discrete).status, Status::divergent) << system;
}

TEST(HighOrder, ReachesTwoThousand) {
  EXPECT_TRUE(has_digits(exact::h2_norm("1/(z^2000-0.5)", Time::discrete), root_of({4, 3})));
  // Many digits at a high order come from the iteration, and not from the table.
  EXPECT_TRUE(has_digits(exact::h2_norm("1/(z^400-0.5)", Time::discrete, {1000}),
                         Ball(Rational(4, 3), 4000).sqrt(), 1000));
}

// The inner product of 1/(s + a) and 1/(s + b) is 1/(a + b).
TEST(HighOrder, SumsManyFirstOrderTerms) {
  const int terms = std::min(cases(200), 1000);
  std::string system = "0";
  Rational square;
  for (int k = 1; k <= terms; ++k) system += fmt::format("+1/(s+{})", 3 * k);
  for (int sum = 2; sum <= 2 * terms; ++sum)
    square = square + Rational(std::min(sum - 1, 2 * terms + 1 - sum), 3 * sum);
  EXPECT_TRUE(has_digits(exact::h2_norm(system), root_of(square)));
  // In a band up to 10 it is (atan(10/a) + atan(10/b))/(π(a + b)).
  Ball in_band;
  for (slong a = 3; a <= 3 * terms; a += 3) {
    Ball angle(Rational(10, a), 256);
    arb_atan(angle.get(), angle.get(), 256);
    for (slong b = 3; b <= 3 * terms; b += 3) in_band = in_band + angle * 2 / (a + b);
  }
  EXPECT_TRUE(has_digits(exact::h2_norm_in_band(system, {"0", "10"}), (in_band / pi()).sqrt()));
}

}  // namespace
}  // namespace landen::testing
