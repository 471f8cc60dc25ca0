#include "exact/door/certify.hpp"

#include <fmt/format.h>

#include <bit>

#include "exact/integrals/decimal.hpp"
#include "exact/integrals/principal_value.hpp"
#include "exact/quadrature/quadrature.hpp"
#include "exact/waves/integral.hpp"
#include "exact/waves/periods.hpp"

namespace landen::exact {
namespace {

class Certifier {
 public:
  Certifier(const Goal& goal, const Progress& progress)
      : goal_(goal), digits_(std::max(digits_for_bits(goal.bits), 1L)), progress_(progress) {}

  Parts run(const Binding& binding) {
    if (!binding.function.has_waves()) return of_formula(binding);
    const WaveForm form(binding.function, binding.variable);
    if (form.needs_half_angle) return of_periodic(binding, form);
    if (form.has_waves) return of_waves(binding);
    try {
      return of_formula(binding);
    } catch (const std::invalid_argument&) {
      return of_waves(binding);  // As factors, it takes many more such constants, and larger ones.
    }
  }

 private:
  // Nothing if several terms diverge, or they cancel. A fault is told best of the formula as
  // written.
  std::optional<Parts> by_terms(const Binding& binding) const {
    constexpr int least_terms = 6;
    constexpr slong depth = 256;
    const Terms terms = terms_of(binding, least_terms);
    if (terms.each.empty()) return std::nullopt;
    try {
      Parts sum = of_sum(make_complex_problems(binding, terms, progress_), depth, true);
      const auto is_met = [&](const Outcome& part) {
        return part.status == Status::divergent ||
               (part.status == Status::ok && goal_.is_met_by(part.value));
      };
      if (is_met(sum.real) && (!sum.imag || is_met(*sum.imag))) return sum;
    } catch (const std::invalid_argument&) {
      return std::nullopt;
    }
    return std::nullopt;
  }

  Parts of_formula(const Binding& binding) {
    if (std::optional<Parts> sum = by_terms(binding)) return *std::move(sum);
    // On a finite range, the formula may need no expanding.
    if (std::optional<StraightLine> formula = StraightLine::as_written(binding, progress_)) {
      const Ball value = quadrature_.emplace(*std::move(formula)).enclose(goal_, 0, progress_);
      if (goal_.is_met_by(value)) return {{Status::ok, value}};
    }
    return of_rational(make_complex_problem(binding, progress_));
  }

  Parts of_waves(const Binding& binding) {
    Problem problem = blank_problem(binding, progress_);
    ComplexAlgebra machine = define_values(binding, problem);
    WaveAlgebra waves(problem.algebra, machine);
    const Waves f = waves.expand(binding.function);
    // The exponentials may cancel, as in cos²x + sin²x or for k = 0.
    if (std::optional<ComplexFraction> plain = as_rational(f))
      return of_rational(split_into_parts(problem, *std::move(plain)));
    return enclose_fourier(f, waves, problem, goal_, progress_);
  }

  // An exponent may have put no wave below after all, and then the frequencies may be any.
  Parts of_periodic(const Binding& binding, const WaveForm& form) {
    std::exception_ptr refusal;
    try {
      return of_periods(unroll(binding, form, goal_.principal_value, progress_));
    } catch (const std::invalid_argument&) {
      refusal = std::current_exception();
    }
    try {
      return of_waves(binding);
    } catch (const std::invalid_argument&) {
      std::rethrow_exception(refusal);
    }
  }

  Parts of_periods(const Periods& periods) {
    const std::vector<ComplexProblem>& pieces = periods.pieces;
    if (!periods.verdict && pieces.size() == 1) return of_rational(pieces[0]);
    if (!periods.verdict) {
      // As far as the numbers in the pieces can account for.
      slong depth = 2048;
      for (const ComplexProblem& piece : pieces) depth += 4 * piece.real.algebra.height();
      return of_sum(pieces, depth, false);
    }
    if (!periods.verdict->pole || !goal_.principal_value) return {*periods.verdict};
    return {principal_value(pieces[0].real, *periods.verdict, goal_, progress_)};
  }

