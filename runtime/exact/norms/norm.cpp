#include "exact/norms/norm.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "exact/algebra/confirm.hpp"
#include "exact/base/limits.hpp"
#include "exact/integrals/decimal.hpp"
#include "exact/integrals/refine.hpp"
#include "exact/norms/band.hpp"
#include "exact/norms/stability.hpp"
#include "exact/norms/table.hpp"
#include "exact/norms/transfer.hpp"

namespace landen::exact {
namespace {

constexpr int x = Algebra::x_index;

class Norm {
 public:
  Norm(Problem problem, Time time, long digits, const Progress& progress)
      : problem_(std::move(problem)),
        time_(time),
        band_(problem_, time),
        digits_(digits),
        progress_(progress) {}

  Outcome squared(const Expression& /*in_problem*/) { return of_cancelled(true); }

  Outcome squared(const Realization& system) {
    return of_uncancelled(transfer_of(system, problem_.algebra, progress_));
  }

  Outcome squared(const Factors& system) {
    return of_uncancelled(transfer_of(system, problem_.algebra));
  }

  Outcome squared(const Entries& system) {
    std::vector<Fraction> functions;
    for (const Expression& entry : system.functions) {
      ComplexAlgebra machine(problem_.algebra, entry.has(Operation::Kind::imaginary_unit));
      ComplexFraction f = expand(entry, machine);
      if (!f.is_real()) refuse_complex();
      functions.push_back(std::move(f.real));
    }
    return sum_over(functions.size(), [&](std::size_t i) { return functions[i]; });
  }

  std::string note;

 private:
  // A stable denominator needs no cancelling, and serves all the numerators with one table.
  Outcome of_uncancelled(const Transfer& transfer) {
    if (std::optional<Outcome> outcome = check_degrees(transfer)) return *std::move(outcome);
    const Stability stability = stability_of(transfer.den);
    if (stability.verdict == Stability::Verdict::stable) return of_stable(transfer, stability);
    Outcome sum = sum_over(transfer.nums.size(), [&](std::size_t i) {
      return Fraction{transfer.nums[i], transfer.den};
    });
    if (sum.status == Status::ok && stability.verdict == Stability::Verdict::not_stable) {
      note =
          "a mode that is not stable cancels exactly; this is the norm of the transfer function "
          "that remains, though the system is not internally stable";
    }
    return sum;
  }

  Outcome sum_over(std::size_t count, const std::function<Fraction(std::size_t)>& function) {
    Outcome sum{Status::ok, 0};
    for (std::size_t i = 0; i < count; ++i) {
      set_function(problem_, function(i));
      Outcome part = of_cancelled(count == 1);
      if (part.status != Status::ok) return part;
      sum = {Status::ok, sum.value + part.value, std::max(sum.steps, part.steps)};
    }
    return sum;
  }

  Stability stability_of(const Polynomial& den) const {
    return stability_by_table(problem_.algebra, den, time_, progress_);
  }

  Outcome of_cancelled(bool has_all_poles) const {
    const Transfer transfer{{problem_.function.num}, problem_.function.den};
    if (std::optional<Outcome> outcome = check_degrees(transfer)) return *std::move(outcome);
    if (problem_.function.num.is_zero()) return {Status::ok, 0};
    const Stability stability = stability_of(transfer.den);
    if (stability.verdict != Stability::Verdict::stable) {
      if (std::optional<Outcome> outcome =
              explain_instability(problem_, stability, time_, has_all_poles, progress_)) {
        return *std::move(outcome);
      }
    }
    return of_stable(transfer, stability);
  }

  bool has_certain_degree(const Polynomial& f) const {
    return problem_.algebra.sign(coefficients_of(f).front()) != 0;
  }

  std::optional<Outcome> check_degrees(const Transfer& transfer) const {
    const auto undecided = [](const char* part) {
      return Outcome::undecided(
          fmt::format("could not decide the {}'s degree: with these constants, its "
                      "first coefficient may be zero",
                      part));
    };
    const slong order = transfer.den.degree(x);
    slong degree = order;
    for (const Polynomial& num : transfer.nums) degree = std::max(degree, num.degree(x));
    require_digits_within_limits(digits_, problem_);
    const double coefficients =
        static_cast<double>(degree + 1) * static_cast<double>(transfer.nums.size());
    if (static_cast<double>(digits_) * coefficients > limits::digits_times_degree) {
      refuse(fmt::format("for this system, the limit is {:.0f} digits",
                         limits::digits_times_degree / coefficients));
    }
    if (!has_certain_degree(transfer.den)) return undecided("denominator");
    const bool discrete = time_ == Time::discrete;
    if (!discrete && !band_.reaches_top()) return std::nullopt;
    for (const Polynomial& num : transfer.nums) {
      if (num.degree(x) < order + (discrete ? 1 : 0)) continue;
      if (!has_certain_degree(num)) return undecided("numerator");
      if (num.degree(x) == order) {
        return no_norm(
            "the system has direct feedthrough, so its gain does not fall at high frequency; a "
            "finite band has a norm");
      }
      return no_norm(fmt::format(
          "the system is improper, with a numerator of degree {} over {}{}", num.degree(x), order,
          discrete ? "; a filter's taps in 1/z must have an a0 that is not zero, and need --taps, "
                     "or else pad the shorter list with zeros on the right"
                   : ""));
    }
    return std::nullopt;
  }

