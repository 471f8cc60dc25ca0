// The proofs are few and quick. A sign that they miss only leaves a condition that is not needed.
#include "exact/closed_forms/conditions.hpp"

#include <algorithm>

namespace landen::exact::closed {
namespace {

using Kind = Generator::Kind;

// For one sign: the most polynomials that are looked at, and the most terms in each.
constexpr int most_tries = 200;
constexpr slong most_terms = 24;

std::vector<Polynomial> negative_terms(const Polynomial& f) {
  std::vector<Polynomial> found;
  for (slong term = 0; term < f.term_count(); ++term) {
    if (f.term_coefficient(term).sign() < 0) found.push_back(-f.term(term));
  }
  return found;
}

}  // namespace

std::optional<bool> has_positive_root(const Polynomial& f, int index) {
  const slong degree = f.degree(index);
  if (!f.is_univariate(index) || degree * degree * (degree + f.height()) > 300'000) return {};
  const Polynomial v = Polynomial::variable(index, f.variable_count());
  const Polynomial simple = divide_exactly(f, gcd(f, v * f.derivative(index)));
  // The positive roots of f are the squares of the real roots of f(v²).
  const Polynomial even = horner(simple.coefficients(index, simple.degree(index)), v * v);
  return !even.is_constant() && fmpz_poly_num_real_roots(even.univariate(index).get()) > 0;
}

int Conditions::sign(const Polynomial& f) {
  tries_left_ = most_tries;
  return sign(f, Zero::excluded);
}

int Conditions::sign(const Polynomial& f, Zero zero) {
  const Polynomial plain = field_->reduced(f);
  if (has_positive_terms(plain) || has_positive_terms(-plain))
    return plain.term_coefficient(0).sign();
  if (plain.term_count() > 10 * most_terms) return sign_of_factor(plain);
  const Product product = field_->factors(plain);
  int result = product.coefficient.sign();
  for (const auto& [base, exponent] : product.powers) {
    if (exponent % 2 != 0) {
      result *= sign_of_factor(base);
    } else if (zero == Zero::excluded && !is_nonzero(base) && sign_of_factor(base) == 0) {
      return 0;
    }
  }
  return result;
}

int Conditions::sign_of_factor(const Polynomial& f) {
  if (f.degree(Field::x_index) > 0 || f.degree(Field::unit_index) > 0) return 0;
  if (field_->is_number(f)) {
    const auto symbols = std::ranges::count(field_->generators(), Kind::symbol, &Generator::kind);
    const std::vector<double> any(symbols, 1);
    return field_->evaluate(f, field_->values_at(any, 512 + 4 * f.height())).real().sign();
  }
  for (const int side : {1, -1}) {
    const Polynomial g = f * side;
    if (has_positive_terms(g) ||
        std::ranges::any_of(positives_, [&](const Polynomial& c) { return follows_from(g, c); }))
      return side;
  }
  return is_positive(f) ? 1 : is_positive(-f) ? -1 : 0;
}

bool Conditions::has_positive_terms(const Polynomial& f) const {
  for (slong term = 0; term < f.term_count(); ++term) {
    if (f.term_coefficient(term).sign() < 0) return false;
  }
  return !f.is_zero() && std::ranges::all_of(Field::generators_in(f), [&](int index) {
    return field_->generators()[index].is_positive();
  });
}

bool Conditions::is_nonzero(const Polynomial& f) const {
  return std::ranges::any_of(positives_,
                             [&](const Polynomial& c) { return quotient(c, f).has_value(); });
}

// Whether some multiple of the condition takes away all that is negative in f.
bool Conditions::follows_from(const Polynomial& f, const Polynomial& condition) {
  if (f == condition) return true;
  // A condition with a root must not vouch for the one that makes the root real.
  if (std::max(f.term_count(), condition.term_count()) > most_terms ||
      field_->last_root(condition) > field_->last_root(f))
    return false;
  for (const Polynomial& mine : negative_terms(f)) {
    for (const Polynomial& its : negative_terms(condition)) {
      if (has_positive_terms(mine + its) &&
          has_positive_terms(field_->product(f, its) - field_->product(condition, mine)))
        return true;
    }
  }
  return false;
}

bool Conditions::is_positive(const Polynomial& f) {
  if (--tries_left_ < 0 || f.term_count() > most_terms) return false;
  const std::vector<int> indices = Field::generators_in(f);
  const bool has_other = field_->generators()[indices.back()].kind != Kind::symbol;
  if (!has_other && f.term_coefficient(0).sign() > 0 && has_positive_root(f, indices[0]) == false)
    return true;
  return is_positive_in(f, indices.front()) ||
         (indices.size() > 1 && has_other && is_positive_in(f, indices.back()));
}

// By the signs of polynomials without that generator.
bool Conditions::is_positive_in(const Polynomial& f, int index) {
  Field& field = *field_;
  const Generator& generator = field.generators()[index];
  const auto holds = [&](const Polynomial& g) { return sign(g, Zero::excluded) > 0; };
  const auto holds_weakly = [&](const Polynomial& g) {
    return g.is_zero() || sign(g, Zero::allowed) > 0;
  };
  std::vector<Polynomial> c = f.coefficients(index, f.degree(index));
  if (generator.kind == Kind::exponential && c.size() <= most_terms) {
    // It, or else its reciprocal, is 1 + t for a positive t.
    const Fraction& exponent = generator.argument;
    const int side = sign(exponent.num, Zero::excluded) * sign(exponent.den, Zero::excluded);
    if (side < 0) std::ranges::reverse(c);
    if (side != 0) c = horner(c, field.generator(index) + 1).coefficients(index, f.degree(index));
  }
  if (generator.is_positive() && std::ranges::all_of(c, holds_weakly) &&
      std::ranges::any_of(c, holds))
    return true;
  if (c.size() == 3)
    return holds(c[0]) && holds(field.product(c[0], c[2]) * 4 - field.product(c[1], c[1]));
  if (c.size() != 2) return false;
  if (!generator.is_positive()) return holds(c[1] + c[0]) && holds(c[1] - c[0]);
  if (field.last_root(f) != index) return false;
  // Of u + vr, the part with the larger square decides.
  const int larger = sign(field.product(f, f.mirrored(index)), Zero::excluded);
  return larger != 0 && holds(c[larger > 0 ? 1 : 0]);
}

bool Conditions::require(const Fraction& f) {
  Product product = field_->factors(field_->reduced(f.num));
  product.multiply(field_->factors(field_->reduced(f.den)), 1);
  Polynomial open = product.coefficient.sign();
  for (const auto& [base, exponent] : product.powers) {
    if (exponent % 2 == 0) continue;
    tries_left_ = most_tries;
    const int known = sign_of_factor(base);
    open = field_->product(open, known != 0 ? known : base);
  }
  if (open.is_constant() && open != 1) return false;
  if (open != 1 && std::ranges::count(positives_, open) == 0) positives_.push_back(std::move(open));
  for (const auto& [base, exponent] : product.powers) {
    if (exponent % 2 == 0) require_nonzero(base);
  }
  return true;
}

void Conditions::require_nonzero(const Polynomial& f) {
  for (const auto& [base, exponent] : field_->factors(field_->reduced(f)).powers) {
    if (!is_nonzero(base) && sign(base) == 0) positives_.push_back(field_->product(base, base));
  }
}

bool Conditions::tidy() {
  for (std::vector<Polynomial> before; before != positives_;) {
    before = positives_;
    // Each goes to the back in its turn, so they keep their order.
    for (std::size_t i = 0; i < before.size(); ++i) {
      const Polynomial first = std::move(positives_.front());
      positives_.erase(positives_.begin());
      if (!require({first})) return false;
    }
  }
  return true;
}

}  // namespace landen::exact::closed
