#include "exact/algebra/algebra.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>

#include "exact/base/limits.hpp"
#include "exact/text/characters.hpp"
#include "support/flint/memory.hpp"
#include "support/flint/modular.hpp"

namespace landen::exact {
namespace {

constexpr double bits_per_digit = 3.3219280948873626;

[[noreturn]] void refuse_number_size() {
  refuse(
      fmt::format("a number would have more digits than the limit of {}", limits::number_digits));
}

Ball evaluate(const Polynomial& f, const std::vector<Ball>& variables, slong precision) {
  if (f.is_constant()) return {f.constant(), precision};
  Ball sum;
  for (slong term = 0; term < f.term_count(); ++term) {
    Ball product(f.term_coefficient(term), precision);
    const std::vector<ulong> exponents = f.term_exponents(term);
    for (std::size_t i = 0; i < variables.size(); ++i) {
      if (exponents[i] != 0) product = product * variables[i].pow(exponents[i]);
    }
    sum = sum + product;
  }
  return sum;
}

}  // namespace

std::optional<flint::Rational> as_number(const Fraction& f) {
  if (!f.num.is_constant() || !f.den.is_constant()) return std::nullopt;
  return flint::Rational(f.num.constant(), f.den.constant());
}

Algebra::Algebra(const std::string& variable_name, const std::vector<std::string>& symbols,
                 Progress progress)
    : symbol_count_(static_cast<int>(symbols.size())),
      variable_count_(1 + symbol_count_ + limits::constants),
      names_{variable_name},
      progress_(std::move(progress)) {
  flint::free_caches_at_thread_exit();
  names_.insert(names_.end(), symbols.begin(), symbols.end());
  for (int i = 0; i <= symbol_count_; ++i) define(names_[i], {variable(i)});
}

void Algebra::charge(double degree, double terms, double height) {
  if (degree > limits::degree) {
    refuse(fmt::format("the degree would be past the limit of {}", limits::degree));
  }
  if (height > (limits::number_digits + 20) * bits_per_digit) refuse_number_size();
  // Beyond some length, the time for a number grows faster than its bits.
  const double bits = terms * (height + 512) * (1 + std::sqrt(height) / 16);
  bits_written_ += bits;
  if (terms > limits::polynomial_terms || terms * height > limits::polynomial_bits ||
      bits_written_ > limits::expansion_bits) {
    refuse("the expanded expression would be larger than the limit");
  }
  flint::require_memory_for_products(terms, height / 2);
  height_ = std::max(height_, static_cast<slong>(height));
  constexpr double between_reports = 4e6;
  if (!progress_ || (bits_unreported_ += bits) < between_reports) return;
  bits_unreported_ = 0;
  progress_("expanding");
}

Fraction Algebra::number(const std::string& decimal) {
  const std::size_t mark = std::min(decimal.find('e'), decimal.size());
  std::string digits = decimal.substr(0, mark);
  double exponent = mark == decimal.size() ? 0 : std::strtod(&decimal[mark + 1], nullptr);
  if (const std::size_t point = digits.find('.'); point != std::string::npos) {
    exponent -= static_cast<double>(digits.size() - point - 1);
    digits.erase(point, 1);
  }
  digits.erase(0, digits.find_first_not_of('0'));
  if (digits.empty()) return {0};
  const auto length = static_cast<double>(digits.size());
  charge(0, 1, std::max(length + std::max(exponent, 0.0), -exponent) * bits_per_digit);
  const Integer mantissa = Integer::parse(digits);
  const Integer scale = Integer(10).pow(static_cast<ulong>(std::abs(exponent)));
  if (exponent >= 0) return {Polynomial(mantissa * scale)};
  const flint::Rational value(mantissa, scale);
  return as_fraction(value);
}

Fraction Algebra::name(const std::string& name) const {
  const auto found = values_.find(name);
  if (found == values_.end()) refuse(fmt::format("{} has no value", quote(name)));
  return found->second;
}

Polynomial Algebra::product(const Polynomial& f, const Polynomial& g) {
  if (f.is_zero() || g.is_zero()) return 0;
  if (g == 1 || f == 1) return g == 1 ? f : g;
  double dense = 1;
  double degree = 0;
  for (int i = 0; i < std::ssize(names_); ++i) {
    const auto sum = static_cast<double>(f.degree(i) + g.degree(i));
    dense *= sum + 1;
    degree = std::max(degree, sum);
  }
  const auto [fewer, more] = std::minmax({f.term_count(), g.term_count()});
  charge(degree, std::min(dense, static_cast<double>(fewer * more)),
         static_cast<double>(f.height() + g.height() - 1) + std::log2(fewer));
  return without_squared_roots(f * g);
}

Polynomial Algebra::common_divisor(const Polynomial& f, const Polynomial& g) const {
  const auto is_long = [](const Polynomial& h) {
    return h.term_count() > 16 && h.term_count() * h.height() > 1'000'000 &&
           h.is_univariate(x_index);
  };
  if (!progress_ || !is_long(f) || !is_long(g)) return gcd(f, g);
  const auto report = [&](slong /*bits*/) { progress_("cancelling"); };
  return Polynomial::of(gcd(f.univariate(x_index), g.univariate(x_index), report), x_index,
                        variable_count_);
}

// A root's square holds only earlier constants, so one pass from the last removes them all.
Polynomial Algebra::without_squared_roots(Polynomial f) {
  for (std::size_t i = constants_.size(); i-- > 0;) {
    const int index = constants_[i].index;
    const std::optional<Polynomial>& square = constants_[i].square;
    if (!square || f.degree(index) < 2) continue;
    f = with_square(f, index, *square, std::bind_front(&Algebra::product, this));
  }
  return f;
}

Fraction Algebra::lowest_terms(const Polynomial& num, const Polynomial& den) {
  if (den.is_zero()) refuse("division by zero");
  if (den == 1) return {num};
  if (!is_number(den)) {  // A gcd of polynomials costs much more than their product.
    charge(0, static_cast<double>(den.term_count()),
           static_cast<double>(std::max(num.height(), den.height())));
  }
  const Polynomial common = common_divisor(num, den) * den.term_coefficient(0).sign();
  if (common == 1) return {num, den};
  return {divide_exactly(num, common), divide_exactly(den, common)};
}

Fraction Algebra::add(const Fraction& f, const Fraction& g) {
  const auto [f_only, g_only] = lowest_terms(f.den, g.den);
  const Polynomial sum = product(f.num, g_only) + product(g.num, f_only);
  charge(0, static_cast<double>(sum.term_count()), static_cast<double>(sum.height()));
  const Polynomial den = product(f.den, g_only);
  // Two fractions in lowest terms over coprime denominators have a sum in lowest terms.
  return g_only == g.den && !has_roots() && !sum.is_zero() ? Fraction{sum, den}
                                                           : lowest_terms(sum, den);
}

Fraction Algebra::multiply(const Fraction& f, const Fraction& g) {
  const Fraction one = lowest_terms(f.num, g.den);
  const Fraction other = lowest_terms(g.num, f.den);
  const Fraction result{product(one.num, other.num), product(one.den, other.den)};
  return has_roots() ? lowest_terms(result.num, result.den) : result;
}

Fraction Algebra::divide(const Fraction& f, const Fraction& g) {
  if (may_be_zero(g.num)) refuse("division by a number that cannot be told from zero");
  return multiply(f, lowest_terms(g.den, g.num));
}

Polynomial Algebra::raise(const Polynomial& base, const Integer& exponent) {
  if (base.is_zero() || base == 1) return base;
  if (base == -1) return fmpz_is_even(exponent.get()) != 0 ? 1 : -1;
  // A power that is sure to pass a limit is refused before any of it is computed.
  const double times = exponent.bits() > 60 ? 1e18 : fmpz_get_d(exponent.get());
  const slong degree = base.degree(x_index);
  if (times * static_cast<double>(degree) > limits::degree)
    charge(times * static_cast<double>(degree), 0, 0);
  if (times * static_cast<double>(std::max<slong>(base.height() - 1, 1)) >
      (limits::number_digits + 20) * bits_per_digit) {
    refuse_number_size();
  }
  if (base == x()) return base.pow(fmpz_get_ui(exponent.get()));
  Polynomial result = 1;
  for (slong bit = exponent.bits(); bit-- > 0;) {
    result = product(result, result);
    if (fmpz_tstbit(exponent.get(), bit) != 0) result = product(result, base);
  }
  return result;
}

Fraction Algebra::power(const Fraction& base, const Fraction& exponent) {
  if (!exponent.num.is_constant() || !exponent.den.is_constant()) {
    refuse("an exponent must be an integer, with no variable or constant in it");
  }
  const bool is_half = exponent.den == 2 && is_constant(base);
  if (exponent.den != 1 && !is_half) {
    refuse(fmt::format("the exponent {} is not an integer, {}",
                       quote(str(exponent.num) + "/" + str(exponent.den)),
                       is_constant(base) ? "and square roots are the only roots allowed"
                                         : "so the power is not rational"));
  }
  const Integer times = exponent.num.constant();
  if (times.is_zero()) return {1};
  Fraction factor = is_half ? root(base) : base;
  if (times.sign() < 0) factor = divide({1}, factor);
  const Fraction result{raise(factor.num, times.abs()), raise(factor.den, times.abs())};
  return has_roots() ? lowest_terms(result.num, result.den) : result;
}

Fraction Algebra::mirrored(const Fraction& f) const {
  return {f.num.mirrored(x_index), f.den.mirrored(x_index)};
}

Polynomial Algebra::conjugate(const Polynomial& f) const {
  for (auto constant = constants_.rbegin(); constant != constants_.rend(); ++constant) {
    if (!constant->square || f.degree(constant->index) < 1) continue;
    return f.coefficients(constant->index, 1).back() * 2 - f;
  }
  return 1;
}

Algebra Algebra::with_small_budget(double share) const {
  Algebra copy = *this;
  copy.bits_written_ = limits::expansion_bits * (1 - share);
  return copy;
}

bool Algebra::is_number(const Polynomial& f) const {
  for (int i = 0; i <= symbol_count_; ++i) {
    if (f.degree(i) > 0) return false;
  }
  return true;
}

// Whether f is not the zero polynomial, and yet no coefficient of it can be told from zero.
bool Algebra::may_be_zero(const Polynomial& f) const {
  if (is_canonical(f)) return false;
  return std::ranges::none_of(coefficients_of(f),
                              [&](const Polynomial& c) { return !is_number(c) || sign(c) != 0; });
}

// The value of each variable. Those of x and the symbols are short, so that powers are cheap.
std::vector<Ball> Algebra::test_point(slong precision) const {
  std::vector<Ball> variables(names_.size());
  for (int i = 0; i <= symbol_count_; ++i)
    variables[i] = Ball(Integer(47'119 + 1'046 * i), precision) << -16;
  for (const auto& [index, square, is_doubtful, function, argument] : constants_) {
    Ball& value = variables[index];
    if (function == Function::none) {
      value = square ? evaluate(*square, variables, precision).sqrt() : Ball::pi(precision);
      continue;
    }
    value =
        evaluate(argument.num, variables, precision) / evaluate(argument.den, variables, precision);
    if (function == Function::exponential) {
      arb_exp(value.get(), value.get(), precision);
    } else {
      arb_tan(value.get(), (value << -1).get(), precision);
    }
  }
  return variables;
}

Ball Algebra::at_test_point(const Fraction& f, slong precision) const {
  const std::vector<Ball> variables = test_point(precision);
  return evaluate(f.num, variables, precision) / evaluate(f.den, variables, precision);
}

Ball Algebra::enclose(const Fraction& number, slong precision) const {
  const std::vector<Ball> parts = enclose(std::vector{number.num, number.den}, precision);
  return parts[0] / parts[1];
}

std::vector<Ball> Algebra::enclose(std::span<const Polynomial> numbers, slong precision) const {
  flint::require_memory_for_products(static_cast<double>(numbers.size()),
                                     static_cast<double>(precision));
  const std::vector<Ball> variables =
      constants_.empty() ? std::vector<Ball>() : test_point(precision);
  std::vector<Ball> balls;
  balls.reserve(numbers.size());
  for (const Polynomial& number : numbers) balls.push_back(evaluate(number, variables, precision));
  return balls;
}

std::optional<int> Algebra::certain_sign(const Polynomial& number) const {
  if (number.is_constant()) return number.constant().sign();
  // A canonical number is not zero, so some precision shows its sign.
  double most = 4096 + limits::polynomial_bits / 16 / static_cast<double>(number.term_count());
  if (!is_canonical(number)) most = std::min(most, 4096 + 8 * static_cast<double>(height_));
  for (slong precision = 64; static_cast<double>(precision) <= most; precision *= 4) {
    if (const int found = enclose({&number, 1}, precision)[0].sign()) return found;
  }
  return std::nullopt;
}

}  // namespace landen::exact
