#include "tests/support/hostile.hpp"

#include <algorithm>
#include <numbers>

namespace landen::testing {
namespace {

bool one_in(int n, Random& random) { return random.integer(1, n) == 1; }

// Steps of order 2 take the special places to 0, to ±1 or onto each other.
double draw_place(Random& random) {
  static const Doubles special{0, 1, -1, 2, -0.5, std::numbers::sqrt2 - 1, std::numbers::sqrt3};
  if (one_in(5, random)) return special[random.integer(0, 6)];
  return random.uniform(-2, 2) * (one_in(6, random) ? random.log_uniform(1e-9, 1e9) : 1);
}

// Adds factors to the denominator, and to the numerator zeros that hide some of their peaks.
void add_peaks(Problem& problem, int count, bool even, Random& random) {
  const double sharpest = random.log_uniform(1e-8, 1);
  double place = draw_place(random);
  for (int n = 0; n < count; ++n) {
    place = one_in(4, random) ? place * random.uniform(0.9, 1.1) : draw_place(random);
    const double width = random.log_uniform(sharpest, 2) * (place == 0 ? 1 : std::abs(place));
    const double zero = place + width * random.log_uniform(1e-3, 1e3) * random.uniform(-1, 1);
    const double square = place * place + width * width;
    const Doubles peak = even ? Doubles{1, 0, 2 * square - 4 * place * place, 0, square * square}
                              : Doubles{1, -2 * place, square};
    problem.den = multiply(problem.den, peak);
    if (one_in(2, random) && problem.num.size() + peak.size() <= problem.den.size() + 1)
      problem.num = multiply(problem.num, even ? Doubles{1, 0, -zero * zero} : Doubles{1, -zero});
  }
}

void add_poles(Problem& problem, int count, Random& random) {
  const bool discrete = problem.kind == Kind::discrete_norm;
  const double lightest = random.log_uniform(1e-15, 1);
  const double corner = random.log_uniform(1e-4, 3);
  for (int n = 0; n < count; ++n) {
    const double damping = random.log_uniform(lightest, 1) * (one_in(30, random) ? -1 : 1);
    const double rate = corner * random.log_uniform(one_in(3, random) ? 1e-3 : 0.8, 1);
    const double radius = std::exp(-damping * rate);
    const Doubles pair = discrete ? Doubles{1, -2 * radius * std::cos(rate), radius * radius}
                                  : Doubles{1, 2 * damping * rate, rate * rate};
    problem.den = multiply(problem.den, pair);
    if (n > 0 && one_in(2, random))
      problem.num = multiply(problem.num, {1, pair[1] * random.uniform(0.999, 1), pair[2]});
  }
  if (one_in(3, random)) problem.den = multiply(problem.den, {1, random.uniform(0.01, 1)});
}

void choose_range(Problem& problem, Random& random) {
  problem.from = one_in(2, random) ? 0 : draw_place(random);
  problem.to = problem.from + random.log_uniform(1e-3, 10) * (one_in(8, random) ? 1e6 : 1);
  const int open_end = random.integer(0, 4);
  if (one_in(3, random)) {
    const double gap = random.log_uniform(1e-14, 1) * (one_in(10, random) ? -1 : 1);
    problem.den =
        multiply(problem.den, {1, open_end == 0 ? -problem.to - gap : gap - problem.from});
  }
  if (open_end == 0) problem.from = -HUGE_VAL;
  if (open_end == 1 || open_end == 2) problem.to = HUGE_VAL;
}

// Of x, and of each polynomial. Some coefficients end up subnormal, or close to overflow.
void rescale(Problem& problem, Random& random) {
  const double reach = one_in(3, random) ? 1000 : 60;
  const double bits = reach / static_cast<double>(problem.den.size()) * random.uniform(-1, 1);
  const double unit = problem.kind == Kind::discrete_norm ? 1 : std::exp2(bits);
  for (Doubles* f : {&problem.num, &problem.den}) {
    double factor = std::exp2(reach * random.uniform(-1.05, 1));
    for (double& coefficient : *f) {
      coefficient *= factor;
      factor *= unit;
    }
  }
  problem.from *= unit;
  problem.to *= unit;
}

bool has_only_powers(slong parity, const IntegerPoly& f) {
  for (slong power = 1 - parity; power <= f.degree(); power += 2) {
    if (!f.coefficient(power).is_zero()) return false;
  }
  return true;
}

Problem draw_any(Random& random) {
  constexpr Kind kinds[] = {Kind::line,         Kind::line,  Kind::range,
                            Kind::range,        Kind::range, Kind::continuous_norm,
                            Kind::discrete_norm};
  Problem problem{kinds[random.integer(0, 6)], {1}, {1}};
  const int pairs = random.integer(1, one_in(40, random) ? 18 : one_in(4, random) ? 8 : 4);
  const bool even = problem.kind <= Kind::range && one_in(4, random);
  if (problem.kind <= Kind::range) {
    add_peaks(problem, even ? (pairs + 1) / 2 : pairs, even, random);
  } else {
    add_poles(problem, pairs, random);
  }
  if (problem.kind == Kind::range) choose_range(problem, random);

  const bool is_finite = std::isfinite(problem.to - problem.from);
  const int excess = is_finite                               ? 2
                     : problem.kind == Kind::discrete_norm   ? 0
                     : problem.kind == Kind::continuous_norm ? -1
                                                             : -2;
  const int room = static_cast<int>(problem.den.size() - problem.num.size()) + excess;
  if (room > 0 && !(even && one_in(2, random)))
    problem.num = multiply(problem.num, random.uniforms(random.integer(0, room) + 1));
  if (one_in(4, random)) rescale(problem, random);

  problem.options.rel_tol = random.log_uniform(1e-16, 1e-1);
  if (one_in(10, random)) problem.options = {0, random.log_uniform(1e-12, 1)};
  return problem;
}

}  // namespace

Problem draw_hostile(Random& random) {
  for (;;) {
    if (Problem problem = draw_any(random); can_be_judged(problem)) return problem;
  }
}

bool can_be_judged(const Problem& problem) {
  const auto is_finite = [](double x) { return std::isfinite(x); };
  if (!std::ranges::all_of(problem.num, is_finite) || !std::ranges::all_of(problem.den, is_finite))
    return false;
  const auto [num, den] = to_function(problem.num, problem.den);
  const slong lead = den.degree() - num.degree();
  const bool fits = problem.kind == Kind::discrete_norm ? lead >= 0 && problem.den.back() != 0
                    : problem.kind == Kind::continuous_norm
                        ? lead >= 1
                        : lead >= 2 || std::isfinite(problem.to - problem.from);
  return fits && problem.from < problem.to && num.degree() >= 0 && den.degree() >= 1 &&
         gcd(den, den.derivative()).degree() == 0;
}

std::optional<Ball> truth_of(const Problem& problem) {
  constexpr slong bits = 128;
  const Function f = to_function(problem.num, problem.den);
  if (problem.kind == Kind::line) {
    // No precision shows that the residues of an odd integrand cancel exactly.
    const std::optional<Ball> sum = residue_integral(f, bits);
    return sum && has_only_powers(1, f.num) && has_only_powers(0, f.den) ? Ball(0) : sum;
  }
  if (problem.kind == Kind::range) return logarithm_integral(f, problem.from, problem.to, bits);
  return residue_norm(f, problem.kind == Kind::discrete_norm, bits);
}

}  // namespace landen::testing
