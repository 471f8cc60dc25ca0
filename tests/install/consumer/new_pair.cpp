// A kernel generated at build time, on Boost's numbers: the integral of 1/(1 + x^10) is
// (π/5)/sin(π/10) = π(1 + √5)/5.
#include <boost/multiprecision/cpp_dec_float.hpp>
#include <landen/exact.hpp>
#include <landen/iterate.hpp>
#include <landen/kernels/p10_m5.hpp>

int main() try {
  using Number = boost::multiprecision::cpp_dec_float_100;
  static_assert(landen::has_kernel<10, 5>);
  const Number limit = landen::iterate<10, 5, Number>({1}, {1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1}, 6);
  const Number certified(landen::exact::integrate("1/(pi*(1+x^10))", {100}).value);
  const Number truth = (1 + sqrt(Number(5))) / 5;
  return abs(limit - truth) < 1e-90 && abs(certified - truth) < 1e-90 ? 0 : 1;
} catch (const std::exception&) {
  return 1;
}
