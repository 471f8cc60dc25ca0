#include "exact/norms/transfer.hpp"

#include <set>
#include <span>
#include "exact/algebra/confirm.hpp"

namespace landen::exact {
namespace {

// (real + i imag) / scale, for a constant scale.
struct Complex {
  Polynomial real;
  Polynomial imag;
  Polynomial scale;
};

Complex times(const Complex& f, const Complex& g, Algebra& algebra) {
  return {algebra.product(f.real, g.real) - algebra.product(f.imag, g.imag),
          algebra.product(f.real, g.imag) + algebra.product(f.imag, g.real),
          algebra.product(f.scale, g.scale)};
}

Complex with_roots(std::span<const Root> roots, Algebra& algebra) {
  if (roots.empty()) return {1, 0, 1};
  if (const std::size_t half = roots.size() / 2; half > 0) {
    return times(with_roots(roots.first(half), algebra), with_roots(roots.subspan(half), algebra),
                 algebra);
  }
  const Fraction real = expand(roots[0].real, algebra);
  const Fraction imag = expand(roots[0].imag, algebra);
  const Polynomial common = gcd(real.den, imag.den);
  const Polynomial real_lacks = divide_exactly(imag.den, common);
  const Polynomial scale = algebra.product(real.den, real_lacks);
  return {scale * algebra.x() - algebra.product(real.num, real_lacks),
          -algebra.product(imag.num, divide_exactly(real.den, common)), scale};
}

}  // namespace

Transfer transfer_of(const Factors& system, Algebra& algebra) {
  const Fraction gain = expand(system.gain, algebra);
  Complex num = times(with_roots(system.zeros, algebra), {gain.num, 0, gain.den}, algebra);
  Complex den = with_roots(system.poles, algebra);
  if (!den.imag.is_zero()) {  // A conjugate pole is as stable as the pole itself.
    const Complex conjugate{den.real, -den.imag, 1};
    num = times(num, conjugate, algebra);
    den = times(den, conjugate, algebra);
  }
  Transfer transfer{{algebra.product(num.real, den.scale)}, algebra.product(den.real, num.scale)};
  if (!num.imag.is_zero()) transfer.nums.push_back(algebra.product(num.imag, den.scale));
  return transfer;
}

}  // namespace landen::exact
