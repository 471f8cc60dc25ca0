// For integrands with cos, sin and exp: Arb's quadrature of the function as a test computes it.
#pragma once

#include <functional>

#include "support/flint/complex.hpp"
#include "tests/exact/digits.hpp"

namespace landen::testing {

using flint::Complex;

inline Ball exp_of(double x) { return apply(arb_exp, ball(x)); }
inline Ball cos_of(double x) { return apply(arb_cos, ball(x)); }
inline Ball sin_of(double x) { return apply(arb_sin, ball(x)); }

using Meromorphic = std::function<Complex(const Complex&)>;

/// Along the straight lines between the corners.
inline Complex quadrature(Meromorphic f, const std::vector<Complex>& corners) {
  constexpr slong precision = 160;
  const auto evaluate = [](acb_ptr y, const acb_struct* x, void* function, slong /*order*/,
                           slong bits) {
    acb_set(y, (*static_cast<Meromorphic*>(function))({x, bits}).get());
    return 0;
  };
  acb_calc_integrate_opt_t options;
  acb_calc_integrate_opt_init(options);
  options->eval_limit = 1 << 24;
  Complex sum = ball(0);
  for (std::size_t i = 1; i < corners.size(); ++i) {
    Complex part = ball(0);
    acb_calc_integrate(part.get(), evaluate, &f, corners[i - 1].get(), corners[i].get(), 110,
                       flint::Magnitude::power_of_two(-130).get(), options, precision);
    sum = sum + part;
  }
  return sum;
}

/// Both parts are within the error, which is a unit in the last digit of the larger.
inline ::testing::AssertionResult has_parts(const exact::ComplexResult& result, const Ball& real,
                                            const Ball& imag) {
  if (result.status != Status::ok) return ::testing::AssertionFailure() << result.message;
  const Ball error = parse_ball(result.error);
  const auto is_near = [&](const std::string& part, const Ball& truth) {
    return (error - ((part.empty() ? Ball() : parse_ball(part)) - truth).abs()).sign() > 0;
  };
  const bool is_tight = ((real.abs() + imag.abs()) * parse_ball("1.001e-19") - error).sign() > 0;
  return ::testing::AssertionResult(is_near(result.value, real) && is_near(result.imag, imag) &&
                                    is_tight)
         << result.value << ", " << result.imag << " ± " << result.error << ", not "
         << real.to_double() << ", " << imag.to_double();
}

inline ::testing::AssertionResult has_parts(const exact::ComplexResult& result,
                                            const Complex& truth) {
  return has_parts(result, truth.real(), truth.imag());
}

/// A multiple of 1/64, which is short both as text and as a ball.
inline double draw_short(Random& random, double low, double high) {
  return std::round(random.uniform(low, high) * 64) / 64;
}

}  // namespace landen::testing