  // The table takes order² products, and the iteration a fixed number for each coefficient.
  bool suits_table(const Transfer& transfer, const Stability& stability, slong bits) const {
    const slong order = transfer.den.degree(x);
    return band_.is_whole() && stability.verdict == Stability::Verdict::stable &&
           (order < 400 || bits < 4 * order + stability.lost_bits);
  }

  // The denominator, and numerators that are at least as long.
  std::pair<Balls, std::vector<Balls>> enclose(const Transfer& transfer, slong precision) const {
    const auto balls = [&](const Polynomial& f) {
      return problem_.algebra.enclose(
          f.coefficients(x, std::max(transfer.den.degree(x), f.degree(x))), precision);
    };
    std::vector<Balls> nums;
    std::ranges::transform(transfer.nums, std::back_inserter(nums), balls);
    return {balls(transfer.den), std::move(nums)};
  }

  // In a band the iteration's time grows like order³, so the response is followed for a part of it.
  std::optional<Outcome> by_response(const Transfer& transfer, slong bits) const {
    constexpr slong least_order = 16;
    const slong order = transfer.den.degree(x);
    const auto falls = [&](const Polynomial& num) { return num.degree(x) < order; };
    if (band_.is_whole() || order < least_order || !problem_.algebra.is_canonical() ||
        (time_ == Time::continuous && !std::ranges::all_of(transfer.nums, falls))) {
      return std::nullopt;
    }
    const auto as_filter = [&](slong precision) {
      auto [den, nums] = enclose(transfer, precision);
      return band_.as_filter(problem_.algebra, std::move(den), std::move(nums), precision);
    };
    const auto n = static_cast<double>(order);
    const double most_bits = n * n * (8 * n + static_cast<double>(bits));
    return squared_norm_by_response(as_filter, bits, std::min(most_bits, limits::response_bits),
                                    progress_);
  }

  Outcome of_stable(const Transfer& transfer, const Stability& stability) const {
    const Algebra& algebra = problem_.algebra;
    const slong order = transfer.den.degree(x);
    const slong bits = bits_for_digits(digits_);
    if (band_.is_empty() || std::ranges::all_of(transfer.nums, &Polynomial::is_zero))
      return {Status::ok, 0};
    if (std::optional<Outcome> outcome = by_response(transfer, bits)) return *std::move(outcome);
    if (!band_.is_whole() && order > limits::band_order) {
      refuse(fmt::format(
          "in a band, the order of {} is past the limit of {}, which holds for a system that rings "
          "for long{}",
          order, limits::band_order, time_ == Time::continuous ? " or has feedthrough" : ""));
    }
    const bool by_table = suits_table(transfer, stability, bits);
    Refinement refinement{bits, 64 + (by_table ? stability.lost_bits : 8 * order)};
    // Only with doubtful constants can a numerator be zero without showing it.
    if (!algebra.is_canonical()) refinement.depth = 4096 + 8 * (order + 1) * algebra.height();
    return refine(refinement, progress_, [&](Effort& effort) {
      auto [den, nums] = enclose(transfer, effort.precision);
      if (!by_table) return band_.squared_norm(algebra, den, nums, effort);
      return run_table(std::move(den), std::move(nums), time_, effort.precision).squared_norm;
    });
  }

  Problem problem_;
  Time time_;
  Frequencies band_;
  long digits_;
  const Progress& progress_;
};

}  // namespace

SquaredNorm squared_norm(const System& system, Problem problem, Time time, long digits,
                         const Progress& progress) {
  Norm norm(std::move(problem), time, digits, progress);
  Outcome outcome = std::visit([&](const auto& form) { return norm.squared(form); }, system);
  return {std::move(outcome), std::move(norm.note)};
}

}  // namespace landen::exact
