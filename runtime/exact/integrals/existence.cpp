#include "exact/integrals/existence.hpp"

#include <fmt/format.h>

#include "exact/algebra/cancel.hpp"
#include "exact/integrals/decimal.hpp"

namespace landen::exact {
namespace {

constexpr slong first_precision = 128;

// The sign of what `compute` forms; nothing if it may be zero, or is too large to form.
template <class Compute>
std::optional<int> sign_of(const Algebra& algebra, Compute compute) {
  try {
    Algebra scratch = algebra.with_small_budget(0.5);
    const Polynomial number = compute(scratch);
    return scratch.certain_sign(number);
  } catch (const std::invalid_argument&) {
    return std::nullopt;
  }
}

Outcome undecided_because(std::string_view reason) {
  return Outcome::undecided(
      fmt::format("could not decide whether the integral exists: {}", reason));
}

Outcome hidden_zero() {
  return undecided_because(
      "with these constants, a quantity that may be zero cannot be told from it");
}

}  // namespace

std::string name_point(const Problem& problem, const Ball& point) {
  return fmt::format("{} ≈ {}", problem.variable,
                     roughly(problem.written_at ? problem.written_at(point) : point));
}

Existence::Existence(const Integrand& integrand, const Progress& progress) : integrand_(integrand) {
  if (progress) effort_.on_step = [progress](const Effort&) { progress("looking for a pole"); };
}

bool Existence::has_doubtful_constant() const {
  const Problem& problem = integrand_.problem;
  const auto is_canonical = [&](const Fraction& f) {
    return problem.algebra.is_canonical(f.num) && problem.algebra.is_canonical(f.den);
  };
  return !is_canonical({problem.function.den}) || !is_canonical(problem.from.value) ||
         !is_canonical(problem.to.value);
}

Outcome Existence::undecided() const {
  if (has_doubtful_constant() || !integrand_.problem.fully_cancelled) return hidden_zero();
  return undecided_because("the limit on work was reached before a pole was found or ruled out");
}

Outcome Existence::divergent_at(const Ball& pole, Outcome::Pole kind) const {
  if (may_be_empty_) return hidden_zero();
  return {Status::divergent,
          Ball::unknown(),
          0,
          fmt::format("the integral does not exist: there is a pole at {}",
                      name_point(integrand_.problem, pole)),
          pole,
          kind};
}

// A hidden zero can only lower the denominator's degree, so one certain term above it is enough.
std::optional<Outcome> Existence::check_decay() const {
  const auto& [problem, num, den] = integrand_;
  if (integrand_.has_finite_range() || num.size() + 2 <= den.size()) return std::nullopt;
  for (std::size_t k = 0; k < num.size() && num.size() - k + 2 > den.size(); ++k) {
    if (problem.algebra.is_canonical(num[k]) ? num[k].is_zero() : problem.algebra.sign(num[k]) == 0)
      continue;
    return Outcome::divergent(
        fmt::format("the integral does not exist: the numerator has degree {} and the "
                    "denominator {}, but an infinite range needs a difference of at least 2",
                    num.size() - 1 - k, den.size() - 1));
  }
  return hidden_zero();
}

// A pole at a limit has no change of sign around it within the range, so it is tested for exactly.
std::optional<Outcome> Existence::check_end(const Limit& limit) const {
  if (limit.infinity != 0) return std::nullopt;
  const Algebra& algebra = integrand_.problem.algebra;
  const Ball place = algebra.enclose(limit.value, first_precision);
  const auto sign_there = [&](const Polynomials& f) -> std::optional<int> {
    if (const int sign = value_at(algebra.enclose(f, first_precision), place).sign()) return sign;
    return sign_of(algebra, [&](Algebra& scratch) { return substitute(scratch, f, limit.value); });
  };
  if (sign_there(integrand_.den) != 0) return std::nullopt;
  if (!integrand_.problem.fully_cancelled && sign_there(integrand_.num).value_or(0) == 0)
    return hidden_zero();
  return divergent_at(place, Outcome::Pole::at_limit);
}

std::optional<Outcome> Existence::decide_at_once() {
  const Limit& from = integrand_.problem.from;
  const Limit& to = integrand_.problem.to;
  std::optional<int> length = to.infinity - from.infinity;
  if (integrand_.has_finite_range()) {
    length = sign_of(integrand_.problem.algebra, [&](Algebra& scratch) {
      return scratch.product(to.value.num, from.value.den) -
             scratch.product(from.value.num, to.value.den);
    });
  }
  if (length == 0 || integrand_.num.empty()) return Outcome{Status::ok, 0};
  may_be_empty_ = !length;
  std::optional<Outcome> outcome = check_decay();
  // A doubt in one place does not hide a certain pole in another.
  for (const Limit* limit : {&from, &to}) {
    if (outcome && outcome->status == Status::divergent) return outcome;
    if (std::optional<Outcome> at_end = check_end(*limit)) outcome = std::move(at_end);
  }
  if (!outcome || outcome->status == Status::divergent) return outcome;
  std::optional<Outcome> inside = glance();
  return inside ? inside : outcome;
}

const Polynomials& Existence::squarefree() {
  if (squarefree_.empty()) {
    const Polynomial& den = integrand_.problem.function.den;
    Algebra algebra = integrand_.problem.algebra;
    Fraction ratio{den.derivative(Algebra::x_index), den};
    is_squarefree_certain_ = cancel(algebra, ratio);
    squarefree_ = coefficients_of(ratio.den);
  }
  return squarefree_;
}

std::optional<Outcome> Existence::interpret(const PoleSearch& found, slong precision) {
  if (found.finding == PoleSearch::Finding::no_root) is_proved_ = true;
  if (found.finding != PoleSearch::Finding::root) return std::nullopt;
  const Problem& problem = integrand_.problem;
  const auto may_vanish = [&](const Polynomial& f) {
    const Balls balls = problem.algebra.enclose(coefficients_of(f), precision);
    return value_at(balls, found.place).sign() == 0;
  };
  if (!problem.fully_cancelled && may_vanish(problem.function.num)) return hidden_zero();
  const bool is_simple = (is_squarefree_certain_ && squarefree_.size() == integrand_.den.size()) ||
                         !may_vanish(problem.function.den.derivative(Algebra::x_index));
  return divergent_at(found.place, is_simple ? Outcome::Pole::simple : Outcome::Pole::other);
}

std::optional<Outcome> Existence::glance(const Balls& hints) {
  if (is_proved_ || (std::exchange(has_glanced_, true) && hints.empty())) return std::nullopt;
  for (slong precision = first_precision;; precision *= 4) {
    const Balls f = integrand_.problem.algebra.enclose(squarefree(), precision);
    const PoleSearch found = glance_for_root(f, integrand_.charts(f, precision), hints, precision);
    // More precision serves only the digits in the message.
    if (found.finding != PoleSearch::Finding::root || found.place.accuracy() > 32 ||
        precision > 4 * integrand_.degree()) {
      return interpret(found, precision);
    }
  }
}

std::optional<Outcome> Existence::search(slong precision) {
  if (is_proved_) return std::nullopt;
  const Algebra& algebra = integrand_.problem.algebra;
  effort_.precision = precision;
  if (effort_.afford(squarefree().size(), 2)) {
    const Balls f = algebra.enclose(squarefree(), precision);
    const PoleSearch found = search_for_root(f, integrand_.charts(f, precision), effort_);
    if (std::optional<Outcome> outcome = interpret(found, precision)) return outcome;
  }
  // No precision shows that a hidden zero is one, so stop at what the input could cancel.
  if (is_proved_ || !has_doubtful_constant()) return std::nullopt;
  if (std::optional<Outcome> outcome = glance()) return outcome;
  if (precision > 4096 + 8 * (integrand_.degree() + algebra.height())) return hidden_zero();
  return std::nullopt;
}

std::optional<Outcome> Existence::decide() {
  if (std::optional<Outcome> outcome = glance()) return outcome;
  for (slong precision = first_precision + 4 * integrand_.degree(); !is_proved_; precision *= 2) {
    if (effort_.is_spent()) return undecided();
    if (std::optional<Outcome> outcome = search(precision)) return outcome;
  }
  return std::nullopt;
}

std::optional<Ball> root_in_range(Problem problem, const Polynomial& f, const Progress& progress) {
  if (f.degree(Algebra::x_index) < 1) return std::nullopt;
  problem.function = {1, f};
  problem.fully_cancelled = true;
  const Integrand integrand(problem);
  const std::optional<Outcome> outcome = Existence(integrand, progress).decide();
  if (outcome && !outcome->pole) refuse(outcome->message);
  return outcome ? outcome->pole : std::nullopt;
}

}  // namespace landen::exact
