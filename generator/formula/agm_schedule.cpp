#include "generator/formula/agm_schedule.hpp"

#include <cmath>
#include <stdexcept>

#include "support/flint/ball.hpp"

namespace landen::gen {
namespace {

using flint::Ball;

constexpr slong precision = 512;

void require(bool claim) {
  if (!claim) throw std::logic_error("could not prove the constants of the AGM");
}

Ball exactly(double value) {
  Ball ball = Ball::zero(precision);
  arb_set_d(ball.get(), value);
  return ball;
}

Ball exactly(const TwoDoubles& x) { return (exactly(x.high) + exactly(x.low)) << x.exponent; }

// The exponent is only used for a number that two doubles cannot hold.
TwoDoubles rounded(const Ball& x, bool is_short) {
  const int exponent = x.exponent() < -900 ? static_cast<int>(x.exponent()) : 0;
  const double high = (x << -exponent).to_double();
  return {high, is_short ? 0 : ((x << -exponent) - exactly(high)).to_double(), exponent};
}

TwoDoubles closely_rounded(const Ball& x) {
  const TwoDoubles result = rounded(x, false);
  require(((x << -105) - (exactly(result) - x).abs()).sign() > 0);
  return result;
}

Ball half_log_size(const Ball& x) {
  Ball logarithm = Ball::zero(precision);
  arb_log(logarithm.get(), x.get(), precision);
  return logarithm.abs() << -1;
}

// Makes the limit of the AGM a power of √2, which the scales then take to 1. Any c would be valid.
Ball first_constant(int reach) {
  Ball mean = Ball::zero(precision);
  arb_agm(mean.get(), (Ball(1) << -reach).get(), Ball(1).get(), precision);
  const Ball square = mean * mean;
  return square << -square.exponent();
}

}  // namespace

AgmSchedule derive_agm_schedule(AgmGoal goal) {
  const int reach = goal.reach;
  const bool is_short = goal.bits <= 53;
  AgmSchedule schedule{};
  // Step 0 and the reversal leave the weight B/(|t|√(t² + B²)), with B² = 1/(4c). The scale then
  // takes B near 1, which keeps the coefficients of a high degree close together.
  constexpr int first_scale = -2;
  TwoDoubles c = rounded(first_constant(reach), is_short);
  schedule.steps.push_back({c, first_scale});
  const Ball b_square = Ball(1) / (exactly(c) << (2 + first_scale));
  Ball constant = Ball::pi(precision) * b_square.sqrt();

  // From here on the weight is 1/√(t⁴ + Pt² + Q), and a step needs Q = c².
  c = rounded(b_square << -reach, is_short);
  const Ball a_square = exactly(c) * exactly(c) / b_square;
  schedule.log2_truncation = (a_square << (first_scale - 1)).upper_bound().exponent();
  Ball p = a_square + b_square;
  Ball log_deviation = Ball::zero(precision);
  for (;;) {
    const Ball larger_square = p + (exactly(c) << 1);
    const auto scale = static_cast<int>(std::lround(std::log2(larger_square.to_double())));
    require((Ball(1) - exactly(c)).sign() > 0 && schedule.steps.size() < 64);
    schedule.steps.push_back({c, scale});
    const Ball q = (exactly(c) * larger_square) << (2 - 2L * scale);
    p = (p + exactly(c) * 6) << -scale;
    constant = constant / (exactly(1.0) << scale).sqrt();

    // To stop is to take Q for 1, and then P for 2. The latter matters most at t = 1.
    const Ball to_stop = half_log_size(q) + half_log_size((p + 2) << -2);
    if (to_stop.upper_bound().exponent() <= -goal.bits) {
      log_deviation = log_deviation + to_stop;
      break;
    }
    c = rounded(q.sqrt(), is_short);
    log_deviation = log_deviation + half_log_size(q / (exactly(c) * exactly(c)));
  }
  Ball deviation = Ball::zero(precision);
  arb_expm1(deviation.get(), log_deviation.get(), precision);
  schedule.deviation = mag_get_d(deviation.upper_bound().get());
  schedule.constant = closely_rounded(constant);
  return schedule;
}

std::vector<double> powers_of(const TwoDoubles& c, int degree) {
  std::vector<double> powers;
  for (int m = 0; m <= degree; ++m) {
    const Ball power = exactly(c).pow(m);
    powers.push_back(power.exponent() > -1022 ? power.to_double() : 0);
  }
  return powers;
}

TwoDoubles four_pi() { return closely_rounded(Ball::pi(precision) << 2); }

}  // namespace landen::gen
