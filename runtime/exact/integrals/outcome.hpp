// What is asked of the certified path, and what it answers.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include <landen/landen.hpp>

#include "exact/base/progress.hpp"
#include "exact/integrals/balls.hpp"

namespace landen::exact {

struct Goal {
  slong bits;            ///< That must be certain,
  Magnitude absolute{};  ///< unless the error is at most this.
  bool principal_value = false;

  bool is_met_by(const Ball& value) const {
    return value.is_finite() && (value.accuracy() >= bits || !(absolute < value.radius()));
  }
};

struct Outcome {
  enum class Pole { other, simple, at_limit };

  Status status;
  Ball value = Ball::unknown();
  int steps = 0;
  std::string message{};
  std::optional<Ball> pole{};  ///< When a pole is why it diverges.
  Pole kind_of_pole = Pole::other;

  static Outcome divergent(std::string why) {
    return {Status::divergent, Ball::unknown(), 0, std::move(why)};
  }
  static Outcome undecided(std::string why) {
    return {Status::inaccurate, Ball::unknown(), 0, std::move(why)};
  }
};

struct Parts {
  Outcome real;
  std::optional<Outcome> imag{};  ///< Nothing if the function is real.
};

}  // namespace landen::exact
