#include "exact/closed_forms/notation.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "exact/closed_forms/spelling.hpp"
#include "exact/text/characters.hpp"

namespace landen::exact::closed {
namespace {

using Kind = Generator::Kind;

constexpr int first_symbol = 2;

Product product_of_term(const Polynomial& term, const Field& field) {
  Product product{Rational(term.term_coefficient(0), 1)};
  for (const int index : Field::generators_in(term))
    product.multiply(field.generator(index), term.degree(index));
  return product;
}

// Null unless f is one square root.
const Polynomial* square_of(const Polynomial& f, const Field& field) {
  const Generator* generator = field.as_generator(f);
  return generator != nullptr && generator->kind == Kind::root ? &*generator->square : nullptr;
}

// i and pi come first, then the symbols, the functions and the sums; x follows its coefficient.
std::pair<slong, int> rank(const Polynomial& base, const Field& field) {
  if (field.as_generator(base) == nullptr) return {1 + base.term_count(), 0};
  const int index = Field::generators_in(base)[0];
  const Kind kind = field.generators()[index].kind;
  return {kind == Kind::unit ? -2 : kind == Kind::pi ? -1 : kind == Kind::variable ? 1 : 0, index};
}

}  // namespace

Notation::Notation(Field& field, Syntax syntax) : field_(field), syntax_(syntax) {
  for (const Generator& generator : field.generators()) {
    if (generator.kind != Kind::symbol) continue;
    symbols_.push_back(syntax == Syntax::latex ? latex_name(generator.name) : generator.name);
  }
  if (syntax == Syntax::python) symbols_ = python_names(symbols_);
}

std::string Notation::bracketed(const std::string& text) const {
  const bool is_tall = syntax_ == Syntax::latex && text.find("\\frac") != std::string::npos;
  return is_tall ? "\\left(" + text + "\\right)" : "(" + text + ")";
}

std::string Notation::call(const char* function, const std::string& argument) const {
  if (syntax_ != Syntax::latex) return function + bracketed(argument);
  return function == std::string_view("sqrt")
             ? "\\sqrt{" + argument + "}"
             : fmt::format("\\{}{}", function, bracketed(argument));
}

std::string Notation::atom(const Polynomial& f) const {
  const Generator* generator = field_.as_generator(f);
  if (generator == nullptr) return f.is_constant() ? text(f) : bracketed(text(f));
  const Fraction& argument = generator->argument;
  switch (generator->kind) {
    case Kind::variable: return generator->name;
    case Kind::unit: return syntax_ == Syntax::python ? "1j" : "i";
    case Kind::symbol: return symbols_[Field::generators_in(f)[0] - first_symbol];
    case Kind::pi: return syntax_ == Syntax::latex ? "\\pi" : "pi";
    case Kind::root: return call("sqrt", text(argument.num));
    case Kind::modulus:
      return syntax_ == Syntax::plain    ? call("abs", text(argument.num))
             : syntax_ == Syntax::python ? call("sqrt", raised(argument.num, 2))
                                         : fmt::format("|{}|", text(argument.num));
    case Kind::exponential: return call("exp", text(argument));
    default: return call(generator->kind == Kind::cosine ? "cos" : "sin", text(argument));
  }
}

std::string Notation::raised(const Polynomial& base, const Rational& exponent) const {
  if (exponent == 1) return atom(base);
  if (const Generator* generator = field_.as_generator(base)) {
    if (generator->kind == Kind::root) return raised(*generator->square, exponent / 2);
    if (generator->kind == Kind::exponential)
      return call("exp", text(field_.multiply(generator->argument, as_fraction(exponent))));
  }
  if (syntax_ == Syntax::latex) return fmt::format("{}^{{{}}}", atom(base), exponent.str());
  return atom(base) + (syntax_ == Syntax::python ? "**" : "^") +
         (exponent.denominator() == 1 ? exponent.str() : bracketed(exponent.str()));
}

std::string Notation::joined(const Factors& factors) const {
  if (factors.empty()) return "1";
  std::string text = factors[0];
  for (const std::string& factor : std::span(factors).subspan(1)) {
    // Math mode drops a space, so digits would run together.
    text += syntax_ != Syntax::latex ? "*" : is_digit(factor[0]) ? " \\cdot " : " ";
    text += factor;
  }
  return text;
}

std::string Notation::quotient_of(const Factors& above, const Factors& below) const {
  if (below.empty()) return joined(above);
  if (syntax_ == Syntax::latex) {
    const bool ends_in_tall_root = !above.empty() && above.back().starts_with("\\sqrt{\\frac");
    if (ends_in_tall_root)
      return quotient_of({above.begin(), above.end() - 1}, below) + " " + above.back();
    return fmt::format("\\frac{{{}}}{{{}}}", joined(above), joined(below));
  }
  return joined(above) + "/" + (below.size() == 1 ? below[0] : bracketed(joined(below)));
}

// (1 - a)(1 + a) is shorter as 1 - a². A binomial is tried with all the factors that are like it,
// as those of 1 - a¹⁰ are, and then with each.
void Notation::join_binomials(std::vector<Power>& powers) const {
  constexpr slong most_terms = 200;
  const auto join = [&](const std::vector<Power>& group) {
    Polynomial all = 1;
    for (const Power& power : group) {
      if (std::max(all.term_count(), power.base.term_count()) > most_terms) return false;
      all = all * power.base;
    }
    if (all.term_count() != 2 || all.degree(Field::unit_index) > 0 || field_.last_root(all))
      return false;
    std::erase_if(powers, [&](const Power& p) {
      return std::ranges::count(group, p.base, &Power::base) > 0;
    });
    powers.push_back({std::move(all), group[0].exponent});
    join_binomials(powers);
    return true;
  };
  for (const Power& first : powers) {
    if (first.base.term_count() != 2) continue;
    std::vector<Power> like{first};
    std::ranges::copy_if(powers, std::back_inserter(like), [&](const Power& p) {
      return &p != &first && p.exponent == first.exponent && p.base.term_count() > 1 &&
             Field::generators_in(p.base) == Field::generators_in(first.base);
    });
    if (like.size() > 2 && join(like)) return;
    for (std::size_t i = 1; i < like.size(); ++i) {
      if (join({like[0], like[i]})) return;
    }
  }
}

// A fourth root takes in the other roots of its base, as in 2^(5/4) for √2·2^(3/4).
void Notation::gather_quarters(const Polynomial& root, Product& halves, Product& inside) const {
  const Polynomial* base = square_of(root, field_);
  const auto exponent_in = [](const Product& product, const Polynomial& f) {
    const auto found = std::ranges::find(product.powers, f, &Power::base);
    return found == product.powers.end() ? 0 : found->exponent;
  };
  if (base == nullptr || exponent_in(halves, root) % 2 == 0) return;
  for (Product* product : {&halves, &inside}) {
    slong exponent = exponent_in(*product, *base);
    if (base->is_constant()) {
      const auto holds = [&](const Integer& n) { return gcd(n, base->constant()) != 1 ? 1 : 0; };
      exponent =
          holds(product->coefficient.numerator()) - holds(product->coefficient.denominator());
    }
    product->multiply(*base, -exponent);
    halves.multiply(root, 2 * exponent);
  }
}

// Gives the powers with their exponents in halves. Those of ±1/2 go under one root.
std::vector<Power> Notation::take_roots_inside(const Product& outside, Product& inside) const {
  Product halves;
  for (const auto& [base, exponent] : outside.powers) {
    if (const Polynomial* square = square_of(base, field_)) {
      (square->is_constant() ? inside : halves).multiply(*square, exponent);
    } else {
      halves.multiply(base, 2 * exponent);
    }
  }
  for (const Power& power : std::vector(halves.powers)) gather_quarters(power.base, halves, inside);
  std::vector<Power> powers;
  for (auto [base, exponent] : halves.powers) {
    if (const auto same = std::ranges::find(inside.powers, base, &Power::base);
        same != inside.powers.end()) {
      exponent += same->exponent;
      inside.powers.erase(same);
    }
    if (std::abs(exponent) == 1 && square_of(base, field_) == nullptr) {
      inside.multiply(base, exponent);
    } else if (exponent != 0) {
      powers.push_back({std::move(base), exponent});
    }
  }
  join_binomials(powers);
  std::ranges::stable_sort(powers, {}, [&](const Power& p) {
    const bool is_short_sum = p.base.term_count() > 1 && p.base.term_count() <= 4;
    return std::pair(rank(p.base, field_), is_short_sum ? text(p.base) : "");
  });
  return powers;
}

std::string Notation::text(const Surd& f) const {
  Product inside = f.inside;
  const std::vector<Power> powers = take_roots_inside(f.outside, inside);
  const auto is_below = [](const Power& p) { return p.exponent < 0; };
  const auto is_sum = [](const Power& p) { return p.base.term_count() > 1; };
  const Rational& coefficient = f.outside.coefficient;
  Factors sides[2];
  if (coefficient.numerator().abs() != 1) sides[0].push_back(coefficient.numerator().abs().str());
  if (coefficient.denominator() != 1) sides[1].push_back(coefficient.denominator().str());
  const auto add = [&](bool sums) {
    for (const Power& power : powers) {
      if (is_sum(power) == sums)
        sides[is_below(power) ? 1 : 0].push_back(
            raised(power.base, Rational(std::abs(power.exponent), 2)));
    }
  };
  // The root of a number follows the number, and any other comes before the sums.
  if (!inside.powers.empty()) add(false);
  if (!inside.powers.empty() || inside.coefficient != 1) {
    const bool is_root_below =
        inside.coefficient.numerator() == 1 && std::ranges::all_of(inside.powers, is_below);
    Product square;
    square.multiply(inside, is_root_below ? -1 : 1);
    sides[is_root_below ? 1 : 0].push_back(call("sqrt", text(Surd{square})));
  }
  if (inside.powers.empty()) add(false);
  add(true);
  // A sum needs no brackets if it is all there is, or all on its side of LaTeX's bar.
  const bool may_be_bare = sides[1].empty() ? coefficient == 1 : syntax_ == Syntax::latex;
  for (const Power& power : powers) {
    Factors& side = sides[is_below(power) ? 1 : 0];
    if (may_be_bare && side.size() == 1 && is_sum(power) && std::abs(power.exponent) == 2)
      side[0] = text(power.base);
  }
  return fmt::format("{}{}", coefficient.sign() < 0 ? "-" : "", quotient_of(sides[0], sides[1]));
}

std::string Notation::text(const Fraction& f) const {
  Product product = field_.factors(f.num);
  product.multiply(field_.factors(f.den), -1);
  return text(Surd{product});
}

// A square is completed where that saves terms, as in (a + b)² + (c - d)².
std::vector<Surd> Notation::terms_of(const Polynomial& f) const {
  constexpr slong most_terms = 16;
  for (const int index :
       f.term_count() <= most_terms ? Field::generators_in(f) : std::vector<int>{}) {
    if (f.degree(index) != 2 || f.degree(Field::x_index) > 0) continue;
    const std::vector<Polynomial> c = f.coefficients(index, 2);
    if (c[0].term_count() != 1 || c[1].is_zero()) continue;
    const Polynomial slope = f.derivative(index);
    const Polynomial base = divide_exactly(slope, slope.common_monomial());
    const Polynomial first = base.coefficients(index, 1)[0];
    const std::optional<Polynomial> scale = quotient(c[0], first * first);
    if (!scale) continue;
    const Polynomial rest = f - *scale * base * base;
    if (rest.term_count() + base.term_count() >= f.term_count()) continue;
    std::vector<Surd> terms{{product_of_term(*scale, field_)}};
    terms[0].outside.multiply(base * base.term_coefficient(0).sign(), 2);
    std::ranges::move(terms_of(rest), std::back_inserter(terms));
    return terms;
  }
  std::vector<Surd> terms;
  for (slong term = 0; term < f.term_count(); ++term)
    terms.push_back({product_of_term(f.term(term), field_)});
  return terms;
}

std::string Notation::text(const Polynomial& f) const {
  std::vector<Surd> terms = terms_of(f);
  // 1 - a, and not -a + 1.
  const auto is_positive = [](const Surd& term) { return term.outside.coefficient.sign() > 0; };
  if (!terms.empty() && !is_positive(terms[0]) && f.degree(Field::x_index) == 0)
    std::stable_partition(terms.begin(), terms.end(), is_positive);
  // Python's compiler recurses once for each term of a sum, so long ones are grouped.
  const std::size_t group = syntax_ == Syntax::python ? 500 : terms.size();
  std::vector<std::string> groups;
  for (std::size_t i = 0; i < terms.size(); ++i) {
    const std::string term = text(terms[i]);
    if (i % group == 0) {
      groups.push_back(term);
    } else {
      groups.back() += term.starts_with('-') ? " - " + term.substr(1) : " + " + term;
    }
  }
  return groups.empty()       ? "0"
         : groups.size() == 1 ? groups[0]
                              : fmt::format("({})", fmt::join(groups, ") + ("));
}

std::string quoted(const Polynomial& f, Field& field) {
  return quote(Notation(field, Syntax::plain).text(f));
}

}  // namespace landen::exact::closed
