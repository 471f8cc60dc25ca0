#include "exact/waves/reduction.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

namespace landen::exact {
namespace {

using flint::BallPoly;
using flint::ComplexBall;
using flint::ComplexBallPoly;

// Modulo A itself, the wave is as large at the lower poles as it is small at the upper ones, which
// cancels up to 2 log2(e) bits for each unit of reach. The upper factor costs degree/2 integrals.
bool needs_upper_factor(double reach, slong degree) {
  return reach > 100 + 20 * static_cast<double>(degree);
}

std::span<acb_struct> coefficients_of(ComplexBallPoly& f) {
  return {f.get()->coeffs, static_cast<std::size_t>(f.get()->length)};
}

class Reduction {
 public:
  Reduction(Balls den, Effort& effort)
      : den_(std::move(den)),
        degree_(std::ssize(den_) - 1),
        effort_(effort),
        precision_(effort.precision) {
    acb_poly_set_arb_poly(whole_.get(), to_poly(den_).get());
    for (slong j = 0; j < degree_; ++j) slope_.push_back(den_[j] * (degree_ - j));
  }

  Ball enclose(const std::vector<Oscillation>& terms, double reach) {
    const std::optional<ComplexBallPoly> modulus =
        needs_upper_factor(reach, degree_) ? upper_factor() : whole_;
    if (!modulus) return Ball::unknown();
    ComplexBallPoly steady;
    ComplexBallPoly reduced;
    for (const auto& [k, num] : terms) {
      std::optional<ComplexBallPoly> term = num;
      if (!k.is_zero()) term = exponential(k, *modulus);
      if (!term || (!k.is_zero() && !multiply(*term, num, whole_))) return Ball::unknown();
      ComplexBallPoly& sum = k.is_zero() ? steady : reduced;
      acb_poly_add(sum.get(), sum.get(), term->get(), precision_);
    }
    ComplexBall top;
    acb_poly_get_coeff_acb(top.get(), reduced.get(), degree_ - 1);
    acb_poly_add(reduced.get(), reduced.get(), steady.get(), precision_);
    return symmetric_integral(real_part(reduced)) -
           Ball::pi(precision_) * Ball(acb_imagref(top.get()), precision_) / den_[0];
  }

 private:
  Balls real_part(ComplexBallPoly& f) const {
    Balls real(degree_, Ball::zero(precision_));
    auto place = real.rbegin();
    for (const acb_struct& coefficient : coefficients_of(f))
      *place++ = Ball(acb_realref(&coefficient), precision_);
    return real;
  }

  // Of num/A, where num may have the degree of A'. That of A'/A is zero.
  Ball symmetric_integral(const Balls& num) {
    const Ball share = num[0] / slope_[0];
    Balls rest;
    for (slong j = 1; j < degree_; ++j) rest.push_back(num[j] - share * slope_[j]);
    // The result may cancel against others, so all its bits are wanted.
    const slong accuracy = std::exchange(effort_.accuracy, precision_);
    effort_.steps = 0;
    Ball value = enclose_on_line(std::move(rest), den_, effort_);
    effort_.accuracy = accuracy;
    return value;
  }

  // Returns false when the attempt should be given up.
  bool reduce(ComplexBallPoly& f, const ComplexBallPoly& modulus) {
    ComplexBallPoly quotient;
    effort_.spend(acb_poly_length(f.get()));
    effort_.report();
    return effort_.work <= effort_.most_work &&
           acb_poly_divrem(quotient.get(), f.get(), f.get(), modulus.get(), precision_) != 0;
  }

  bool multiply(ComplexBallPoly& f, const ComplexBallPoly& g, const ComplexBallPoly& modulus) {
    acb_poly_mul(f.get(), f.get(), g.get(), precision_);
    return reduce(f, modulus);
  }

