// Decides whether an integral exists, and raises the precision until its enclosure is tight.
#pragma once

#include <optional>

#include "exact/certify/attempt.hpp"
#include "exact/input/problem.hpp"

namespace landen::exact {

using Progress = std::function<void(std::string_view)>;

struct Outcome {
  Status status;
  Ball value = Ball::unknown();
  int steps = 0;
  std::string message{};
  std::optional<Ball> pole{};  ///< When a pole is why it diverges.
};

class Integral {
 public:
  /// The problem must outlive this, and have no symbols.
  explicit Integral(const Problem& problem);

  /// With `ok`, the value has `bits` certain bits, or else it holds zero and is tiny.
  Outcome enclose(slong bits, const Progress& progress = {}) const;

 private:
  bool is_whole_line() const { return problem_.from.infinity * problem_.to.infinity != 0; }
  std::optional<Outcome> decide_at_once() const;
  std::optional<Outcome> check_end(const Limit& limit) const;
  std::optional<Outcome> look_for_pole(std::vector<Polynomial>& squarefree, bool& exists,
                                       Effort& effort) const;
  Outcome divergent_at(const Ball& pole) const;
  Ball enclose_limit(const Limit& limit, slong precision) const;
  Chart chart(slong precision) const;
  Ball attempt(Effort& effort) const;

  const Problem& problem_;
  std::vector<Polynomial> num_;  // Highest power first.
  std::vector<Polynomial> den_;
  slong height_;
};

/// Throws std::invalid_argument unless that many digits are within the limits for the problem.
void require_digits_within_limits(long digits, const Problem& problem);

/// The digits of an outcome.
Result to_result(const Outcome& outcome, long digits);

Result integrate(const Expression& expression, const Options& options);

}  // namespace landen::exact
