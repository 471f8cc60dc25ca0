// Fractions of polynomials in x, the symbols, and what is adjoined to them: i, pi, square roots,
// and cos, sin and exp.
//
// Arithmetic replaces i² alone, and treats every other generator as free. So factors are unique,
// and no denominator is ever multiplied by a conjugate that could vanish. What holds for free
// generators holds for their values.
#pragma once

#include "exact/algebra/algebra.hpp"
#include "support/flint/complex.hpp"

namespace landen::exact::closed {

using flint::Complex;
using flint::Power;
using flint::Rational;

/// A rational number times powers of different polynomials.
struct Product {
  Rational coefficient = 1;
  std::vector<Power> powers{};

  /// A constant goes into the coefficient.
  void multiply(const Polynomial& base, slong exponent);
  void multiply(const Product& other, slong exponent);
};

struct Generator {
  /// Those before `cosine` are real and positive, but for the first two.
  enum class Kind { variable, unit, symbol, pi, root, modulus, exponential, cosine, sine };

  Kind kind;
  std::string name{};
  Fraction argument{};
  std::optional<Polynomial> square{};  ///< In earlier generators.

  bool is_positive() const { return Kind::symbol <= kind && kind < Kind::cosine; }
};

/// Every operation throws std::invalid_argument rather than pass a limit.
class Field {
 public:
  using Kind = Generator::Kind;
  static constexpr int x_index = Algebra::x_index;
  static constexpr int unit_index = 1;

  Field(const std::string& variable, const std::vector<std::string>& symbols, Progress progress);

  const std::vector<Generator>& generators() const { return generators_; }
  Polynomial generator(int index) const { return Polynomial::variable(index, variable_count_); }
  Polynomial x() const { return generator(x_index); }
  Polynomial unit() const { return generator(unit_index); }
  /// The same generator again, if it is known.
  Polynomial adjoin(Kind kind, const Fraction& argument = {});
  /// The indices of those that f holds, in order.
  static std::vector<int> generators_in(const Polynomial& f);
  /// Nothing unless f is one generator.
  const Generator* as_generator(const Polynomial& f) const;
  /// The index of the last generator in f whose square is known.
  std::optional<int> last_root(const Polynomial& f) const;
  /// Whether f depends on neither x nor a symbol.
  bool is_number(const Polynomial& f) const;

  Polynomial product(const Polynomial& f, const Polynomial& g);
  Polynomial power(const Polynomial& base, slong exponent);
  Fraction lowest_terms(const Polynomial& num, const Polynomial& den);
  /// The same, over a denominator without i.
  Fraction over_real(const Fraction& f);
  static Fraction negate(const Fraction& f) { return {-f.num, f.den}; }
  Fraction add(const Fraction& f, const Fraction& g);
  Fraction multiply(const Fraction& f, const Fraction& g);
  Fraction divide(const Fraction& f, const Fraction& g);
  /// The sum of products, over the length of the first.
  Fraction dot(std::span<const Fraction> f, std::span<const Fraction> g);
  /// f with `value` in the place of x.
  Fraction substitute(const Polynomial& f, const Fraction& value);

  /// With every known square replaced.
  Polynomial reduced(Polynomial f);
  /// Tells `factors` to try those of f first, since a high power is slow to factor.
  void expect_factor(const Polynomial& f);
  /// Irreducible, unless f is too large to be factored quickly.
  Product factors(const Polynomial& f);

  /// The value of each generator, where the symbols have these.
  std::vector<Complex> values_at(std::span<const double> symbols, slong precision);
  Complex evaluate(const Polynomial& f, std::span<const Complex> values);
  Complex evaluate(const Product& f, std::span<const Complex> values);

  /// Counts work, in estimated nanoseconds, before it is done.
  void charge(double work);

 private:
  int variable_count_;
  std::vector<Generator> generators_;
  std::vector<Polynomial> expected_;
  Progress progress_;
  double work_ = 0;
  double work_reported_ = 0;
};

/// Coefficients, highest power of x first.
using Row = std::vector<Fraction>;
Row row_of(const Polynomial& f);

/// Throws std::invalid_argument unless a system, or half a denominator, may have that degree.
void require_order_within_limit(slong order);

/// Thrown when there is no value, whatever the symbols are.
struct Divergent {
  std::string reason;
};

}  // namespace landen::exact::closed