  Parts of_sum(std::span<const ComplexProblem> terms, slong depth, bool share_range) const {
    std::vector<const Problem*> parts[2];
    for (const ComplexProblem& term : terms) {
      parts[0].push_back(&term.real);
      if (term.imag) parts[1].push_back(&*term.imag);
    }
    Parts sum{of_sum(parts[0], depth, share_range)};
    if (!parts[1].empty())
      sum.imag =
          sum.real.status == Status::divergent ? sum.real : of_sum(parts[1], depth, share_range);
    return sum;
  }

  // If the terms cancel, each is found again to more bits. Past the depth, the sum counts as zero.
  Outcome of_sum(const std::vector<const Problem*>& terms, slong depth, bool share_range) const {
    for (const Problem* term : terms) require_digits_within_limits(digits_, *term);
    for (slong extra = 8;;) {
      const Goal goal{goal_.bits + extra,
                      goal_.absolute << -static_cast<slong>(std::bit_width(terms.size())),
                      goal_.principal_value};
      Outcome sum{Status::ok, 0};
      std::optional<Outcome> divergent;
      for (std::size_t done = 0; const Problem* term : terms) {
        if (progress_ && ++done % 16 == 0)
          progress_(fmt::format("term {} of {}", done, terms.size()));
        Outcome outcome = Certifier(goal, progress_).of_real(*term);
        if (outcome.status == Status::ok) {
          sum = {Status::ok, sum.value + outcome.value, std::max(sum.steps, outcome.steps)};
        } else if (!share_range || outcome.status != Status::divergent) {
          return outcome;
        } else if (std::exchange(divergent, std::move(outcome))) {
          return Outcome::undecided("two terms diverge, and may cancel");
        }
      }
      if (divergent) return *std::move(divergent);
      if (goal_.is_met_by(sum.value) || (sum.value.sign() == 0 && extra >= depth)) return sum;
      if (extra > depth)
        return Outcome::undecided(
            "the value exists, but its parts cancel further than the limit on work allows");
      extra = sum.value.sign() == 0 ? std::min(8 * extra + 64, depth)
                                    : extra + goal_.bits - sum.value.accuracy() + 16;
    }
  }

  Parts of_rational(const ComplexProblem& problem) {
    require_digits_within_limits(digits_, problem.real);
    if (problem.imag) require_digits_within_limits(digits_, *problem.imag);
    Parts parts{of_real(problem.real)};
    quadrature_.reset();
    if (problem.imag)
      parts.imag = parts.real.status == Status::divergent ? parts.real : of_real(*problem.imag);
    return parts;
  }

  Outcome of_real(const Problem& problem) {
    Integral integral(problem, goal_, progress_);
    Outcome outcome = integral.integrand().has_finite_range() ? race(integral) : integral.enclose();
    if (outcome.status != Status::divergent) return outcome;
    if (goal_.principal_value)
      return principal_value(problem, std::move(outcome), goal_, progress_);
    if (outcome.kind_of_pole == Outcome::Pole::simple)
      outcome.message += "; it is simple, so a principal value may exist (--principal-value)";
    return outcome;
  }

  // Quadrature and the iteration take turns, each for about as long as the other.
  Outcome race(Integral& integral) {
    std::optional<Outcome> outcome = integral.decide_at_once();
    if (!outcome && quadrature_) outcome = consult_quadrature(integral);
    // A divisor that vanishes as it was written may have cancelled since.
    if (!outcome && (!quadrature_ || !quadrature_->suspects().empty()))
      quadrature_.emplace(StraightLine::expanded(integral.integrand()));
    while (!outcome) {
      quadrature_->enclose(goal_, integral.lost_bits(), progress_);
      outcome = consult_quadrature(integral);
      if (!outcome) outcome = integral.advance();
    }
    return *std::move(outcome);
  }

  std::optional<Outcome> consult_quadrature(Integral& integral) const {
    if (std::optional<Outcome> outcome = integral.accept(quadrature_->best())) return outcome;
    return integral.look_for_pole_near(quadrature_->suspects());
  }

  const Goal& goal_;
  long digits_;
  const Progress& progress_;
  std::optional<Quadrature> quadrature_;
};

}  // namespace

Goal goal_for_digits(long digits, bool principal_value) {
  require_digits_within_limits(digits);
  return {bits_for_digits(digits), {}, principal_value};
}

Parts certify(const Binding& binding, const Goal& goal, const Progress& progress) {
  return Certifier(goal, progress).run(binding);
}

}  // namespace landen::exact