  // The monic factor of A that has its upper roots, by Newton's identities. Their m-th powers add
  // up to the upper residues of (x^m A' mod A)/A, which are c/2 + ∫/(2πi).
  std::optional<ComplexBallPoly> upper_factor() {
    const slong half = degree_ / 2;
    std::vector<ComplexBall> power_sums(half + 1);
    std::vector<ComplexBall> coefficients(half + 1);
    acb_one(coefficients[0].get());
    Balls rest = slope_;
    for (slong m = 1; m <= half; ++m) {
      const Ball share = rest[0] / den_[0];
      for (slong j = 0; j < degree_; ++j)
        rest[j] = (j + 1 < degree_ ? rest[j + 1] : 0) - share * den_[j + 1];
      const Ball integral = symmetric_integral(rest);
      if (!integral.is_finite()) return std::nullopt;
      acb_set_arb_arb(power_sums[m].get(), ((rest[0] / den_[0]) << -1).get(),
                      ((-integral / Ball::pi(precision_)) << -1).get());
      for (slong j = 1; j <= m; ++j) {
        acb_submul(coefficients[m].get(), power_sums[j].get(), coefficients[m - j].get(),
                   precision_);
      }
      acb_div_si(coefficients[m].get(), coefficients[m].get(), m, precision_);
    }
    ComplexBallPoly factor;
    for (slong j = 0; j <= half; ++j)
      acb_poly_set_coeff_acb(factor.get(), half - j, coefficients[j].get());
    return factor;
  }

  // e^(ikx) modulo a polynomial, by scaling and squaring. For Fujiwara's bound ρ, the lower terms
  // of the modulus at ρ add up to no more than the first. So in the norm Σ |f_j| ρ^j a product with
  // x grows by at most ρ, and the tail of the series is at most that of e^(kρ).
  std::optional<ComplexBallPoly> exponential(const Ball& k, ComplexBallPoly modulus) {
    const slong size = acb_poly_degree(modulus.get());
    Magnitude bound;
    acb_poly_root_bound_fujiwara(bound.get(), modulus.get());
    if (mag_is_finite(bound.get()) == 0) return std::nullopt;
    const slong log_bound = bound.exponent();
    const slong bits_for_each = precision_ / size + 1;
    const slong smallness = std::lround(std::sqrt(static_cast<double>(bits_for_each)));
    const slong squarings = std::max<slong>(k.upper_bound().exponent() + log_bound + smallness, 0);
    const Ball step = k << -squarings;
    Magnitude tail;
    slong terms = 0;
    do {
      mag_exp_tail(tail.get(), (step.upper_bound() << log_bound).get(), ++terms);
    } while (Magnitude::power_of_two(-precision_) < tail);

    ComplexBallPoly sum;
    ComplexBall factor;
    for (slong j = terms; j > 0; --j) {
      arb_div_si(acb_imagref(factor.get()), step.get(), j, precision_);
      acb_poly_scalar_mul(sum.get(), sum.get(), factor.get(), precision_);
      acb_poly_shift_left(sum.get(), sum.get(), 1);
      acb_poly_add_si(sum.get(), sum.get(), 1, precision_);
      if (!reduce(sum, modulus)) return std::nullopt;
    }
    for (slong j = 0; j < size; ++j) {
      acb_poly_get_coeff_acb(factor.get(), sum.get(), j);
      acb_add_error_mag(factor.get(), (tail << (-j * log_bound)).get());
      acb_poly_set_coeff_acb(sum.get(), j, factor.get());
    }
    // A ball that has lost every bit could later be mistaken for a zero.
    const auto has_bits = [](const acb_struct& c) { return acb_rel_accuracy_bits(&c) > 16; };
    for (slong j = 0; j < squarings; ++j) {
      if (!multiply(sum, sum, modulus) || std::ranges::none_of(coefficients_of(sum), has_bits))
        return std::nullopt;
    }
    return sum;
  }

  Balls den_;
  slong degree_;
  Effort& effort_;
  slong precision_;
  Balls slope_;
  ComplexBallPoly whole_;
};

}  // namespace

slong bits_lost_in_reduction(double reach, slong degree) {
  return needs_upper_factor(reach, degree) ? std::lround(std::log2(reach)) * degree
                                           : std::lround(3 * reach);
}

Ball enclose_oscillations(const std::vector<Oscillation>& terms, const Balls& den, double reach,
                          Effort& effort) {
  if (den[0].sign() == 0) return Ball::unknown();
  return Reduction(den, effort).enclose(terms, reach);
}

}  // namespace landen::exact
