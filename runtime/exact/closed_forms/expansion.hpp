// Runs expressions in the field. A root adds the condition that makes it real.
#pragma once

#include "exact/closed_forms/conditions.hpp"
#include "exact/formula/binding.hpp"

namespace landen::exact::closed {

class Expansion {
 public:
  /// The field has the binding's symbols. Computes the parameters.
  Expansion(const Binding& binding, Conditions& conditions);

  /// In lowest terms, over a real denominator.
  Fraction expand(const Expression& expression);

  Fraction number(const std::string& decimal) { return numbers_.number(decimal); }
  Fraction name(const std::string& name) const;
  Fraction pi() { return {field_.adjoin(Generator::Kind::pi)}; }
  Fraction imaginary_unit() const { return {field_.unit()}; }
  static Fraction negate(const Fraction& f) { return Field::negate(f); }
  static Fraction conjugate(const Fraction& f);
  Fraction real_part(const Fraction& f) { return divide(add(f, conjugate(f)), {2}); }
  Fraction imaginary_part(const Fraction& f) { return real_part(divide(f, imaginary_unit())); }
  Fraction squared_modulus(const Fraction& f);
  Fraction modulus(const Fraction& f);
  Fraction root(const Fraction& f);
  Fraction cosine(const Fraction& f) { return function(Generator::Kind::cosine, f); }
  Fraction sine(const Fraction& f) { return function(Generator::Kind::sine, f); }
  Fraction exponential(const Fraction& f) { return function(Generator::Kind::exponential, f); }
  Fraction add(const Fraction& f, const Fraction& g) { return field_.add(f, g); }
  Fraction multiply(const Fraction& f, const Fraction& g) { return field_.multiply(f, g); }
  Fraction divide(const Fraction& f, const Fraction& g);
  Fraction power(const Fraction& base, const Fraction& exponent);

 private:
  Fraction real_constant(const Fraction& f, std::string_view functions);
  std::optional<Fraction> at_usual_angle(Generator::Kind kind, const Fraction& angle);
  Fraction function(Generator::Kind kind, const Fraction& f);

  Conditions& conditions_;
  Field& field_;
  Algebra numbers_;
  std::map<std::string, Fraction> values_;
};

}  // namespace landen::exact::closed
