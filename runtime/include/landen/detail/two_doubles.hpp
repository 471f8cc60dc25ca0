#pragma once

namespace landen::detail {

/// (high + low)·2^exponent, as plain data, with |low| at most half a unit in the last place of
/// high.
struct TwoDoubles {
  double high;
  double low = 0;
  int exponent = 0;
};

}  // namespace landen::detail
