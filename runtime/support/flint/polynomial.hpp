// Polynomials over the integers in numbered variables. FLINT's quotients, roots and factors are
// multiplied back, and one that is wrong throws std::logic_error.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "support/flint/integer.hpp"

namespace landen::flint {

struct Power;

/// Terms are in lexicographic order, with variable 0 the most significant. Operands must have
/// the same number of variables, except that a constant combines with anything.
class Polynomial {
 public:
  Polynomial() : Polynomial(ring(1)) {}
  Polynomial(int constant) : Polynomial(Integer(constant)) {}
  explicit Polynomial(const Integer& constant);
  Polynomial(const Polynomial& other);
  Polynomial(Polynomial&& other) noexcept;
  Polynomial& operator=(Polynomial other) noexcept;
  ~Polynomial();

  static Polynomial variable(int index, int variable_count);
  static Polynomial of(const IntegerPoly& f, int variable, int variable_count);

  int variable_count() const;
  slong term_count() const;
  Integer term_coefficient(slong term) const;
  /// One exponent for each variable.
  std::vector<ulong> term_exponents(slong term) const;
  Polynomial term(slong term) const;
  /// The gcd of the terms.
  Polynomial common_monomial() const;

  bool is_zero() const { return term_count() == 0; }
  bool is_constant() const;
  /// The value of a constant polynomial.
  Integer constant() const;
  /// -1 for the zero polynomial.
  slong degree(int variable) const;
  /// One for each variable.
  std::vector<slong> degrees() const;
  /// The length in bits of the largest coefficient.
  slong height() const;
  /// The coefficients of variable^top down to variable^0.
  std::vector<Polynomial> coefficients(int variable, slong top) const;
  bool is_univariate(int variable) const;
  /// For a polynomial in that variable alone.
  IntegerPoly univariate(int variable) const;

  /// The value modulo a prime, with one residue for each variable.
  ulong residue(std::span<const ulong> variables, ulong prime) const;

  /// For a polynomial in at most one variable. Nothing unless it is a square.
  std::optional<Polynomial> square_root() const;
  Polynomial pow(ulong exponent) const;
  Polynomial derivative(int variable) const;
  /// With the sign of one variable changed.
  Polynomial mirrored(int variable) const;
  /// The irreducible ones that are not constants, each once.
  std::vector<Polynomial> factors() const;
  /// The same with their exponents. Each is primitive, and begins with a positive term.
  std::vector<Power> factorisation() const;
  /// As "3*a^2 - b".
  std::string str(std::span<const std::string> names) const;

  Polynomial operator-() const { return Polynomial() - *this; }
  friend Polynomial operator+(const Polynomial& x, const Polynomial& y);
  friend Polynomial operator-(const Polynomial& x, const Polynomial& y);
  friend Polynomial operator*(const Polynomial& x, const Polynomial& y);
  friend bool operator==(const Polynomial& x, const Polynomial& y);
  /// Throws std::logic_error unless y divides x.
  friend Polynomial divide_exactly(const Polynomial& x, const Polynomial& y);
  /// For a non-zero y. Nothing unless it divides x.
  friend std::optional<Polynomial> quotient(const Polynomial& x, const Polynomial& y);
  friend Polynomial gcd(const Polynomial& x, const Polynomial& y);
  friend Polynomial resultant(const Polynomial& x, const Polynomial& y, int variable);

 private:
  using Ring = const fmpz_mpoly_ctx_struct*;

  explicit Polynomial(Ring ring);
  static Ring ring(int variable_count);
  template <class Function>
  static Polynomial combine(const Polynomial& x, const Polynomial& y, Function function);

  Ring ring_;
  fmpz_mpoly_struct value_;
};

struct Power {
  Polynomial base;
  slong exponent;
};

/// The polynomial with these coefficients, highest power first, at x.
Polynomial horner(std::span<const Polynomial> coefficients, const Polynomial& x);

/// f with `square` in the place of the square of one variable. product(g, h) multiplies.
template <class Product>
Polynomial with_square(const Polynomial& f, int variable, const Polynomial& square,
                       Product product) {
  // Horner's rule in the square, for the even powers and for the odd ones.
  Polynomial sums[2];
  slong power = f.degree(variable);
  for (const Polynomial& part : f.coefficients(variable, power)) {
    Polynomial& sum = sums[power-- % 2];
    sum = product(sum, square) + part;
  }
  return sums[0] + sums[1] * Polynomial::variable(variable, f.variable_count());
}

/// Divides n by all primes below the limit, and returns those as constants, with their exponents.
std::vector<Power> take_small_primes(Integer& n, ulong limit);

/// Whether polynomials with these residues as coefficients, highest power first, are coprime modulo
/// a prime. Neither may begin with zero.
bool are_coprime(std::vector<ulong> f, std::vector<ulong> g, ulong prime);

}  // namespace landen::flint
