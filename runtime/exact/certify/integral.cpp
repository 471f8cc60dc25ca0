#include "exact/certify/integral.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "exact/certify/decimal.hpp"
#include "exact/certify/pole_search.hpp"
#include "exact/fourier/integral.hpp"
#include "exact/input/cancel.hpp"
#include "exact/limits.hpp"

namespace landen::exact {
namespace {

constexpr int x = Algebra::x_index;

// About a minute, in the units of `Effort::work`.
constexpr double most_work_on_existence = 4e9;

std::vector<Polynomial> coefficients_of(const Polynomial& f) {
  return f.coefficients(x, f.degree(x));
}

void pad(Balls& f, std::size_t size, slong precision) {
  f.insert(f.begin(), size - f.size(), Ball::zero(precision));
}

Outcome undecided(const Algebra& algebra, int steps = 0) {
  return {Status::inaccurate, Ball::unknown(), steps,
          fmt::format(
              "could not decide whether the integral exists: {}",
              algebra.is_canonical()
                  ? "the denominator comes too near to zero for the limit on work"
                  : "with these constants, a quantity that may be zero cannot be told from it")};
}

}  // namespace

Integral::Integral(const Problem& problem)
    : problem_(problem),
      num_(coefficients_of(problem.function.num)),
      den_(coefficients_of(problem.function.den)),
      height_(std::max({problem.algebra.height(), problem.function.num.height(),
                        problem.function.den.height()})) {}

Ball Integral::enclose_limit(const Limit& limit, slong precision) const {
  const Balls parts =
      problem_.algebra.enclose(std::vector{limit.value.num, limit.value.den}, precision);
  return parts[0] / parts[1];
}

Outcome Integral::divergent_at(const Ball& pole) const {
  return {Status::divergent, Ball::unknown(), 0,
          fmt::format("the integral does not exist: there is a pole at {} ≈ {}", problem_.variable,
                      roughly(pole)),
          pole};
}

// A pole at a limit has no change of sign around it within the range, so it is tested for exactly.
std::optional<Outcome> Integral::check_end(const Limit& limit) const {
  if (limit.infinity != 0) return std::nullopt;
  const slong precision = 128;
  const Ball place = enclose_limit(limit, precision);
  if (value_at(problem_.algebra.enclose(den_, precision), place).sign() != 0) return std::nullopt;
  Algebra algebra = problem_.algebra;
  const auto exact_value = [&](const std::vector<Polynomial>& f) {
    Fraction sum{0};
    for (const Polynomial& coefficient : f)
      sum = algebra.add(algebra.multiply(sum, limit.value), {coefficient});
    return sum.num;
  };
  if (!exact_value(den_).is_zero()) return std::nullopt;
  if (!problem_.fully_cancelled && algebra.sign(exact_value(num_)) == 0) return undecided(algebra);
  return divergent_at(place);
}

std::optional<Outcome> Integral::decide_at_once() const {
  const auto& [algebra, variable, function, fully_cancelled, from, to] = problem_;
  bool is_empty = from.infinity == to.infinity;
  if (is_empty && from.infinity == 0) {
    is_empty = Algebra(algebra).add(from.value, Algebra::negate(to.value)).num.is_zero();
  }
  if (is_empty || num_.empty()) return Outcome{Status::ok, 0};
  if (!algebra.is_canonical() && algebra.sign(den_.front()) == 0) return undecided(algebra);
  if ((from.infinity != 0 || to.infinity != 0) && num_.size() + 2 > den_.size()) {
    if (!algebra.is_canonical() && algebra.sign(num_.front()) == 0) return undecided(algebra);
    return Outcome{
        Status::divergent, Ball::unknown(), 0,
        fmt::format("the integral does not exist: the numerator has degree {} and the "
                    "denominator {}, but an infinite range needs a difference of at least 2",
                    num_.size() - 1, den_.size() - 1)};
  }
  if (std::optional<Outcome> outcome = check_end(from)) return outcome;
  return check_end(to);
}

// From the finite limit, or the lower one, towards the other.
Chart Integral::chart(slong precision) const {
  const bool backwards = problem_.from.infinity != 0;
  const Limit& far = backwards ? problem_.from : problem_.to;
  const Ball start = enclose_limit(backwards ? problem_.to : problem_.from, precision);
  if (far.infinity != 0) return {start, far.infinity, false};
  return {start, enclose_limit(far, precision) - start, true};
}

Ball Integral::attempt(Effort& effort) const {
  const slong precision = effort.precision;
  effort.steps = 0;
  Balls num = problem_.algebra.enclose(num_, precision);
  Balls den = problem_.algebra.enclose(den_, precision);
  // Only a finite range has one. Iterated, it would cost as much as a pole of its degree.
  Ball polynomial_part =
      num.size() < den.size()
          ? 0
          : integrate_polynomial_part(num, den, enclose_limit(problem_.from, precision),
                                      enclose_limit(problem_.to, precision), precision);
  if (num.empty() || !polynomial_part.is_finite()) return polynomial_part;
  pad(den, std::max(den.size(), num.size() + 2), precision);
  pad(num, den.size() - 2, precision);
  if (is_whole_line()) {
    if (den.size() % 2 == 0) return Ball::unknown();
    const Ball value = enclose_on_line(std::move(num), std::move(den), effort);
    return problem_.to.infinity > 0 ? value : -value;
  }
  const Chart path = chart(precision);
  const Ball value = enclose_on_positive_axis(path.pull_back(num, precision),
                                              path.pull_back(den, precision), effort);
  if (!value.is_finite()) return Ball::unknown();
  return polynomial_part + value * (problem_.from.infinity != 0 ? -path.length : path.length);
}

std::optional<Outcome> Integral::look_for_pole(std::vector<Polynomial>& squarefree, bool& exists,
                                               Effort& effort) const {
  if (squarefree.empty()) {
    Algebra algebra = problem_.algebra;
    Fraction ratio{problem_.function.den.derivative(x), problem_.function.den};
    cancel(algebra, ratio);
    squarefree = coefficients_of(ratio.den);
  }
  const Balls f = problem_.algebra.enclose(squarefree, effort.precision);
  std::vector<Chart> charts;
  if (is_whole_line()) {
    const Ball centre = cluster_centre(f, effort.precision);
    charts = {{centre, 1, false}, {centre, -1, false}};
  } else {
    charts = {chart(effort.precision)};
  }
  const auto [finding, place] = search_for_root(f, charts, effort);
  exists = finding == PoleSearch::Finding::no_root;
  if (finding != PoleSearch::Finding::root) return std::nullopt;
  if (problem_.fully_cancelled ||
      value_at(problem_.algebra.enclose(num_, effort.precision), place).sign() != 0) {
    return divergent_at(place);
  }
  return undecided(problem_.algebra);
}

Outcome Integral::enclose(slong bits, const Progress& progress) const {
  if (std::optional<Outcome> outcome = decide_at_once()) return *std::move(outcome);
  const auto degree = static_cast<slong>(std::max(den_.size(), num_.size() + 2)) - 1;
  // How far a value or a denominator can plausibly cancel, given the size of the input.
  const slong depth =
      2048 + 8 * degree + 4 * height_ + std::min(2 * degree * height_, 4'000'000 / degree);

  // Many digits wait for a short attempt, which settles existence and shows how many bits are lost.
  constexpr slong many_bits = 8000;
  Effort effort{0, bits > many_bits ? 64 : bits, 0, 0, most_work_on_existence};
  if (progress) {
    effort.on_step = [&](const Effort& now) {
      progress(fmt::format("step {} at {} digits", now.steps, now.precision * 3 / 10));
    };
  }
  slong guard = 48 + 4 * degree;
  bool exists = false;
  std::optional<slong> negligible;  // A ball around zero that is below 2^this counts as zero.
  std::vector<Polynomial> squarefree;
  for (;;) {
    effort.precision = effort.accuracy + guard;
    const Ball value = attempt(effort);
    if (!value.is_finite()) {
      if (!exists) {
        if (std::optional<Outcome> outcome = look_for_pole(squarefree, exists, effort))
          return *std::move(outcome);
      }
      if (effort.work > effort.most_work || (!problem_.algebra.is_canonical() && guard > depth))
        break;
      guard = 2 * guard + 64;
      continue;
    }
    exists = true;
    effort.most_work = std::numeric_limits<double>::infinity();
    const slong missing = effort.accuracy - std::max<slong>(value.accuracy(), 0);
    const slong size = value.upper_bound().exponent();
    if (value.sign() == 0 && !negligible) negligible = std::min<slong>(size, 0) - depth;
    const bool is_zero = value.is_zero() || (value.sign() == 0 && size < *negligible);
    if ((missing <= 0 || is_zero) && (effort.accuracy == bits || value.is_zero())) {
      return {Status::ok, value, effort.steps};
    }
    if (missing <= 0 || is_zero) {
      effort.accuracy = bits;
      guard += 64;
    } else {
      guard = value.sign() == 0 ? std::min(4 * guard, guard + size - *negligible + 64)
                                : guard + std::max(missing + 32, guard / 4);
    }
  }
  Outcome outcome = undecided(problem_.algebra, effort.steps);
  if (exists)
    outcome.message = "the integral exists, but a pole is too near the range for the limit on work";
  return outcome;
}

void require_digits_within_limits(long digits, const Problem& problem) {
  if (digits < 1 || digits > limits::digits) {
    throw std::invalid_argument(
        fmt::format("the digits must be from 1 to the limit of {}", limits::digits));
  }
  const slong degree = std::max(problem.function.num.degree(x), problem.function.den.degree(x));
  if (static_cast<double>(digits) * static_cast<double>(degree + 1) > limits::digits_times_degree) {
    throw std::invalid_argument(
        fmt::format("at degree {}, the limit is {:.0f} digits", degree,
                    limits::digits_times_degree / static_cast<double>(degree + 1)));
  }
}

Result to_result(const Outcome& outcome, long digits) {
  Decimal decimal =
      outcome.value.is_finite() ? to_decimal(outcome.value, digits) : Decimal{"nan", "inf"};
  return {outcome.status, std::move(decimal.value), std::move(decimal.error), outcome.steps,
          outcome.message};
}

Result integrate(const Expression& expression, const Options& options) {
  const Binding binding = bind_names(expression, options);
  if (has_fourier_factor(binding.function)) {
    const auto [real, imag] = enclose_fourier(binding, options.digits, options.progress);
    if (imag && !imag->value.is_zero())
      throw std::invalid_argument("the integral is complex; call integrate_complex");
    return to_result(real, options.digits);
  }
  const Problem problem = make_problem(binding);
  require_digits_within_limits(options.digits, problem);
  return to_result(Integral(problem).enclose(bits_for_digits(options.digits), options.progress),
                   options.digits);
}

}  // namespace landen::exact
