// Algorithm 2 for any scalar type: fractions, multiprecision numbers, intervals, or your own.
//
// A pair runs its generated kernel if the table has one, or if its kernel file is included before
// the call. Any other pair runs the same map in loops.
#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <stdexcept>
#include <vector>

#include <landen/detail/any_order.hpp>
#include <landen/generated/table.hpp>

namespace landen {

/// Whether a generated kernel for the pair is visible here.
template <int Degree, int Order>
concept has_kernel = requires {
  generated::Kernel<Degree, Order>::multiplications;
};

/// One step: the paper's H and J, from Degree + 1 coefficients in `a` and Degree - 1 in `b`,
/// highest power first. The outputs may overwrite the inputs. T needs copying, +, -, * and
/// construction from int.
template <int Degree, int Order, class T, bool Generated = has_kernel<Degree, Order>>
void step(const T* a, const T* b, T* h, T* j) {
  static_assert(Degree >= 2 && Degree % 2 == 0, "the degree must be even and at least 2");
  static_assert(Order >= 2, "the order must be at least 2");
  if constexpr (Generated) {
    generated::Kernel<Degree, Order>::step(a, b, h, j);
  } else {
    std::vector<T> den(a, a + Degree + 1);
    std::vector<T> num(b, b + Degree - 1);
    detail::looped_step(Order, den, num);
    std::copy(den.begin(), den.end(), h);
    std::copy(num.begin(), num.end(), j);
  }
}

/// The value at 0 after `steps` steps, which tends to the integral over π. `den` has Degree + 1
/// coefficients, the first not zero, and `num` at most Degree - 1. T also needs /: each iterate is
/// divided by its leading coefficient, so that the numbers do not overflow.
///
///     landen::iterate<2, 3, long double>({1}, {1, 4, 15}, 4)  // 1/√11
template <int Degree, int Order, class T, bool Generated = has_kernel<Degree, Order>>
T iterate(std::vector<T> num, std::vector<T> den, int steps) {
  if (den.size() != Degree + 1 || num.size() > Degree - 1) {
    throw std::invalid_argument("landen::iterate: the sizes of num and den do not fit the degree");
  }
  if (steps < 0) throw std::invalid_argument("landen::iterate: steps must not be negative");
  num.insert(num.begin(), Degree - 1 - num.size(), T(0));
  for (int n = 0; n < steps; ++n) {
    const T leading = den.front();
    for (T& coefficient : den) coefficient = coefficient / leading;
    for (T& coefficient : num) coefficient = coefficient / leading;
    step<Degree, Order, T, Generated>(den.data(), num.data(), den.data(), num.data());
  }
  return num.back() / den.back();
}

}  // namespace landen
