#include "exact/norm.hpp"

#include <fmt/format.h>

#include <cmath>
#include <numbers>

#include "exact/certify/decimal.hpp"

namespace landen::exact {
namespace {

constexpr int x = Algebra::x_index;

Outcome no_norm(const std::string& reason) {
  return {Status::divergent, Ball::unknown(), 0, "there is no H2 norm: " + reason};
}

// (1 - s)^degree f((1 + s)/(1 - s)).
Polynomial bilinear(Algebra& algebra, const Polynomial& f, slong degree) {
  Polynomial sum;
  Polynomial power = 1;
  for (const Polynomial& coefficient : f.coefficients(x, degree)) {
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

std::string describe_boundary_pole(const Ball& frequency, bool discrete) {
  if (!discrete) {
    return frequency.sign() == 0
               ? "a pole lies on the imaginary axis, at s ≈ 0"
               : "poles lie on the imaginary axis, at s ≈ ±" + roughly(frequency.abs()) + "i";
  }
  if (frequency.sign() == 0) return "a pole lies on the unit circle, at z ≈ 1";
  return fmt::format("poles lie on the unit circle, at angles of ±{:.6g}",
                     2 * std::atan(frequency.abs().to_double()));
}

// By the argument principle, Re D'/D on the imaginary axis integrates to π times the roots on the
// left less those on the right. So the iteration counts unstable poles too, without finding them.
std::optional<Outcome> check_stability(Problem problem, const Polynomial& den, bool discrete,
                                       const Progress& progress) {
  // The term 1/(1 + ω²) keeps the integral from being zero, which would be slow to enclose.
  Algebra& algebra = problem.algebra;
  const slong order = den.degree(x);
  const Polynomial modulus = real_product(algebra, den, den);
  const Polynomial circle = algebra.x() * algebra.x() + 1;
  problem.function = {real_product(algebra, den.derivative(x), den) * circle +
                          modulus * static_cast<int>(order + 1),
                      modulus * circle};
  const bool fully_cancelled = std::exchange(problem.fully_cancelled, true);
  Outcome winding = Integral(problem).enclose(32, progress);
  if (winding.status == Status::inaccurate) return winding;
  const long left =
      winding.pole ? 0 : std::lround((winding.value.to_double() / std::numbers::pi - 1) / 2);
  if (left == order) return std::nullopt;
  if (!fully_cancelled) {
    return Outcome{Status::inaccurate, Ball::unknown(), 0,
                   "could not decide stability: with these constants, an unstable pole may cancel"};
  }
  if (winding.pole) return no_norm(describe_boundary_pole(*winding.pole, discrete));
  return no_norm(fmt::format("the system is unstable, with {} {} {}", order - left,
                             order - left == 1 ? "pole" : "poles",
                             discrete ? "outside the unit circle" : "in the right half-plane"));
}

Outcome squared_norm(Problem problem, bool discrete, slong bits, const Progress& progress) {
  Algebra& algebra = problem.algebra;
  auto [num, den] = problem.function;
  const slong order = den.degree(x);
  if (num.is_zero()) return {Status::ok, 0};
  if (num.degree(x) > order - (discrete ? 0 : 1) &&
      algebra.sign(num.coefficients(x, num.degree(x)).front()) == 0) {
    return {Status::inaccurate, Ball::unknown(), 0,
            "could not decide the numerator's degree: with these constants, its first coefficient "
            "may be zero"};
  }
  if (num.degree(x) > order) {
    return no_norm(fmt::format(
        "the system is improper, with a numerator of degree {} over {}{}", num.degree(x), order,
        discrete ? "; for a filter's taps in 1/z, pad the shorter list with zeros on the right"
                 : ""));
  }
  if (!discrete && num.degree(x) == order) {
    return no_norm(
        "the system has direct feedthrough, so its gain does not fall at high frequency");
  }
  if (discrete) {
    num = bilinear(algebra, num, order);
    den = bilinear(algebra, den, order) * (1 + algebra.x());
    if (den.degree(x) <= order && problem.fully_cancelled)
      return no_norm("a pole lies on the unit circle, at z = -1");
  }
  if (std::optional<Outcome> outcome = check_stability(problem, den, discrete, progress))
    return *std::move(outcome);

  problem.function = {real_product(algebra, num, num), real_product(algebra, den, den)};
  Outcome outcome = Integral(problem).enclose(bits, progress);
  outcome.value = (outcome.value / Ball::pi(bits + 32)) << (discrete ? 0 : -1);
  return outcome;
}

}  // namespace

void require_variable_to_fit(const std::string& variable, Time time) {
  if (variable != (time == Time::discrete ? "s" : "z")) return;
  throw std::invalid_argument(time == Time::discrete
                                  ? "a function of s is continuous; leave out --discrete"
                                  : "a function of z is discrete; add --discrete");
}

NormResult h2_norm(const Expression& expression, Time time, Options options) {
  options.from = "-inf";
  options.to = "inf";
  const Problem problem = make_problem(expression, options);
  require_digits_within_limits(options.digits, problem);
  require_variable_to_fit(problem.variable, time);
  Outcome outcome = squared_norm(problem, time == Time::discrete, bits_for_digits(options.digits),
                                 options.progress);
  const Result squared = to_result(outcome, options.digits);
  if (outcome.status == Status::ok) {
    arb_sqrtpos(outcome.value.get(), outcome.value.get(), bits_for_digits(options.digits) + 32);
  }
  return {to_result(outcome, options.digits), squared};
}

}  // namespace landen::exact
