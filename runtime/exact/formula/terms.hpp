// Takes a sum of fractions apart, so that its terms need no common denominator. Where each term has
// an integral, they add up to that of the sum.
#pragma once

#include "exact/formula/binding.hpp"

namespace landen::exact {

struct Terms {
  /// What the terms share. To be run after the binding's parameters.
  std::vector<Binding::Parameter> constants{};
  /// A small factor of the sum is in each of them, and the squared modulus of a sum is multiplied
  /// out.
  std::vector<Expression> each{};
};

/// None unless the function is a sum of at least so many, which is 2 or more.
Terms terms_of(const Binding& binding, int least);

/// The function is written as a sum of so many, from the left.
Terms entries_of(const Binding& binding, std::size_t count);

}  // namespace landen::exact
