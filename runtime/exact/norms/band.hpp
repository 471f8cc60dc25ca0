// A band of frequencies, and the squared norm in it by the Landen iteration on |G|².
#pragma once

#include <optional>

#include "exact/algebra/problem.hpp"
#include "exact/integrals/attempt.hpp"
#include "exact/norms/response.hpp"

namespace landen::exact {

/// A band whose limits are known to be in order.
class Frequencies {
 public:
  /// From the problem's limits. Throws std::invalid_argument unless they make a band.
  Frequencies(Problem& problem, Time time);

  bool is_empty() const { return is_empty_; }
  bool is_whole() const { return from_.num.is_zero() && !to_; }
  bool reaches_top() const { return !to_; }

  /// One attempt at (1/π) ∫ Σ |num/den|² over the band. In discrete time all are of one length.
  Ball squared_norm(const Algebra& algebra, const Balls& den, const std::vector<Balls>& nums,
                    Effort& effort) const;

  /// The same squared norm as one in discrete time. All are of one length, and strictly proper if
  /// they are continuous.
  FilterBand as_filter(const Algebra& algebra, Balls den, std::vector<Balls> nums,
                       slong precision) const;

 private:
  Time time_;
  Fraction from_;
  std::optional<Fraction> to_;  // Nothing for the top: infinity, or π in discrete time.
  bool is_empty_;
};

}  // namespace landen::exact
