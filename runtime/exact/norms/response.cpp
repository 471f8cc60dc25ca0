#include "exact/norms/response.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "exact/base/limits.hpp"
#include "exact/integrals/refine.hpp"
#include "exact/norms/table.hpp"

namespace landen::exact {
namespace {

using flint::BallPoly;

BallPoly in_delays(const Balls& taps) { return to_poly({taps.rbegin(), taps.rend()}); }

std::span<arb_struct> coefficients_of(BallPoly& f) {
  return {f.get()->coeffs, static_cast<std::size_t>(f.get()->length)};
}

Magnitude sum_of_moduli(BallPoly f) {
  Magnitude sum;
  for (const arb_struct& coefficient : coefficients_of(f))
    sum = sum + Ball(&coefficient, 64).upper_bound();
  return sum;
}

// Leaves the midpoints, and returns the sum of the radii.
Magnitude take_radii(BallPoly& f) {
  Magnitude sum;
  for (arb_struct& coefficient : coefficients_of(f)) {
    mag_add(sum.get(), sum.get(), arb_radref(&coefficient));
    mag_zero(arb_radref(&coefficient));
  }
  return sum;
}

// Upper bounds for whole norms over the filters' denominator, by the table.
class Norms {
 public:
  Norms(const std::function<FilterBand(slong)>& enclose, const Progress& progress)
      : enclose_(enclose), progress_(progress) {}

  /// `num` is likely to cancel by `extra_bits`. Nothing if that is past the limit on work.
  std::optional<Magnitude> bound(const BallPoly& num, slong extra_bits = 0) {
    for (;; precision_ += precision_ / 2) {
      const slong precision = precision_ + extra_bits;
      if (progress_) progress_(fmt::format("a bound on the gain at {} digits", precision * 3 / 10));
      const Balls den = enclose_(precision).den;
      if (table_work(std::ssize(den), 1, Time::discrete, precision) > limits::table_work) break;
      Balls taps = from_poly(num, den.size(), precision);
      std::ranges::reverse(taps);
      const Ball square = run_table(den, {taps}, Time::discrete, precision).squared_norm;
      if (square.accuracy() > 2) return square.sqrt().upper_bound();
    }
    return std::nullopt;
  }

 private:
  const std::function<FilterBand(slong)>& enclose_;
  const Progress& progress_;
  slong precision_ = 128;
};

struct Taps {
  flint::IntegerPoly whole;  ///< The taps are these times 2^exponent.
  slong exponent;
  Magnitude error;  ///< Bounds the norm of what they leave out.
};

Taps rounded(const Balls& taps, slong exponent, const Magnitude& error) {
  Taps result{{}, exponent, error};
  Integer nearest;
  for (slong k = std::ssize(taps); k-- > 0;) {
    Ball scaled = taps[k] << -exponent;
    arf_get_fmpz(nearest.get(), arb_midref(scaled.get()), ARF_RND_NEAR);
    result.whole.set(k, nearest);
    arb_sub_fmpz(scaled.get(), scaled.get(), nearest.get(), 32);
    result.error = result.error + (scaled.upper_bound() << exponent);
  }
  return result;
}

// What does not change with the precision.
struct Denominator {
  Norms norms;
  Magnitude reciprocal{};  ///< Bounds the norm of 1/D.
  slong condition = 0;     ///< The bits by which that bound may overstate the norm of N/D.
};

class Division {
 public:
  Division(const Balls& den, Denominator& known, slong precision, double most_taps,
           const Progress& progress)
      : den_(in_delays(den)),
        block_(std::ssize(den)),
        known_(known),
        precision_(precision),
        taps_left_(most_taps),
        progress_(progress) {
    arb_poly_inv_series(inverse_.get(), den_.get(), block_, precision);
    take_radii(inverse_);
  }

