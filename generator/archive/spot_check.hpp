// Tests a formula or kernel against the definition of the map, at a random integer point.
//
// Nothing here is shared with the routes that derive formulas. With M = P_m - y Q_m for an integer
// y, H(y) is the resultant of A and M, and J(y)/H(y) is the sum of BQ/(A M') over the roots of M,
// which is a coefficient of BQ/A modulo M. A wrong polynomial of degree d passes with probability
// at most d/2^62.
#pragma once

#include <string_view>

#include "generator/circuit/circuit.hpp"
#include "generator/formula/expansion.hpp"

namespace landen::gen {

/// Each function throws Malformed when its argument is not the pair's map.
class SpotCheck {
 public:
  explicit SpotCheck(Pair pair);

  void check_terms(const Expansion& expansion) const;
  void check_text(std::string_view text) const;
  /// Returns the operations that the kernel made.
  Cost check_kernel(std::string_view source) const;

 private:
  void check_values(const std::vector<Integer>& h_then_j) const;

  Pair pair_;
  std::vector<Integer> inputs_;  // a, then b.
  Integer y_;
};

}  // namespace landen::gen
