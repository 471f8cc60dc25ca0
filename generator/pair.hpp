// The (degree, order) pairs that the generator is asked for, and which of them it accepts.
#pragma once

#include <compare>
#include <string>
#include <string_view>
#include <vector>

namespace landen::gen {

struct Pair {
  int p;  ///< The degree of the denominator.
  int m;  ///< The order of convergence.

  /// As "p6_m2".
  std::string name() const;
  /// a0 … ap, then b0 … b(p-2).
  std::vector<std::string> variable_names() const;
  auto operator<=>(const Pair&) const = default;
};

inline constexpr double default_max_size = 1e7;

/// An estimate of the work and memory: the factors in all terms of H and J, plus the products in
/// the determinant's minors.
double estimated_size(Pair pair);

/// Throws std::invalid_argument with the reason, unless the pair exists and is small enough.
/// `growth` says how many times larger than H and J the output will be.
void require_usable(Pair pair, double max_size, double growth = 1);

/// Reads a list such as "2-32:2, 6:3-5", where each item is DEGREES:ORDERS. The result is sorted
/// and holds only usable pairs.
std::vector<Pair> parse_pairs(std::string_view list, double max_size);

}  // namespace landen::gen
