// Exact rational functions of x, whose coefficients may hold symbols, pi, square roots, and cos,
// sin and exp of constants.
//
// pi and each root is one more polynomial variable, and the square of a root is replaced at once.
// A root that lies in the field of the earlier ones is written in them, so the form is unique and
// zero is recognised. Where that test is too much work the root is doubtful: a polynomial that
// holds it may be zero without looking so. A tangent of half an angle, from which its cos and sin
// follow, and an exponential are variables too, and always doubtful.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "exact/base/progress.hpp"
#include "exact/text/expression.hpp"
#include "support/flint/ball.hpp"
#include "support/flint/polynomial.hpp"

namespace landen::exact {

using flint::Ball;
using flint::Integer;
using flint::Polynomial;

struct Fraction {
  Polynomial num;
  Polynomial den = 1;
};

/// Nothing unless f is a rational number.
std::optional<flint::Rational> as_number(const Fraction& f);
inline Fraction as_fraction(const flint::Rational& value) {
  return {Polynomial(value.numerator()), Polynomial(value.denominator())};
}

/// Runs expressions. Every operation throws std::invalid_argument rather than pass a limit.
class Algebra {
 public:
  static constexpr int x_index = 0;

  /// `variable` names x. `symbols` are names that stay without a value.
  Algebra(const std::string& variable, const std::vector<std::string>& symbols,
          Progress progress = {});

  void define(const std::string& name, Fraction value) { values_[name] = std::move(value); }
  /// Makes it cheap to copy.
  void forget_names() { values_.clear(); }

  Fraction number(const std::string& decimal);
  Fraction name(const std::string& name) const;
  Fraction pi();
  static Fraction negate(const Fraction& f) { return {-f.num, f.den}; }
  Fraction root(const Fraction& f);
  Fraction cosine(const Fraction& f) { return phasor(f, "cos").cosine; }
  Fraction sine(const Fraction& f) { return phasor(f, "sin").sine; }
  Fraction exponential(const Fraction& f);
  Fraction add(const Fraction& f, const Fraction& g);
  Fraction multiply(const Fraction& f, const Fraction& g);
  Fraction divide(const Fraction& f, const Fraction& g);
  Fraction power(const Fraction& base, const Fraction& exponent);

  struct Phasor {
    Fraction cosine;
    Fraction sine;
  };
  /// Of a constant. Small multiples of one angle are written in one variable. Where a smaller angle
  /// has to be found for that, it serves from then on.
  Phasor phasor(const Fraction& angle, const std::string& function = "exp");

  Polynomial x() const { return variable(x_index); }
  /// f(-x).
  Fraction mirrored(const Fraction& f) const;
  Polynomial product(const Polynomial& f, const Polynomial& g);
  /// Of the two as polynomials, whatever the roots in them square to.
  Polynomial common_divisor(const Polynomial& f, const Polynomial& g) const;
  Polynomial without_squared_roots(Polynomial f);
  /// f with the sign of its last root changed, which multiplies f to a polynomial without that
  /// root; or 1 if it has none.
  Polynomial conjugate(const Polynomial& f) const;
  /// Without a root below, so that equal constants are spelled alike if no root is doubtful.
  Fraction with_rational_denominator(Fraction f);
  /// A copy for work that may be given up, which throws after this share of the limit on work.
  Algebra with_small_budget(double share) const;

  /// Whether f holds neither x nor a symbol.
  bool is_number(const Polynomial& f) const;
  bool is_constant(const Fraction& f) const { return is_number(f.num) && is_number(f.den); }
  bool has_roots() const;
  bool has_constants() const { return !constants_.empty(); }
  /// Whether no constant is doubtful.
  bool is_canonical() const;
  /// Whether f holds no doubtful constant. Then it is zero only if it is the zero polynomial.
  bool is_canonical(const Polynomial& f) const;
  /// For two polynomials in x without symbols. False if they share a factor, or if no proof that
  /// they do not was found, modulo a prime or in balls.
  bool are_surely_coprime(const Polynomial& f, const Polynomial& g) const;
  /// The bits in the longest number met so far.
  slong height() const { return height_; }

  /// Encloses polynomials that are numbers.
  std::vector<Ball> enclose(std::span<const Polynomial> numbers, slong precision) const;
  Ball enclose(const Fraction& number, slong precision) const;
  /// The value of any f where x and the symbols are fixed numbers that mean nothing.
  Ball at_test_point(const Fraction& f, slong precision) const;
  /// -1, 0 or 1; or nothing if the number cannot be told from zero within the limit on work.
  std::optional<int> certain_sign(const Polynomial& number) const;
  /// 0 if the number is zero or cannot be told from it.
  int sign(const Polynomial& number) const { return certain_sign(number).value_or(0); }
  int sign_of(const Fraction& number) const { return sign(number.num) * sign(number.den); }
  std::string str(const Polynomial& f) const { return f.str(names_); }

 private:
  /// The function of a constant that is neither pi nor a root.
  enum class Function { none, half_tangent, exponential };
  struct Constant {
    int index;
    std::optional<Polynomial> square{};  // Only for a root.
    bool is_doubtful = false;
    Function function = Function::none;
    Fraction argument{};
  };
  struct Multiple {
    Polynomial generator;
    long times;
  };
  using Roots = std::vector<const Constant*>;

  Polynomial variable(int index) const { return Polynomial::variable(index, variable_count_); }
  Polynomial adjoin(Constant constant, const std::string& name);
  Polynomial adjoin(const Polynomial& square, bool is_doubtful);
  Multiple as_multiple(Function function, Fraction argument);
  Fraction cosine_of_turn(const flint::Rational& half_turns);
  Phasor phasor_by_tangent(const Fraction& angle);
  Phasor rotated(const Phasor& f, const Phasor& g);
  bool are_coprime_in_balls(const Polynomial& f, const Polynomial& g) const;
  bool may_be_zero(const Polynomial& f) const;
  Fraction root_of_integer(Integer square);
  Fraction root_of_positive(const Polynomial& square);
  std::optional<Fraction> root_in_field(const Polynomial& square, Roots roots);
  std::optional<Fraction> root_as_product(const Polynomial& square, const Roots& roots);

  Polynomial raise(const Polynomial& base, const Integer& exponent);
  Fraction lowest_terms(const Polynomial& num, const Polynomial& den);
  void charge(double degree, double terms, double height);
  std::vector<Ball> test_point(slong precision) const;

  int symbol_count_;
  int variable_count_;
  std::vector<std::string> names_;
  std::map<std::string, Fraction> values_;
  std::vector<Constant> constants_;
  slong height_ = 1;
  double bits_written_ = 0;
  double bits_unreported_ = 0;
  Progress progress_;
};

/// Highest power of x first.
inline std::vector<Polynomial> coefficients_of(const Polynomial& f) {
  return f.coefficients(Algebra::x_index, f.degree(Algebra::x_index));
}

}  // namespace landen::exact
