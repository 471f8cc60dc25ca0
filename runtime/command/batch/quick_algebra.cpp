#include "command/batch/quick_algebra.hpp"

#include <algorithm>
#include <cmath>

namespace landen::command {
namespace {

// Beyond this the looped form is slower than the certified path.
constexpr std::size_t most_coefficients = 65;

// Exact zeros are kept, as the degrees and evenness are read from them.
bool is_zero(const Number& x) { return high_of(x) == 0 && radius_of(x) == 0; }
bool is_clear_of_zero(const Number& x) { return std::abs(high_of(x)) > 4 * radius_of(x); }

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
  return found != values.end() && std::isfinite(high_of(found->second.num[0])) ? found->second
                                                                               : fail();
}

NumberFraction QuickAlgebra::pi() {
  return {{Number::around(0x1.921fb54442d18p1, 0x1.1a62633145c07p-53, 0x1p-104)}};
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
  if (high_of(square) < 0 || !is_clear_of_zero(square)) return fail();
  const Number rough = std::sqrt(high_of(square));
  const Number guess(scaled(rough + square / rough, 0.5).mid, 0.0);
  return {{Number(guess.mid, ((square - guess * guess) / guess).magnitude() *
                                 detail::rounded_up<detail::Lanes<2>>(4))}};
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
  const double count = std::abs(high_of(times));
  if (radius_of(times) != 0 || count != std::floor(count) || count > most_coefficients)
    return fail();
  if (count == 0) return {{1.0}};
  NumberFraction result = base;
  for (int n = 1; n < static_cast<int>(count); ++n) result = multiply(result, base);
  return high_of(times) < 0 ? divide({{1.0}}, result) : result;
}

}  // namespace landen::command
