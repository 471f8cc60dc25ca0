#include "exact/waves/antiderivative.hpp"

#include "exact/waves/exponential_integral.hpp"

namespace landen::exact {
namespace {

Complex unknown() { return {Ball::unknown(), Ball::unknown()}; }

int side_of(const End& end, const Complex& z) {
  return end.infinity != 0 ? end.infinity : (end.place - z.real()).sign();
}

// The integral of e^(ikx)/(x - z).
class SimplePole {
 public:
  SimplePole(const Ball& k, const Pole& pole, const Ends& ends, ExponentialIntegral& function)
      : k_(k), pole_(pole), z_(pole.place), ends_(ends), function_(function) {}

  Complex integral() const {
    const int above = z_.imag().sign();
    int sides[2] = {0, 0};
    for (int i = 0; above == 0 && i < 2; ++i) {
      if (pole_.limit != i && (sides[i] = side_of(ends_[i], z_)) == 0) return unknown();
    }
    if (sides[0] != sides[1] && !z_.is_real()) return unknown();
    if (k_.is_zero()) return logarithm(1, sides[1]) - logarithm(0, sides[0]);
    const bool is_ei = above == k_.sign();
    const Complex change = with_wave(1, sides[1], is_ei) - with_wave(0, sides[0], is_ei);
    return change.is_zero() ? change : change * (z_ * k_).times_i().apply(acb_exp);
  }

 private:
  Complex half_turns(int count) const { return {0, Ball::pi(z_.precision()) * count}; }

  Complex logarithm(int i, int side) const {
    if (pole_.limit == i) return {};
    if (ends_[i].infinity != 0) return half_turns(ends_[i].infinity < 0 ? -z_.imag().sign() : 0);
    return (side < 0 ? z_ - ends_[i].place : ends_[i].place - z_).apply(acb_log);
  }

  // Over e^(ikz). The path of v = ik(x - z) is a vertical line, so one of the two functions has no
  // cut on it. For a real pole it passes through zero, where half a turn on each side joins the
  // parts.
  Complex with_wave(int i, int side, bool is_ei) const {
    if (pole_.limit == i) {
      Ball euler = Ball::zero(z_.precision());
      arb_const_euler(euler.get(), z_.precision());
      return Complex(k_.abs()).apply(acb_log) + euler;
    }
    const Complex joint = side == 0 ? Complex() : half_turns(side * k_.sign()) / Complex(2);
    if (ends_[i].infinity != 0) return is_ei ? half_turns(ends_[i].infinity * k_.sign()) : joint;
    return function_.at(((ends_[i].place - z_) * k_).times_i(), is_ei) + joint;
  }

  const Ball& k_;
  const Pole& pole_;
  const Complex& z_;
  const Ends& ends_;
  ExponentialIntegral& function_;
};

// The r with r' + ikr = f.
std::vector<Complex> under_wave(const std::vector<Complex>& f, const Complex& ik) {
  std::vector<Complex> r;
  for (slong power = std::ssize(f); const Complex& coefficient : f) {
    const Complex factor(power--);
    r.push_back(ik.is_zero() ? coefficient / factor
                             : (r.empty() ? coefficient : coefficient - r.back() * factor) / ik);
  }
  if (ik.is_zero()) r.emplace_back();
  return r;
}

}  // namespace

bool is_clear_of(const Pole& pole, const Ends& ends) {
  return pole.place.imag().sign() != 0 ||
         side_of(ends[0], pole.place) * side_of(ends[1], pole.place) > 0;
}

Complex integrate_wave(const Ball& k, const PartialFractions& f, std::span<const Pole> poles,
                       const Ends& ends) {
  if (!k.is_zero() && k.sign() == 0) return unknown();
  const Complex ik(0, k);
  Complex sum;
  // What is left of the antiderivative at each finite limit, over e^(ikx).
  Complex rests[2];
  ExponentialIntegral function;
  for (std::size_t p = 0; p < poles.size(); ++p) {
    const Pole& pole = poles[p];
    // By parts, each power leaves a term at the limits, and passes on to the next lower one.
    Complex coefficient;
    for (int power = pole.order; const Complex& term : f.terms[p]) {
      coefficient = coefficient * ik + term;
      if (--power == 0) break;
      coefficient = coefficient / Complex(power);
      for (const int i : {0, 1}) {
        if (ends[i].infinity != 0) continue;
        // At the pole itself, the constant term of e^(ik(x - z))/(x - z)^power.
        const Complex base = pole.limit == i ? ik : Complex(1) / (ends[i].place - pole.place);
        Complex boundary = coefficient;
        for (int j = 1; j <= power; ++j)
          boundary = boundary * (pole.limit == i ? base / Complex(j) : base);
        rests[i] = rests[i] - boundary;
      }
    }
    sum = sum + coefficient * SimplePole(k, pole, ends, function).integral();
  }
  const std::vector<Complex> polynomial = under_wave(f.polynomial, ik);
  for (const int i : {0, 1}) {
    if (ends[i].infinity != 0) continue;
    Complex value;
    for (const Complex& coefficient : polynomial) value = value * ends[i].place + coefficient;
    value = value + rests[i];
    if (!value.is_zero()) value = value * (ik * ends[i].place).apply(acb_exp);
    sum = i == 0 ? sum - value : sum + value;
  }
  return sum;
}

}  // namespace landen::exact
