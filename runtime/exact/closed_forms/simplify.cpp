#include "exact/closed_forms/simplify.hpp"

#include <algorithm>

namespace landen::exact::closed {
namespace {

using Kind = Generator::Kind;

// Of terms, in a product that is only tried.
constexpr slong most_pairs = 20'000;

slong length_of(const Product& product) {
  slong length = 0;
  for (const Power& power : product.powers) length += power.base.term_count() - 1;
  return length;
}

// Factoring comes before reducing, which would hide factors, and again after it.
void absorb(Product& product, const Polynomial& f, slong times, Field& field) {
  const Product factors = field.factors(f);
  product.multiply(Product{factors.coefficient}, times);
  for (const auto& [base, exponent] : factors.powers) {
    if (const Polynomial plain = field.reduced(base); plain != base) {
      absorb(product, plain, exponent * times, field);
    } else {
      product.multiply(base, exponent * times);
    }
  }
}

// f/g as a polynomial over an integer, if it is one by what the roots square to.
std::optional<Fraction> quotient_by_roots(const Polynomial& f, Polynomial g, Field& field) {
  Polynomial conjugates = 1;
  while (const std::optional<int> root = field.last_root(g)) {
    if (g.term_count() * std::max(g.term_count(), conjugates.term_count()) > most_pairs) return {};
    const Polynomial conjugate = g.mirrored(*root);
    conjugates = field.reduced(field.product(conjugates, conjugate));
    g = field.reduced(field.product(g, conjugate));
  }
  if (g.is_zero() || f.term_count() * conjugates.term_count() > 10 * most_pairs) return {};
  const Polynomial content(g.common_monomial().term_coefficient(0));
  const auto whole =
      quotient(field.reduced(field.product(f, conjugates)), divide_exactly(g, content));
  return whole ? std::optional(Fraction{*whole, content}) : std::nullopt;
}

// Takes one factor with a root out of another factor. Returns whether it found such a pair.
bool divide_once(Product& product, Field& field) {
  const std::vector<Power> powers = product.powers;
  for (const auto& [f, times] : powers) {
    std::vector<Power> divisors = powers;
    for (const int index : Field::generators_in(f)) divisors.push_back({field.generator(index), 0});
    for (const auto& [g, exponent] : divisors) {
      if (f == g || !field.last_root(g)) continue;
      const Generator* root = field.as_generator(g);
      // A number divides everything, so it is tried only for the sake of a shorter denominator.
      const bool is_tried = field.is_number(g) ? root == nullptr && times > 0 && exponent < 0
                            : root != nullptr  ? root->kind != Kind::sine
                                               : times * exponent < 0;
      const std::optional<Fraction> rest = is_tried ? quotient_by_roots(f, g, field) : std::nullopt;
      if (!rest || rest->num.term_count() > f.term_count()) continue;
      const slong count = field.is_number(g) ? std::min(times, -exponent) : times;
      product.multiply(f, -count);
      product.multiply(g, count);
      product.multiply(rest->den, -count);
      absorb(product, rest->num, count, field);
      return true;
    }
  }
  return false;
}

// Multiplies two factors out, if their roots then leave fewer terms than they have apart.
bool join_once(Product& product, Field& field) {
  const std::vector<Power> powers = product.powers;
  for (std::size_t i = 0; i < powers.size(); ++i) {
    const auto& [f, times] = powers[i];
    for (const auto& [g, exponent] : std::span(powers).first(i)) {
      if (times != exponent || f.term_count() == 1 || g.term_count() == 1 ||
          f.term_count() * g.term_count() > most_pairs || !field.last_root(f) ||
          field.last_root(f) != field.last_root(g))
        continue;
      const Polynomial both = field.reduced(field.product(f, g));
      if (both.term_count() >= f.term_count() + g.term_count()) continue;
      Product joined = product;
      joined.multiply(f, -times);
      joined.multiply(g, -times);
      absorb(joined, both, times, field);
      if (length_of(joined) >= length_of(product)) continue;
      product = std::move(joined);
      return true;
    }
  }
  return false;
}

// The root of an integer keeps the exponent 1 or -1, whichever leaves the smaller coefficient.
void fold_roots_of_integers(Product& product, const Field& field) {
  for (const auto& [base, exponent] : std::vector(product.powers)) {
    const Generator* root = field.as_generator(base);
    if (root == nullptr || root->kind != Kind::root || !root->square->is_constant()) continue;
    const auto trade = [&, &generator = base](slong squares) {
      product.multiply(generator, -2 * squares);
      product.multiply(*root->square, squares);
    };
    trade(exponent / 2);
    const slong left = exponent % 2;
    const Rational& c = product.coefficient;
    if (gcd(left > 0 ? c.denominator() : c.numerator(), root->square->constant()) != 1) trade(left);
  }
}

// Small primes, and what is left of the integer or its root.
std::vector<Power> prime_powers(Integer n) {
  constexpr ulong trial_limit = 10'000;
  std::vector<Power> powers = take_small_primes(n, trial_limit);
  const bool is_square = fmpz_is_square(n.get()) != 0;
  if (is_square) fmpz_sqrt(n.get(), n.get());
  if (n != 1) powers.push_back({Polynomial(n), is_square ? 2 : 1});
  return powers;
}

Fraction expanded(const Product& f, Field& field) {
  Fraction result = as_fraction(f.coefficient);
  for (const auto& [base, exponent] : f.powers) {
    Polynomial& side = exponent > 0 ? result.num : result.den;
    side = field.product(side, field.power(base, std::abs(exponent)));
  }
  return result;
}

// |f|, for a real f that is not zero where the conditions hold.
Fraction adjoin_modulus(const Fraction& f, Conditions& conditions) {
  Product square;
  square.multiply(simplified(f, conditions), 2);
  return expanded(square_root(square, conditions).outside, conditions.field());
}

}  // namespace

Product simplified(const Fraction& f, Conditions& conditions) {
  Field& field = conditions.field();
  if (field.reduced(f.num).is_zero()) return {0};
  Product product;
  absorb(product, f.num, 1, field);
  absorb(product, f.den, -1, field);
  while (divide_once(product, field)) continue;
  while (join_once(product, field)) continue;
  fold_roots_of_integers(product, field);

  const auto flip = [&](Power& power) {
    power.base = -power.base;
    product.multiply(-1, power.exponent);
  };
  Power* open = nullptr;
  for (Power& power : product.powers) {
    const int sign = conditions.sign(power.base);
    if (sign < 0) flip(power);
    if (sign == 0 && power.exponent % 2 != 0 && power.base.term_count() > 1) open = &power;
  }
  if (open != nullptr && product.coefficient.sign() < 0) flip(*open);
  return product;
}

Surd square_root(const Product& f, Conditions& conditions) {
  if (f.coefficient.sign() == 0) return {f};
  Surd root{{}, {f.coefficient.sign()}};
  const auto take = [&](const Polynomial& base, slong exponent) {
    const bool needs_modulus = exponent % 2 == 0 && exponent % 4 != 0 && conditions.sign(base) <= 0;
    const bool stays_inside = exponent % 2 != 0 && conditions.sign(base) <= 0;
    const slong half = stays_inside ? 0 : exponent / 2;
    root.outside.multiply(needs_modulus ? conditions.field().adjoin(Kind::modulus, {base}) : base,
                          half);
    root.inside.multiply(base, exponent - 2 * half);
  };
  for (const Power& prime : prime_powers(f.coefficient.numerator().abs()))
    take(prime.base, prime.exponent);
  for (const Power& prime : prime_powers(f.coefficient.denominator()))
    take(prime.base, -prime.exponent);
  for (const auto& [base, exponent] : f.powers) take(base, exponent);
  return root;
}

// Each positive factor gets a root of its own, so that equal roots are recognised.
Fraction adjoin_root(const Fraction& f, Conditions& conditions) {
  Field& field = conditions.field();
  auto [root, inside] = square_root(simplified(f, conditions), conditions);
  for (const Power& prime : prime_powers(inside.coefficient.numerator().abs()))
    root.multiply(field.adjoin(Kind::root, {prime.base}), 1);
  for (const Power& prime : prime_powers(inside.coefficient.denominator()))
    root.multiply(field.adjoin(Kind::root, {prime.base}), -1);
  Product open{inside.coefficient.sign()};
  for (const auto& [base, exponent] : inside.powers) {
    if (conditions.sign(base) > 0) {
      root.multiply(field.adjoin(Kind::root, {base}), exponent);
    } else {
      open.multiply(base, exponent);
    }
  }
  // Factors of unknown sign are positive only together. √(n/d) is √(nd)/|d|.
  if (const auto [num, den] = expanded(open, field); !open.powers.empty()) {
    root.multiply(field.adjoin(Kind::root, {field.reduced(field.product(num, den))}), 1);
    return field.divide(expanded(root, field), adjoin_modulus({den}, conditions));
  }
  return expanded(root, field);
}

}  // namespace landen::exact::closed
