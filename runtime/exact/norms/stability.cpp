#include "exact/norms/stability.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "exact/base/limits.hpp"
#include "exact/integrals/decimal.hpp"
#include "exact/norms/table.hpp"

namespace landen::exact {
namespace {

constexpr int x = Algebra::x_index;
using Verdict = Stability::Verdict;

// A root on the boundary is its own mirror image, and of two that mirror each other one is
// unstable. Either makes the table's zero, which balls may never show.
bool has_mirrored_roots(const std::vector<Polynomial>& den, Time time) {
  if (!std::ranges::all_of(den, &Polynomial::is_constant)) return false;
  flint::IntegerPoly f;
  flint::IntegerPoly mirror;
  const slong order = std::ssize(den) - 1;
  for (slong k = 0; k <= order; ++k) {
    const Integer coefficient = den[k].constant();
    f.set(order - k, coefficient);
    if (time == Time::discrete) mirror.set(k, coefficient);
    if (time == Time::continuous) mirror.set(order - k, k % 2 == 0 ? coefficient : -coefficient);
  }
  return gcd(f, mirror).degree() > 0;
}

// (1 - s)^degree f((1 + s)/(1 - s)).
Polynomial bilinear(Algebra& algebra, const Polynomial& f) {
  Polynomial sum;
  Polynomial power = 1;
  for (const Polynomial& coefficient : coefficients_of(f)) {
    sum = sum * (1 + algebra.x()) + algebra.product(coefficient, power);
    power = power * (1 - algebra.x());
  }
  return sum;
}

// The real part of f(iω) times the conjugate of g(iω), as a polynomial in ω.
Polynomial real_product(Algebra& algebra, const Polynomial& f, const Polynomial& g) {
  const auto on_axis = [&](const Polynomial& h, slong parity) {
    slong power = h.degree(x);
    std::vector<Polynomial> coefficients = h.coefficients(x, power);
    for (Polynomial& coefficient : coefficients) {
      coefficient = coefficient * (power % 2 != parity ? 0 : power % 4 < 2 ? 1 : -1);
      --power;
    }
    return horner(coefficients, algebra.x());
  };
  return algebra.product(on_axis(f, 0), on_axis(g, 0)) +
         algebra.product(on_axis(f, 1), on_axis(g, 1));
}

std::string describe_boundary_pole(const Ball& frequency, Time time) {
  if (time == Time::continuous) {
    return frequency.sign() == 0
               ? "a pole lies on the imaginary axis, at s ≈ 0"
               : "poles lie on the imaginary axis, at s ≈ ±" + roughly(frequency.abs()) + "i";
  }
  if (!frequency.is_finite()) return "a pole lies on the unit circle, at z = -1";
  if (frequency.sign() == 0) return "a pole lies on the unit circle, at z ≈ 1";
  return fmt::format("poles lie on the unit circle, at angles of ±{:.6g}",
                     2 * std::atan(frequency.abs().to_double()));
}

// By the argument principle, Re D'/D on the imaginary axis integrates to π times the roots on the
// left less those on the right. The ratio is not cancelled, so a root on the axis counts as a pole,
// and its frequency is returned.
std::optional<Ball> count_by_winding(Problem problem, Time time, Stability& stability,
                                     const Progress& progress) {
  Algebra& algebra = problem.algebra;
  const slong order = problem.function.den.degree(x);
  try {
    const Polynomial den =
        time == Time::discrete ? bilinear(algebra, problem.function.den) : problem.function.den;
    if (den.degree(x) < order) {
      stability.verdict = Verdict::not_stable;
      return Ball::unknown();
    }
    // The term 1/(1 + ω²) keeps the integral from being zero, which would be slow to enclose.
    const Polynomial modulus = real_product(algebra, den, den);
    const Polynomial circle = algebra.x() * algebra.x() + 1;
    problem.function = {real_product(algebra, den.derivative(x), den) * circle +
                            modulus * static_cast<int>(order + 1),
                        modulus * circle};
  } catch (const std::invalid_argument&) {
    return std::nullopt;  // The integrand is past the limits on size.
  }
  problem.fully_cancelled = true;
  problem.from = {-1};
  problem.to = {1};
  const Outcome winding = Integral(problem, {32}, progress).enclose();
  if (winding.pole) stability.verdict = Verdict::not_stable;
  if (winding.status == Status::ok) {
    stability.unstable =
        order - std::lround((winding.value.to_double() / std::numbers::pi - 1) / 2);
    stability.verdict = stability.unstable == 0 ? Verdict::stable : Verdict::not_stable;
  }
  return winding.pole;
}

Outcome undecided_stability(const char* reason) {
  return Outcome::undecided(std::string("could not decide stability: ") + reason);
}

}  // namespace

Outcome no_norm(const std::string& reason) {
  return Outcome::divergent("there is no H2 norm: " + reason);
}

Stability stability_by_table(const Algebra& algebra, const Polynomial& den, Time time,
                             const Progress& progress) {
  const slong order = den.degree(x);
  const std::vector<Polynomial> coefficients = den.coefficients(x, order);
  // The entries are ratios of determinants, so one that needs more than this is likely to be zero.
  const slong depth = 1024 + 4 * order * (den.height() + 16);
  Stability stability{Verdict::unknown};
  constexpr slong first_precision = 128;
  for (slong precision = first_precision;;) {
    if (progress) progress(fmt::format("stability at {} digits", precision * 3 / 10));
    const Table table = run_table(algebra.enclose(coefficients, precision), {}, time, precision);
    if (table.unstable > 0 || table.met_zero) stability.verdict = Verdict::not_stable;
    if (table.signs > order) {
      return {table.unstable > 0 ? Verdict::not_stable : Verdict::stable, table.unstable,
              table.lost_bits};
    }
    if (table.met_zero || (precision == first_precision && has_mirrored_roots(coefficients, time)))
      return {Verdict::not_stable};
    // Rows lose bits at about one rate, so the rows that were reached show what all would need.
    const double share = static_cast<double>(table.signs + 1) / static_cast<double>(order + 1);
    const slong last = precision;
    precision = std::lround(static_cast<double>(precision) * std::clamp(1 / share, 1.5, 4.0));
    const double most_work = limits::table_work / (stability.verdict == Verdict::unknown ? 1 : 30);
    if (last > depth || table_work(order, 0, time, precision) > most_work) return stability;
  }
}

std::optional<Outcome> explain_instability(const Problem& problem, Stability stability, Time time,
                                           bool all_poles, const Progress& progress) {
  // Beyond this order a better message is not worth the wait.
  constexpr slong most_order_to_describe = 100;
  std::optional<Ball> frequency;
  if (stability.verdict == Verdict::unknown ||
      (!stability.unstable && problem.function.den.degree(x) <= most_order_to_describe)) {
    frequency = count_by_winding(problem, time, stability, progress);
  }
  if (stability.verdict == Verdict::stable) return std::nullopt;
  if (stability.verdict == Verdict::unknown) {
    return undecided_stability(
        problem.algebra.is_canonical()
            ? "a pole comes too near to the boundary for the limit on work"
            : "with these constants, a quantity that may be zero cannot be told from it");
  }
  if (!problem.fully_cancelled)
    return undecided_stability("with these constants, an unstable pole may cancel");
  if (frequency) return no_norm(describe_boundary_pole(*frequency, time));
  const char* beyond =
      time == Time::discrete ? "outside the unit circle" : "in the right half-plane";
  if (!stability.unstable) {
    return no_norm(fmt::format("the system is unstable, with a pole {} or on {}", beyond,
                               time == Time::discrete ? "it" : "the imaginary axis"));
  }
  const slong count = *stability.unstable;
  return no_norm(fmt::format("the system is unstable, with {} {}",
                             !all_poles   ? "at least one pole"
                             : count == 1 ? "1 pole"
                                          : fmt::format("{} poles", count),
                             beyond));
}

}  // namespace landen::exact
