#include "command/batch/quick_algebra.hpp"

#include <algorithm>
#include <cmath>

namespace landen::command {
namespace {

using Digits = detail::DoubleDouble<double>;

// Beyond this the looped form is slower than the certified path.
constexpr std::size_t most_coefficients = 65;

// Exact zeros are kept, as the degrees and evenness are read from them.
bool is_zero(const Number& x) { return x.mid.high == 0 && x.radius == 0; }
bool is_clear_of_zero(const Number& x) { return x.size() > 4 * x.radius; }

void add_to(Number& sum, const Number& term) {
  if (!is_zero(term)) sum = is_zero(sum) ? term : sum + term;
}

}  // namespace

NumberFraction QuickAlgebra::fail() {
  failed = true;
  return {{1.0}};
}

NumberFraction QuickAlgebra::number(const std::string& decimal) {
  const std::optional<Number> value = approximate(decimal);
  return value ? NumberFraction{{*value}} : fail();
}

NumberFraction QuickAlgebra::name(const std::string& name) {
  const auto found = values.find(name);
  return found != values.end() && std::isfinite(found->second.num[0].mid.high) ? found->second
                                                                               : fail();
}

NumberFraction QuickAlgebra::pi() {
  return {{Number({detail::pi_parts.high, detail::pi_parts.low}, 0x1p-104)}};
}

NumberFraction QuickAlgebra::negate(NumberFraction f) {
  for (Number& coefficient : f.num) coefficient = -coefficient;
  return f;
}

Number QuickAlgebra::constant(const NumberFraction& f) {
  return f.num.size() == 1 && f.den.empty() ? f.num[0] : fail().num[0];
}

// For any g > 0, |√x - g| = |x - g²|/(√x + g) <= |x - g²|/g.
NumberFraction QuickAlgebra::root(const NumberFraction& f) {
  const Number square = constant(f);
  if (square.mid.high < 0 || !is_clear_of_zero(square)) return fail();
  const Digits rough = std::sqrt(square.mid.high);
  const Number guess(normalized(scaled(rough + square.mid / rough, 0.5)), 0);
  const Number residue = square - guess * guess;
  return {{Number(guess.mid, (residue.size() + residue.radius) / guess.size())}};
}

NumberPoly QuickAlgebra::product(const NumberPoly& f, const NumberPoly& g) {
  if (f.empty() || g.empty()) return f.empty() ? g : f;
  if (f.size() + g.size() - 1 > most_coefficients) return fail().num;
  NumberPoly result(f.size() + g.size() - 1, 0.0);
  for (std::size_t i = 0; i < f.size(); ++i) {
    for (std::size_t k = 0; k < g.size() && !is_zero(f[i]); ++k) {
      if (!is_zero(g[k])) add_to(result[i + k], f[i] * g[k]);
    }
  }
  return result;
}

NumberFraction QuickAlgebra::add(const NumberFraction& f, const NumberFraction& g) {
  NumberPoly sum = product(f.num, g.den);
  const NumberPoly other = product(g.num, f.den);
  sum.resize(std::max(sum.size(), other.size()), 0.0);
  for (std::size_t i = 0; i < other.size(); ++i) add_to(sum[i], other[i]);
  return {std::move(sum), product(f.den, g.den)};
}

NumberFraction QuickAlgebra::multiply(const NumberFraction& f, const NumberFraction& g) {
  return {product(f.num, g.num), product(f.den, g.den)};
}

NumberFraction QuickAlgebra::divide(const NumberFraction& f, const NumberFraction& g) {
  if (std::ranges::none_of(g.num, is_clear_of_zero)) return fail();
  if (g.num.size() > 1) return {product(f.num, g.den), product(f.den, g.num)};
  return {product(product(f.num, g.den), {Number(1.0) / g.num[0]}), f.den};
}

NumberFraction QuickAlgebra::power(const NumberFraction& base, const NumberFraction& exponent) {
  const Number times = constant(exponent);
  const double count = times.size();
  if (times.radius != 0 || count != std::floor(count) || count > most_coefficients) return fail();
  if (count == 0) return {{1.0}};
  NumberFraction result = base;
  for (int n = 1; n < static_cast<int>(count); ++n) result = multiply(result, base);
  return times.mid.high < 0 ? divide({{1.0}}, result) : result;
}

}  // namespace landen::command
