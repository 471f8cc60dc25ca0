// What both kinds of steps on the coefficients do alike.
#pragma once

#include "integrals/agm_weights.hpp"
#include "integrals/integrand.hpp"

namespace landen::detail {

/// The coefficients of M at the start: |B|, and G/η for the true numerator's distance from it. That
/// distance counts in |B| too.
template <class T, int K, class Given>
void numerator_sizes(Shape shape, const Given& given, const generated::AgmSchedule& agm,
                     const T& over_eta, T* sizes) {
  const int size = shape.num_size();
  const T least = least_sum<T, K>();
  // The AGM's weight differs from 1/|t| by a factor within 1 + truncation·(s + 1/s).
  const T truncation = power_of_two(
      T(agm.log2_truncation > T::min_exponent ? agm.log2_truncation : T::min_exponent));
  const auto magnitude = [&](int k) { return size_of(given.b[k]) + given.b_radius[k] + least; };
  for (int k = 0; k < size; ++k) {
    sizes[k] = size_of(given.b[k]) + least;
    if (!given.has_radii) continue;
    T error = given.b_radius[k] + least;
    if (shape.form == Form::range && k > 1) error = error + magnitude(k - 1) * truncation;
    if (shape.form == Form::range && k + 2 < size) error = error + magnitude(k + 1) * truncation;
    sizes[k] = sizes[k] + error * (over_eta + 1.0);
  }
}

/// Scales the variable and all four polynomials after step n, by powers of two, from `next` into
/// the active lanes of x. Returns the lanes in which those powers are normal numbers.
template <class State, class Mask>
Mask rescale(Shape shape, const generated::AgmSchedule& agm, int n, State& next, Mask active,
             State& x) {
  using T = WordOf<typename State::Den>;
  const bool is_range = shape.form == Form::range;
  const int last = shape.den_size() - 1;
  if (is_range && n == 0) {  // The weight's first step ends in s -> 1/s.
    for (int k = 0; 2 * k < last; ++k) {
      std::swap(next.a[k], next.a[last - k]);
      std::swap(next.b[k], next.b[last - k]);
      std::swap(next.e[k], next.e[last - k]);
      std::swap(next.m[k], next.m[last - k]);
    }
  }
  const T low = exponent(leading(next.a[0]));
  const T high = exponent(leading(next.a[last]));
  const T unit = is_range ? T(0.0) : nearest_integer((low - high) * (1.0 / shape.degree));
  const T ratio = is_range ? T(agm_step(agm, n).log2_scale) : unit * T(shape.stride());
  const T first = is_range ? nearest_integer((low + high + ratio * T(last)) * -0.5) : -low;

  const T step = power_of_two(ratio);
  const bool is_past_agm = is_range && is_high(shape) && n >= agm.steps;
  const T dx = is_past_agm ? T(0.5) : power_of_two(unit);
  const bool is_for_all = is_range && !is_past_agm;
  T factor = power_of_two(first);
  const auto keep = [&](auto& to, const auto& from, const T& by) {
    to = is_for_all ? scaled(from, by) : select(active, scaled(from, by), to);
  };
  for (int k = 0; k <= last; ++k, factor = factor * step) {
    keep(x.a[k], next.a[k], factor);
    keep(x.e[k], next.e[k], factor);
    if (k >= shape.num_size()) continue;
    // This lies between two of A's factors, or is half of one, which is still exact.
    const T num_factor = is_for_all ? factor : factor * dx;
    keep(x.b[k], next.b[k], num_factor);
    keep(x.m[k], next.m[k], num_factor);
  }
  return are_normal_powers(first, ratio, last + 1);
}

/// A is then positive somewhere, whatever underflow has taken.
template <int K, class N>
auto has_positive_ends(Shape shape, const N* a) {
  const WordOf<N> least = least_size<WordOf<N>, K>();
  return least < lower_bound(a[0]) && least < lower_bound(a[shape.den_size() - 1]);
}

}  // namespace landen::detail
