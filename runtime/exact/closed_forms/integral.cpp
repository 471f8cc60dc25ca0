#include "exact/closed_forms/integral.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "exact/closed_forms/notation.hpp"
#include "exact/closed_forms/residues.hpp"
#include "exact/closed_forms/simplify.hpp"
#include "exact/closed_forms/tables.hpp"

namespace landen::exact::closed {
namespace {

constexpr int x = Field::x_index;

[[noreturn]] void report_pole(const Polynomial& factor, Field& field) {
  throw Divergent{"the factor " + quoted(factor, field) + " has a root in the range"};
}

// Whether f is proved to have a root in [0, ∞): by its values at 0, 1 and ∞, or exactly.
bool vanishes_on_half_line(const Polynomial& f, Conditions& conditions) {
  const std::vector<Polynomial> c = coefficients_of(f);
  if (c.back().is_zero()) return true;
  if (const std::optional<bool> known = has_positive_root(f, x)) return *known;
  const int signs[]{conditions.sign(c.back()), conditions.sign(horner(c, 1)),
                    conditions.sign(c[0])};
  return std::ranges::min(signs) < 0 && std::ranges::max(signs) > 0;
}

bool vanishes_in(const Polynomial& f, Range range, Conditions& conditions) {
  return (range == Range::line && f.degree(x) % 2 != 0) ||
         (range != Range::negative && vanishes_on_half_line(f, conditions)) ||
         (range != Range::positive && vanishes_on_half_line(f.mirrored(x), conditions));
}

class HalfFinder {
 public:
  HalfFinder(const Polynomial& factor, Conditions& conditions)
      : factor_(factor), conditions_(conditions), field_(conditions.field()) {}

  // About the mean of its roots, each factor that has a short answer is even.
  Polynomial find() {
    const std::vector<Polynomial> c = coefficients_of(factor_);
    conditions_.require_nonzero(c[0]);
    const Fraction shift = field_.divide({c[1]}, {c[0] * static_cast<int>(factor_.degree(x))});
    const Polynomial centred =
        field_.substitute(factor_, field_.add({field_.x()}, Field::negate(shift))).num;
    std::optional<Polynomial> half;
    if (centred.mirrored(x) == centred) half = of_even(centred);
    if (!half) {
      refuse(fmt::format(
          "there is no closed form with the factor {} in the denominator; each must be a "
          "quadratic, an even quartic, or |H(iω)|² for a stable H that needs no new roots in its "
          "coefficients",
          quoted(factor_, field_)));
    }
    return field_.substitute(*half, field_.add({field_.x()}, shift)).num;
  }

 private:
  std::optional<Polynomial> of_even(const Polynomial& f) {
    const std::vector<Polynomial> c = coefficients_of(f);
    if (c.size() == 3) {
      const Fraction width = root(field_.divide({c[2]}, {c[0]}));
      return width.den * field_.x() - width.num * field_.unit();
    }
    const std::optional<Polynomial> q = split(f);
    if (c.size() == 5) {
      // Roots serve more values than stability does, unless they would have to hold a modulus.
      const auto has_known_signs = [&](const std::vector<Polynomial>& a) {
        return conditions_.sign(a[0]) != 0 && conditions_.sign(a[2]) != 0;
      };
      if (!q || has_known_signs(coefficients_of(*q))) return of_quartic(c[0], c[2], c[4]);
    }
    return q ? stable_one_of(*q) : std::nullopt;
  }

  // ax⁴ + bx² + c is |q(ix)|² for q = √a s² + √(b + 2√a√c) s + √c.
  Polynomial of_quartic(const Polynomial& a, const Polynomial& b, const Polynomial& c) {
    if (!conditions_.require({c, a})) report_pole(factor_, field_);
    const int sign = conditions_.sign(a);
    const Polynomial scale = sign != 0 ? sign : a;
    const Fraction first = root({field_.product(a, scale)});
    const Fraction last = root({field_.product(c, scale)});
    const Fraction middle = root(
        field_.add({field_.product(b, scale)}, field_.multiply(first, field_.add(last, last))));
    const Fraction powers[]{{field_.x() * field_.x()}, {field_.x()}, {1}};
    return on_imaginary_axis(field_.dot(std::vector{first, middle, last}, powers).num, field_);
  }

  Fraction root(const Fraction& square) {
    if (!conditions_.require(square)) report_pole(factor_, field_);
    return adjoin_root(square, conditions_);
  }

  // A q for which f is a multiple of q(s)q(-s) at s = ix.
  std::optional<Polynomial> split(const Polynomial& f) {
    for (const auto& [q, exponent] : field_.factors(on_imaginary_axis(f, field_)).powers) {
      if (2 * q.degree(x) == f.degree(x) && exponent == 1 && q.mirrored(x) != q) return q;
    }
    return std::nullopt;
  }

  // Of q(s) and q(-s), the one with the fewer conditions.
  std::optional<Polynomial> stable_one_of(const Polynomial& q) {
    std::optional<Polynomial> best;
    const Conditions before = conditions_;
    for (const Polynomial& candidate : {q, q.mirrored(x)}) {
      Conditions trial = before;
      if (!require_stable(candidate, Time::continuous, trial) || !trial.tidy()) continue;
      if (best && trial.all().size() >= conditions_.all().size()) continue;
      best = on_imaginary_axis(candidate, field_);
      conditions_ = trial;
    }
    // The integral may exist for an H that is not stable, too.
    if (conditions_.all() != before.all()) conditions_.mark_as_narrowed();
    return best;
  }

  const Polynomial& factor_;
  Conditions& conditions_;
  Field& field_;
};

}  // namespace

Fraction integral(const Fraction& f, Range range, Conditions& conditions) {
  Field& field = conditions.field();
  if (f.num.is_zero()) return f;
  if (f.num.degree(x) + 2 > f.den.degree(x)) {
    throw Divergent{fmt::format("the function falls too slowly, with the degree {} over {}",
                                f.num.degree(x), f.den.degree(x))};
  }
  require_order_within_limit(f.den.degree(x) / 2);
  std::vector<Power> factors = field.factors(f.den).powers;
  for (const auto& [factor, exponent] : factors) {
    if (factor.degree(x) == 0) conditions.require_nonzero(factor);
    if (factor.degree(x) > 0 && vanishes_in(factor, range, conditions)) report_pole(factor, field);
  }
  if (range != Range::line) {
    const Polynomial cross = field.reduced(field.product(f.num, f.den.mirrored(x)));
    if (cross.mirrored(x) != cross)
      refuse(
          "the function is not even, and so has a closed form only on the whole line, not from 0");
  }
  // Low degrees go first, since they can prove that the integral diverges. Roots are printed in
  // this order.
  std::erase_if(factors, [](const Power& factor) { return factor.base.degree(x) == 0; });
  std::ranges::stable_sort(factors, {}, [&](const Power& factor) {
    return std::pair(factor.base.degree(x), quoted(factor.base, field));
  });
  for (Power& factor : factors) factor.base = HalfFinder(factor.base, conditions).find();
  if (!conditions.tidy()) throw Divergent{"one factor or another has a root in the range"};

  const Fraction scale{field.adjoin(Generator::Kind::pi),
                       coefficients_of(f.den)[0] * (range == Range::line ? 1 : 2)};
  return field.multiply(integral_by_residues(f.num, factors, field),
                        field.lowest_terms(scale.num, scale.den));
}

}  // namespace landen::exact::closed
