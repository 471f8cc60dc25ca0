#include "exact/closed_forms/expansion.hpp"

#include <fmt/format.h>

#include "exact/closed_forms/simplify.hpp"
#include "exact/text/characters.hpp"

namespace landen::exact::closed {
namespace {

using Kind = Generator::Kind;

bool holds(const Fraction& f, int index) {
  return f.num.degree(index) > 0 || f.den.degree(index) > 0;
}

}  // namespace

Expansion::Expansion(const Binding& binding, Conditions& conditions)
    : conditions_(conditions), field_(conditions.field()), numbers_(binding.variable, {}) {
  values_[binding.variable] = {field_.x()};
  for (int i = 0; i < std::ssize(field_.generators()); ++i) {
    const Generator& generator = field_.generators()[i];
    if (generator.kind == Kind::symbol) values_[generator.name] = {field_.generator(i)};
  }
  for (const Binding::Parameter& parameter : binding.parameters) {
    values_[parameter.name] =
        in_place("the parameter " + quote(parameter.name), [&] { return expand(parameter.value); });
  }
}

Fraction Expansion::expand(const Expression& expression) {
  const Fraction f = field_.over_real(expression.run(*this));
  // Reducing would hide how |H|² splits, so it is kept only if it lowers a degree.
  const Fraction plain = field_.lowest_terms(field_.reduced(f.num), field_.reduced(f.den));
  constexpr int x = Field::x_index;
  return plain.num.degree(x) < f.num.degree(x) || plain.den.degree(x) < f.den.degree(x)
             ? plain
             : field_.lowest_terms(f.num, f.den);
}

Fraction Expansion::name(const std::string& name) const {
  const auto found = values_.find(name);
  if (found == values_.end()) refuse(quote(name) + " has no value");
  return found->second;
}

Fraction Expansion::conjugate(const Fraction& f) {
  return {f.num.mirrored(Field::unit_index), f.den.mirrored(Field::unit_index)};
}

Fraction Expansion::squared_modulus(const Fraction& f) {
  const Fraction other = conjugate(f);
  return field_.lowest_terms(field_.product(f.num, other.num), field_.product(f.den, other.den));
}

Fraction Expansion::real_constant(const Fraction& f, std::string_view functions) {
  const Fraction plain = field_.over_real(f);
  if (holds(plain, Field::x_index) || holds(plain, Field::unit_index)) {
    refuse(fmt::format("a closed form takes {} only of what is real and free of {}", functions,
                       field_.generators()[Field::x_index].name));
  }
  return field_.lowest_terms(field_.reduced(plain.num), field_.reduced(plain.den));
}

Fraction Expansion::modulus(const Fraction& f) {
  if (holds(f, Field::x_index))
    refuse("abs, or |…|, is rational only to an even power, as in abs(f)^2");
  return root(squared_modulus(f));
}

Fraction Expansion::root(const Fraction& f) {
  Fraction square = real_constant(f, "sqrt");
  if (square.num.is_zero()) return square;
  if (!conditions_.require(square))
    refuse("sqrt of what is negative for positive symbols; if it is meant, write i*sqrt(…)");
  return adjoin_root(square, conditions_);
}

// At a multiple of π/4 or π/6, cos and sin are ±√n/2.
std::optional<Fraction> Expansion::at_usual_angle(Kind kind, const Fraction& angle) {
  if (kind == Kind::exponential || !field_.is_number(angle.num)) return std::nullopt;
  const std::optional<Rational> twelfths = as_number(divide(multiply(angle, {12}), pi()));
  if (!twelfths || twelfths->denominator() != 1) return std::nullopt;
  constexpr int squares[]{4, -1, 3, 2, 1, -1, 0};  // Of 2 cos, up to a right angle.
  const auto turned = static_cast<int>(
      fmpz_fdiv_ui((twelfths->numerator() - (kind == Kind::sine ? 6 : 0)).get(), 24));
  const int folded = std::min(turned, 24 - turned);
  const int square = squares[std::min(folded, 12 - folded)];
  if (square < 0) return std::nullopt;
  return divide(root({square}), {folded > 6 ? -2 : 2});
}

Fraction Expansion::function(Kind kind, const Fraction& f) {
  const Fraction argument = real_constant(f, "cos, sin, tan and exp");
  if (argument.num.is_zero()) return {kind == Kind::sine ? 0 : 1};
  if (const std::optional<Fraction> known = at_usual_angle(kind, argument)) return *known;
  conditions_.require_nonzero(argument.den);
  // An exponential that is a small power of a known one is written so, as exp(-2aT) often is.
  for (int i = 0; kind == Kind::exponential && i < std::ssize(field_.generators()); ++i) {
    if (field_.generators()[i].kind != kind) continue;
    const Fraction ratio = field_.divide(argument, field_.generators()[i].argument);
    const std::optional<Rational> times = as_number(ratio);
    if (times && times->denominator() == 1 && times->numerator().abs() <= 16)
      return power({field_.generator(i)}, ratio);
  }
  return {field_.adjoin(kind, argument)};
}

Fraction Expansion::divide(const Fraction& f, const Fraction& g) {
  if (field_.reduced(g.num).is_zero()) refuse("division by zero");
  return field_.divide(f, g);
}

Fraction Expansion::power(const Fraction& base, const Fraction& exponent) {
  const std::optional<Rational> number = as_number(field_.over_real(exponent));
  if (!number) refuse("an exponent must be a number; give it a value with --set");
  const Integer times = number->numerator();
  if (number->denominator() > 2)
    refuse(
        fmt::format("the exponent {} is neither an integer nor half of one", quote(number->str())));
  if (times.bits() > 30) refuse("the exponent is past the limit of 2^30");
  Fraction factor = number->denominator() == 2 ? root(base) : base;
  if (times.sign() < 0) factor = divide({1}, factor);
  const slong count = fmpz_get_si(times.abs().get());
  if (count > 2 && holds(factor, Field::x_index) && !holds(factor, Field::unit_index)) {
    field_.expect_factor(factor.num);
    field_.expect_factor(factor.den);
  }
  return {field_.power(factor.num, count), field_.power(factor.den, count)};
}

}  // namespace landen::exact::closed
