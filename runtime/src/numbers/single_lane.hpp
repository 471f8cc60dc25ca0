// What a type that holds one number needs in order to stand in for `Lanes`.
#pragma once

namespace landen::detail {

template <class T>
struct SingleLane {
  using Bare = T;
  using Scalar = T;
  using Mask = bool;
  static constexpr int width = 1;

  template <class Value>
  static T gather(Value value) {
    return value(0);
  }
  template <class Place>
  static void gather_two(Place place, T& first, T& second) {
    first = place(0)[0];
    second = place(0)[1];
  }
  friend T leading_power(const T& x) { return power_of_two(exponent(x)); }
  friend T inverse_power(const T& x) { return power_of_two(-exponent(x)); }
  friend T scalar(const T& x) { return x; }
  friend T select(bool mask, const T& x, const T& y) { return mask ? x : y; }
  friend T max(const T& x, const T& y) { return y < x ? x : y; }
  friend T min(const T& x, const T& y) { return x < y ? x : y; }
};

}  // namespace landen::detail
