// Formulas as text, written as a person would.
#pragma once

#include "exact/closed_forms/simplify.hpp"

namespace landen::exact::closed {

/// Landen's own reader takes the plain one.
enum class Syntax { plain, python, latex };

class Notation {
 public:
  Notation(Field& field, Syntax syntax);

  /// The symbols, as they are spelled here.
  const std::vector<std::string>& symbols() const { return symbols_; }
  std::string text(const Surd& f) const;
  std::string text(const Polynomial& f) const;

 private:
  /// What stands above a bar or below it.
  using Factors = std::vector<std::string>;

  std::string text(const Fraction& f) const;
  std::string atom(const Polynomial& f) const;
  std::string call(const char* function, const std::string& argument) const;
  std::string raised(const Polynomial& base, const Rational& exponent) const;
  std::string bracketed(const std::string& text) const;
  std::string joined(const Factors& factors) const;
  std::string quotient_of(const Factors& above, const Factors& below) const;
  std::vector<Surd> terms_of(const Polynomial& f) const;
  void gather_quarters(const Polynomial& root, Product& halves, Product& inside) const;
  std::vector<Power> take_roots_inside(const Product& outside, Product& inside) const;
  void join_binomials(std::vector<Power>& powers) const;

  Field& field_;
  Syntax syntax_;
  std::vector<std::string> symbols_;
};

/// For a message.
std::string quoted(const Polynomial& f, Field& field);

}  // namespace landen::exact::closed