  /// A block of taps at a time, until the rest is `bits` below the largest. Nothing is claimed of a
  /// block: whatever it leaves of the numerator is counted.
  std::optional<Taps> response(const Balls& num, slong bits) {
    BallPoly rest = in_delays(num);
    Magnitude left_behind;
    Magnitude largest;
    Balls taps;
    for (;;) {
      if ((taps_left_ -= static_cast<double>(block_)) < 0) return std::nullopt;
      if (progress_) progress_(fmt::format("the response at sample {}", taps.size()));
      BallPoly block;
      arb_poly_mullow(block.get(), rest.get(), inverse_.get(), block_, precision_);
      take_radii(block);
      const std::size_t end = taps.size() + block_;
      Magnitude latest;
      for (const arb_struct& tap : coefficients_of(block))
        latest = std::max(latest, taps.emplace_back(&tap, bits).upper_bound());
      taps.resize(end);
      largest = std::max(largest, latest);
      // A response that falls at a fraction of the pace that would be needed is given up early.
      const double share = static_cast<double>(end) / (static_cast<double>(end) + taps_left_);
      const slong due = std::lround(share * static_cast<double>(bits) / 8);
      if (end > static_cast<std::size_t>(4 * block_) && due > 0 && largest << -due < latest)
        return std::nullopt;
      const bool has_died = latest < largest << -bits;
      arb_poly_mul(block.get(), block.get(), den_.get(), precision_);
      arb_poly_sub(block.get(), rest.get(), block.get(), precision_);
      arb_poly_shift_right(rest.get(), block.get(), block_);
      arb_poly_truncate(block.get(), block_);
      left_behind = left_behind + sum_of_moduli(std::move(block)) + take_radii(rest);

      std::optional<Magnitude> tail = sum_of_moduli(rest) * known_.reciprocal;
      if (largest << -bits < *tail) {
        // The table is dear, but so is following the response down through all of the condition.
        if (!has_died || known_.condition < bits) continue;
        tail = known_.norms.bound(rest, known_.condition);
        if (!tail) return std::nullopt;
      }
      return rounded(taps, largest.exponent() - bits, left_behind * known_.reciprocal + *tail);
    }
  }

 private:
  BallPoly den_;
  BallPoly inverse_;
  slong block_;
  Denominator& known_;
  slong precision_;
  double taps_left_;
  const Progress& progress_;
};

Ball squared_norm(const Taps& taps, const Ball& from, const Ball& to, slong precision) {
  const slong last = std::max<slong>(taps.whole.degree(), 0);
  flint::IntegerPoly r;
  fmpz_poly_reverse(r.get(), taps.whole.get(), last + 1);
  fmpz_poly_mullow(r.get(), r.get(), taps.whole.get(), last + 1);
  const auto sine = [&](Ball angle) {
    arb_sin(angle.get(), angle.get(), precision);
    return angle;
  };
  Ball sum = Ball(r.coefficient(last), precision) * (to - from);
  for (slong k = 1; k <= last; ++k) {
    const Ball correlation(r.coefficient(last - k), precision);
    if (!correlation.is_zero()) sum = sum + correlation * 2 * (sine(to * k) - sine(from * k)) / k;
  }
  Ball norm = (sum / Ball::pi(precision)) << (2 * taps.exponent);
  arb_sqrtpos(norm.get(), norm.get(), precision);
  norm.widen(taps.error);
  return norm * norm;
}

}  // namespace

std::optional<Outcome> squared_norm_by_response(const std::function<FilterBand(slong)>& enclose,
                                                slong bits, double most_bits,
                                                const Progress& progress) {
  Denominator known{{enclose, progress}};
  const std::optional<Magnitude> reciprocal = known.norms.bound(to_poly({1}));
  if (!reciprocal) return std::nullopt;
  known.reciprocal = *reciprocal;
  known.condition =
      std::max<slong>((sum_of_moduli(to_poly(enclose(64).den)) * *reciprocal).exponent(), 0);
  const Outcome outcome = refine({bits, 32}, progress, [&](Effort& effort) {
    const slong precision = effort.precision + 2 * known.condition + 32;
    const FilterBand filter = enclose(precision);
    Division division(filter.den, known, precision, most_bits / static_cast<double>(precision),
                      progress);
    const auto angle = [&](const Ball& x) { return Ball(x.get(), effort.precision + 32); };
    Ball sum;
    for (const Balls& num : filter.nums) {
      const std::optional<Taps> taps = division.response(num, effort.precision);
      if (!taps) {
        effort.most_work = -1;
        return Ball::unknown();
      }
      sum = sum + squared_norm(*taps, angle(filter.from), angle(filter.to), effort.precision);
    }
    return sum * filter.weight;
  });
  return outcome.status == Status::ok ? std::optional(outcome) : std::nullopt;
}

}  // namespace landen::exact
