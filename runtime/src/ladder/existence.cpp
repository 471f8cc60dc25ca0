#include "ladder/existence.hpp"

#include <algorithm>
#include <cmath>

#include "ladder/moebius.hpp"
#include "ladder/plan.hpp"
#include "numbers/dyadic.hpp"

namespace landen::detail {
namespace {

// Lowest power first.
using Poly = std::pmr::vector<Dyadic>;

Poly zeros(std::size_t size) { return Poly(size, DyadicScope::current().memory()); }

bool out_of_time() { return DyadicScope::current().work > 5e8; }

void trim(Poly& f) {
  while (!f.empty() && f.back().sign() == 0) f.pop_back();
}

// Replaces f by |lead(g)|^(deg f - deg g + 1) f modulo g.
void pseudo_reduce(Poly& f, const Poly& g) {
  const Dyadic lead = abs(g.back());
  while (f.size() >= g.size() && !out_of_time()) {
    const Dyadic top = g.back().sign() > 0 ? f.back() : -f.back();
    f.pop_back();
    const std::size_t shift = f.size() + 1 - g.size();
    for (std::size_t i = 0; i < f.size(); ++i) {
      f[i] = i < shift ? f[i] * lead : f[i] * lead - top * g[i - shift];
    }
  }
  trim(f);
}

class SignChanges {
 public:
  void see(int sign) {
    count += sign * last_ < 0 ? 1 : 0;
    if (sign != 0) last_ = sign;
  }
  int count = 0;

 private:
  int last_ = 0;
};

int sign_at(const Poly& f, double x) {
  if (std::isinf(x)) return x < 0 && f.size() % 2 == 0 ? -f.back().sign() : f.back().sign();
  Dyadic value;
  for (std::size_t i = f.size(); i-- > 0;) value = value * x + f[i];
  return value.sign();
}

// Sturm's theorem between two limits. Dividing as for subresultants keeps the numbers short.
Existence has_no_root(Poly f, double from, double to) {
  if (sign_at(f, from) * sign_at(f, to) <= 0) return Existence::ruled_out;
  Poly g = zeros(f.size() - 1);
  for (std::size_t i = 1; i < f.size(); ++i) g[i - 1] = f[i] * static_cast<double>(i);

  SignChanges left;
  SignChanges right;
  const auto see = [&](const Poly& member) {
    left.see(sign_at(member, from));
    right.see(sign_at(member, to));
  };
  see(f);
  Dyadic last_lead = 1;
  Dyadic subresultant = 1;
  while (!g.empty()) {
    see(g);
    const std::size_t drop = f.size() - g.size();
    pseudo_reduce(f, g);
    if (out_of_time()) return Existence::undecided;
    Dyadic divisor = last_lead;
    for (std::size_t i = 0; i < drop; ++i) divisor = divisor * subresultant;
    for (Dyadic& coefficient : f) coefficient = -divide_exactly(coefficient, divisor);
    last_lead = abs(g.back());
    Dyadic power = last_lead;
    for (std::size_t i = 1; i < drop; ++i) power = divide_exactly(power * last_lead, subresultant);
    subresultant = power;
    f.swap(g);
  }
  return left.count == right.count ? Existence::exists : Existence::ruled_out;
}

// Routh's table without fractions, whose first column holds the Hurwitz determinants.
Existence is_stable(Poly f) {
  if (f.back().sign() < 0) {
    for (Dyadic& coefficient : f) coefficient = -coefficient;
  }
  if (std::ranges::any_of(f, [](const Dyadic& c) { return c.sign() <= 0; }))
    return Existence::ruled_out;
  const int degree = static_cast<int>(f.size()) - 1;
  for (int top = degree; top > 0; --top) {
    if (f[top - 1].sign() <= 0) return Existence::ruled_out;
    if (out_of_time()) return Existence::undecided;
    for (int power = top - 2; power >= 0; power -= 2) {
      f[power] = f[power] * f[top - 1] - (power > 0 ? f[top] * f[power - 1] : Dyadic());
      if (top + 1 < degree) f[power] = divide_exactly(f[power], f[top + 1]);
    }
  }
  return Existence::exists;
}

}  // namespace

Existence decide_existence(const Rows& rows, std::size_t row, const Plan& plan) {
  const int degree = degree_of(rows.den, row);
  DyadicScope scope;
  Poly f = zeros(degree + 1);
  for (int power = 0; power <= degree; ++power) f[power] = value_at(rows.den, row, power);
  if (plan.route == Route::as_given) return has_no_root(std::move(f), -HUGE_VAL, HUGE_VAL);
  if (!is_norm(plan))
    return has_no_root(std::move(f), value_at(rows.from, row), value_at(rows.to, row));
  if (plan.route == Route::h2_discrete) {
    Poly scratch = zeros(2 * f.size());
    substitute_moebius<Dyadic>(f.data(), degree, 1.0, 1.0, -1, scratch.data());  // z = (1+s)/(1-s)
  }
  return is_stable(std::move(f));
}

}  // namespace landen::detail
