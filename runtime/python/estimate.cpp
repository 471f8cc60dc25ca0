#include "python/estimate.hpp"

#include <cmath>
#include <cstdlib>
#include <limits>
#include <numbers>

namespace landen::python {
namespace {

using Complex = std::complex<double>;

// Within a factor of √2 above the modulus, and much quicker.
double size(Complex z) { return std::abs(z.real()) + std::abs(z.imag()); }

// A running error analysis. The function may sum in another order or call other routines, so each
// operation is allowed many roundings.
class Estimator {
 public:
  using Value = Estimate;

  Estimator(std::span<const double> columns, Complex point, double unit)
      : columns_(columns), point_(point), allowance_(128 * unit) {}

  Value number(const std::string& text) const {
    return rounded(std::strtod(text.c_str(), nullptr));
  }
  Value name(const std::string& name) const {
    const std::size_t digits = name.find_last_not_of("0123456789") + 1;
    if (digits == name.size()) return {point_, 0, false};
    const std::size_t column = std::strtoul(&name[digits], nullptr, 10);
    return rounded(column < columns_.size() ? columns_[column] : std::nan(""));
  }
  Value pi() const { return rounded(std::numbers::pi); }
  static Value imaginary_unit() { return {{0, 1}, 0, true}; }

  static Value negate(Value z) { return {-z.value, z.error, z.is_complex}; }
  static Value conjugate(Value z) { return {std::conj(z.value), z.error, z.is_complex}; }
  static Value real_part(Value z) { return {z.value.real(), z.error, false}; }
  static Value imaginary_part(Value z) { return {z.value.imag(), z.error, false}; }
  Value modulus(Value z) const { return rounded(std::abs(z.value), z.error); }
  Value squared_modulus(Value z) { return real_part(multiply(z, conjugate(z))); }
  Value root(Value z) const {
    // Exact arithmetic has no negative zero, which would choose the other root.
    const Complex result = std::sqrt(Complex(z.value.real(), z.value.imag() + 0.0));
    return rounded(result, std::min(z.error / std::abs(result), std::sqrt(z.error)), z.is_complex);
  }
  Value cosine(Value z) const { return wave(std::cos(z.value), std::cosh(z.value.imag()), z); }
  Value sine(Value z) const { return wave(std::sin(z.value), std::cosh(z.value.imag()), z); }
  Value exponential(Value z) const { return wave(std::exp(z.value), std::exp(z.value.real()), z); }

  Value add(Value z, Value w) const {
    return rounded(z.value + w.value, z.error + w.error, z.is_complex || w.is_complex);
  }
  Value multiply(Value z, Value w) {
    has_underflowed_ =
        has_underflowed_ || (z.value != 0.0 && w.value != 0.0 && z.value * w.value == 0.0);
    return rounded(z.value * w.value, z.error * (size(w.value) + w.error) + w.error * size(z.value),
                   z.is_complex || w.is_complex);
  }
  Value divide(Value z, Value w) {
    has_divided_by_zero = has_divided_by_zero || (w.value == 0.0 && !has_underflowed_);
    const Complex result = w.value.imag() == 0 ? z.value / w.value.real() : z.value / w.value;
    const double least = std::max(size(w.value) * 0.7 - w.error, 0.0);
    return rounded(result, (z.error + size(result) * w.error) / least,
                   z.is_complex || w.is_complex);
  }
  Value power(Value base, Value exponent) {
    const double times = exponent.value.real();
    if (!(std::abs(times) < 1e9) || 2 * times != std::floor(2 * times))
      return rounded(std::nan(""));
    if (times != std::floor(times)) return power(root(base), {2 * times, 0, false});
    Value result{1, 0, base.is_complex};
    for (auto left = static_cast<long>(std::abs(times)); left > 0; left /= 2) {
      if (left % 2 != 0) result = multiply(result, base);
      if (left > 1) base = multiply(base, base);
    }
    return times < 0 ? divide({1, 0, false}, result) : result;
  }

  bool has_divided_by_zero = false;

 private:
  Value rounded(Complex value, double error = 0, bool is_complex = false) const {
    return {value, error + size(value) * allowance_ + std::numeric_limits<double>::min(),
            is_complex};
  }
  Value wave(Complex value, double slope, Value z) const {
    return rounded(value, slope * std::expm1(z.error), z.is_complex);
  }

  std::span<const double> columns_;
  Complex point_;
  double allowance_;
  bool has_underflowed_ = false;
};

}  // namespace

Estimate estimate(const exact::Expression& program, std::span<const double> columns, Complex point,
                  double unit) {
  Estimator estimator(columns, point, unit);
  Estimate result = program.run(estimator);
  if (estimator.has_divided_by_zero) result.error = -1;
  return result;
}

}  // namespace landen::python
