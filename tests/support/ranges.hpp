// Random integrals over ranges, with scales from 1e-12 to 1e12 and poles just outside an end.
#pragma once

#include "tests/support/families.hpp"

namespace landen::testing {

struct RangeCase {
  Doubles num;
  Doubles den;
  double from;
  double to;
};

inline RangeCase draw_range_case(Random& random) {
  const double scale = random.log_uniform(1e-12, 1e12);
  const double from = random.integer(0, 3) == 0 ? 0 : scale * random.uniform(-2, 2);
  const double length = scale * random.log_uniform(1e-3, 1e3);
  RangeCase test{{}, {1}, from, from + length};
  const int kind = random.integer(0, 3);
  if (kind == 0) test.from = -HUGE_VAL;
  if (kind == 1) test.to = HUGE_VAL;

  for (int factors = random.integer(1, 3); factors > 0; --factors) {
    const double size = random.integer(0, 4) == 0 ? random.log_uniform(1e-12, 1e12) : scale;
    const double r = size * random.uniform(-2, 2);
    const double s = size * random.log_uniform(1e-2, 2);
    test.den = multiply(test.den, {1, -2 * r, r * r + s * s});
  }
  const double gap = scale * random.log_uniform(1e-12, 1);
  const int real_pole = random.integer(0, 5);
  if (real_pole < 3)
    test.den = multiply(test.den, {1, kind == 0 ? -(from + length + gap) : gap - from});
  if (real_pole == 3) test.den = multiply(test.den, {1, -scale * random.uniform(-3, 3)});

  test.num =
      random.uniforms(random.integer(1, static_cast<int>(test.den.size()) + (kind < 2 ? -2 : 2)));
  for (std::size_t i = 0; i < test.num.size(); ++i)
    test.num[i] *= std::pow(scale, static_cast<double>(i));
  return test;
}

}  // namespace landen::testing
