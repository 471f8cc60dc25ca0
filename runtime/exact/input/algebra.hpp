// Exact rational functions of x, whose coefficients may hold symbols, pi and square roots.
//
// pi and each root is one more polynomial variable, and the square of a root is replaced at once.
// With pi and roots of primes that form is unique, so zero is recognised. With other roots it need
// not be, and `is_canonical` turns false.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "exact/input/expression.hpp"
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

/// Runs expressions. Every operation throws std::invalid_argument rather than pass a limit.
class Algebra {
 public:
  static constexpr int x_index = 0;

  /// `variable` names x. `symbols` are names that stay without a value.
  Algebra(const std::string& variable, const std::vector<std::string>& symbols);

  void define(const std::string& name, Fraction value) { values_[name] = std::move(value); }

  Fraction number(const std::string& decimal);
  Fraction name(const std::string& name) const;
  Fraction pi();
  static Fraction negate(const Fraction& f) { return {-f.num, f.den}; }
  Fraction root(const Fraction& f);
  Fraction add(const Fraction& f, const Fraction& g);
  Fraction multiply(const Fraction& f, const Fraction& g);
  Fraction divide(const Fraction& f, const Fraction& g);
  Fraction power(const Fraction& base, const Fraction& exponent);

  Polynomial x() const { return variable(x_index); }
  Polynomial product(const Polynomial& f, const Polynomial& g);
  Polynomial without_squared_roots(Polynomial f);
  /// f with the sign of its last root changed, which multiplies f to a polynomial without that
  /// root; or 1 if it has none.
  Polynomial conjugate(const Polynomial& f) const;
  /// A copy for work that may be given up, which soon throws.
  Algebra with_small_budget() const;

  /// Whether f holds neither x nor a symbol.
  bool is_number(const Polynomial& f) const;
  bool has_roots() const;
  bool is_canonical() const { return canonical_; }
  /// The bits in the longest number met so far.
  slong height() const { return height_; }

  /// Encloses polynomials that are numbers.
  std::vector<Ball> enclose(std::span<const Polynomial> numbers, slong precision) const;
  /// Of a number: 0 if it is zero or cannot be told from it.
  int sign(const Polynomial& number) const;
  std::string str(const Polynomial& f) const { return f.str(names_); }

 private:
  struct Constant {
    int index;
    std::optional<Polynomial> square;  // Nothing for pi.
  };

  Polynomial variable(int index) const { return Polynomial::variable(index, variable_count_); }
  Polynomial constant(const std::optional<Polynomial>& square);
  Polynomial root_of_integer(Integer square);
  Polynomial raise(const Polynomial& base, const Integer& exponent);
  Fraction lowest_terms(const Polynomial& num, const Polynomial& den);
  void charge(double degree, double terms, double height);

  int symbol_count_;
  int variable_count_;
  std::vector<std::string> names_;
  std::map<std::string, Fraction> values_;
  std::vector<Constant> constants_;
  bool canonical_ = true;
  slong height_ = 1;
  double bits_written_ = 0;
};

}  // namespace landen::exact
