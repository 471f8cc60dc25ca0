#include "exact/door/iteration.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "exact/base/limits.hpp"
#include "exact/door/results.hpp"
#include "exact/integrals/decimal.hpp"
#include "exact/iterates/iterates.hpp"

namespace landen::exact {
namespace {

void require_within(const char* flag, int value, int least, int most) {
  if (least <= value && value <= most) return;
  refuse(fmt::format("{} must be from {} to the limit of {}, not {}", flag, least, most, value));
}

std::optional<Integer> read_height(const std::optional<std::string>& text) {
  if (!text) return std::nullopt;
  return in_place("--max-height", [&] {
    Algebra algebra("x", {});
    const Fraction value = parse_expression(*text).run(algebra);
    if (!value.num.is_constant() || value.den != 1 || value.num.constant() < 1) {
      refuse("it must be a positive integer, as in 1e12");
    }
    return value.num.constant();
  });
}

bool has_symbols(const Problem& problem) {
  const auto is_symbolic = [&](const Polynomial& f) {
    return !std::ranges::all_of(coefficients_of(f),
                                [&](const Polynomial& c) { return problem.algebra.is_number(c); });
  };
  return is_symbolic(problem.function.num) || is_symbolic(problem.function.den);
}

// With symbols, only the degrees can rule the integral out.
Outcome check_degrees(const Fraction& function) {
  const slong top = function.num.degree(Algebra::x_index);
  const slong bottom = function.den.degree(Algebra::x_index);
  if (bottom % 2 == 0 && top <= bottom - 2) return {Status::ok};
  return Outcome::divergent(fmt::format(
      "the integral does not exist: it needs an even degree in the denominator, at least "
      "2 more than in the numerator, not {} and {}",
      bottom, top));
}

// (1 + x²)F(x)/unit over the whole line, in equal steps of atan x.
std::vector<double> sample(const Iterate& iterate, const Ball& unit) {
  constexpr int count = 480;
  const slong precision = 256 + 2 * std::ssize(iterate.den_balls);
  std::vector<double> values;
  for (int i = 0; i <= count; ++i) {
    const Ball x(flint::Rational::from_double(std::tan(std::numbers::pi * (1.0 * i / count - 0.5))),
                 precision);
    const Ball value =
        (x * x + 1) * value_at(iterate.num_balls, x) / value_at(iterate.den_balls, x) / unit;
    values.push_back(std::isfinite(value.to_double()) ? value.to_double() : 0);
  }
  return values;
}

double correct_digits(const Iterate& iterate, const Ball& limit, long digits) {
  Ball error = iterate.num_balls.back() / iterate.den_balls.back() - limit;
  if (limit.sign() != 0) error = error / limit;
  if (error.sign() == 0) return static_cast<double>(digits);
  const double log2 = static_cast<double>(error.exponent()) +
                      std::log2(std::abs((error << -error.exponent()).to_double()));
  return std::clamp(-log2 * std::log10(2.0), 0.0, static_cast<double>(digits));
}

Picture picture_of(const std::vector<Iterate>& iterates, const Ball& integral, long digits,
                   std::size_t most_curves) {
  const Ball limit = integral / Ball::pi(bits_for_digits(digits) + 64);
  const bool is_relative = limit.sign() != 0 && std::abs(limit.exponent()) > 12;
  const Ball unit = is_relative ? limit : Ball(1);
  const double flat = limit.sign() == 0 ? 0 : (limit / unit).to_double();
  Picture picture{{}, is_relative, flat, roughly(limit), {}, digits};
  const std::size_t count = std::min(iterates.size(), most_curves);
  for (std::size_t i = 0; i < count; ++i) {
    const std::size_t n = i + 1 < count ? i : iterates.size() - 1;
    picture.curves.push_back({n, sample(iterates[n], unit)});
  }
  for (const Iterate& iterate : iterates)
    picture.correct_digits.push_back(correct_digits(iterate, limit, digits));
  return picture;
}

}  // namespace

IterationResult run_iteration(const Binding& binding, const IterationQuestion& question,
                              const Progress& progress) {
  require_within("-m", question.order, 2, limits::order);
  require_within("-n", question.steps, 0, limits::steps);
  const std::optional<Integer> most_height = read_height(question.most_height);
  const Problem problem = make_problem(binding, progress);
  if (problem.from.infinity != -1 || problem.to.infinity != 1)
    refuse("the iterates are for the whole line; leave out the integral sign");
  const long digits = question.digits.value_or(digits_beside_exact);
  require_digits_within_limits(digits, problem);
  if (problem.function.num.is_zero()) refuse("the function is zero, and so is every iterate");
  const bool symbolic = has_symbols(problem);
  const bool with_picture = question.curves > 0;
  if (symbolic && with_picture) refuse("--plot needs a value for every parameter");

  // Refuse what is too large before the integral, which may itself take long.
  const Iteration iteration{question.order, question.steps};
  if (!question.digits && check_degrees(problem.function).status == Status::ok)
    require_exact_affordable(problem, iteration, most_height);
  const Outcome integral =
      symbolic
          ? check_degrees(problem.function)
          : Integral(problem, {bits_for_digits(with_picture ? digits : 1)}, progress).enclose();
  IterationResult result{to_result(integral, 1)};
  if (integral.status != Status::ok) return result;

  std::vector<Iterate> iterates = question.digits
                                      ? decimal_iterates(problem, iteration, digits, progress)
                                      : exact_iterates(problem, iteration, most_height, progress);
  if (with_picture) result.picture = picture_of(iterates, integral.value, digits, question.curves);
  for (Iterate& iterate : iterates) {
    result.iterates.push_back({std::move(iterate.num), std::move(iterate.den),
                               std::move(iterate.phi), std::move(iterate.leading)});
  }
  return result;
}

}  // namespace landen::exact
