#include "exact/closed_forms/tables.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "exact/base/limits.hpp"

namespace landen::exact::closed {
namespace {

constexpr int x = Field::x_index;

/// Each row is one shorter than the one before, down to a constant. Empty if a pivot is zero.
using Table = std::vector<Row>;

// The formula grows about fourfold with each coefficient that is free.
void require_affordable(const Polynomial& q, Time time) {
  require_order_within_limit(q.degree(x));
  std::vector<Polynomial> different;
  for (const Polynomial& c : coefficients_of(q)) {
    if (!c.is_constant() && std::ranges::count(different, c) == 0) different.push_back(c);
  }
  const slong free = std::min(std::ssize(different), std::ssize(Field::generators_in(q)) - 1);
  const slong most =
      time == Time::discrete ? limits::free_discrete_coefficients : limits::free_coefficients;
  if (free <= most) return;
  refuse(fmt::format(
      "the denominator has {} free coefficients, past the limit of {} for a closed form; "
      "give some of the symbols values with --set",
      free, most));
}

void subtract(Fraction& from, const Fraction& f, const Fraction& g, Field& field) {
  from = field.add(from, Field::negate(field.multiply(f, g)));
}

// Routh's table as Sturm's chain of u and v, where q(ix) is u - iv times a power of i.
Table routh(const Polynomial& q, Field& field) {
  require_affordable(q, Time::continuous);
  const std::vector<Polynomial> parts =
      on_imaginary_axis(q, field).coefficients(Field::unit_index, 1);
  Table table{row_of(parts[1]), row_of(-parts[0])};
  if (table[1].size() + 1 != table[0].size()) return {};
  while (!table.back()[0].num.is_zero()) {
    const Row& divisor = table.back();
    if (divisor.size() == 1) return table;
    Row rest = table[table.size() - 2];
    for (const std::size_t k : {0, 1}) {
      const Fraction ratio = field.divide(rest[k], divisor[0]);
      for (std::size_t i = 1; i < divisor.size(); ++i)
        subtract(rest[k + i], ratio, divisor[i], field);
    }
    Row next;
    std::transform(rest.begin() + 2, rest.end(), std::back_inserter(next), Field::negate);
    table.push_back(std::move(next));
  }
  return {};
}

// Each step takes the last coefficient off, with a multiple of the reverse.
Table schur_cohn(const Polynomial& q, Field& field) {
  require_affordable(q, Time::discrete);
  Table table{row_of(q)};
  while (!table.back()[0].num.is_zero()) {
    const Row& row = table.back();
    if (row.size() == 1) return table;
    const Fraction reflection = field.divide(row.back(), row[0]);
    Row next(row.begin(), row.end() - 1);
    for (std::size_t i = 0; i < next.size(); ++i)
      subtract(next[i], reflection, row[next.size() - i], field);
    table.push_back(std::move(next));
  }
  return {};
}

// Σ weights[k] μₖ/μ₀. The row of degree k is orthogonal to 1, which gives μₖ from the moments
// before it; the first row gives all that follow.
Fraction weigh_moments(const Table& table, const Row& weights, Field& field) {
  if (table.empty()) throw Divergent{"there is a pole on or beyond the boundary of stability"};
  Row moments{{1}};
  for (std::size_t k = 1; k < weights.size(); ++k) {
    const Row& row = table[table.size() - 1 - std::min(k, table.size() - 1)];
    const Row latest(moments.rbegin(), moments.rbegin() + std::ssize(row) - 1);
    const Fraction sum = field.dot(std::span(row).subspan(1), latest);
    moments.push_back(Field::negate(field.divide(sum, row[0])));
  }
  return field.dot(weights, moments);
}

// μ₀ is π over the last two pivots.
Fraction mean_on_axis(std::span<const Polynomial> nums, const Polynomial& q, Field& field) {
  Polynomial gain;
  for (const Polynomial& num : nums) {
    const Polynomial response = on_imaginary_axis(num, field);
    gain = gain + field.product(response, response.mirrored(Field::unit_index));
  }
  Row weights = row_of(gain);
  std::ranges::reverse(weights);
  const Table table = routh(q, field);
  const Fraction sum = field.divide(weigh_moments(table, weights, field), {2});
  return field.divide(sum, field.multiply(table.back()[0], table[table.size() - 2][0]));
}

// μ₀ is 1 over the first pivot and the last.
Fraction mean_on_circle(std::span<const Polynomial> nums, const Polynomial& q, Field& field) {
  Row weights;
  for (const Polynomial& num : nums) {
    std::vector<Polynomial> taps = coefficients_of(num);
    std::ranges::reverse(taps);
    const slong middle = num.degree(x);
    const std::vector<Polynomial> lags =
        field.product(num, horner(taps, field.x())).coefficients(x, 2 * middle);
    weights.resize(std::max(weights.size(), taps.size()));
    for (slong k = 0; k <= middle; ++k)
      weights[k].num = weights[k].num + lags[middle + k] * (k == 0 ? 1 : 2);
  }
  // A delay leaves the gain as it is.
  const Polynomial delay = field.power(field.x(), q.common_monomial().degree(x));
  const Table table = schur_cohn(divide_exactly(q, delay), field);
  const Fraction sum = weigh_moments(table, weights, field);
  return field.divide(sum, field.multiply(table.back()[0], table[0][0]));
}

// Liénard and Chipart: every second coefficient and every second minor are enough.
bool require_hurwitz(const Polynomial& q, Conditions& conditions) {
  Field& field = conditions.field();
  const Row a = row_of(q);
  const std::size_t order = a.size() - 1;
  // All of them are necessary, and any may show that q is never stable.
  const auto enter = [&](const Fraction& f, bool is_needed) {
    return is_needed ? conditions.require(f) : !f.num.is_zero() && conditions.sign(f) >= 0;
  };
  for (std::size_t k = 1; k <= order; ++k) {
    if (!enter(field.divide(a[k], a[0]), (order - k) % 2 == 0)) return false;
  }
  // By Lipatov and Sokolov these are enough for stability, and they are much easier to meet.
  for (std::size_t k = 0; order > 4 && k + 3 <= order; ++k) {
    conditions.add_guide(field.product(a[k + 1].num, a[k + 2].num) -
                         field.product(a[k].num, a[k + 3].num) * 3);
  }
  const Table table = routh(q, field);
  Fraction minor{1};
  for (std::size_t k = 1; k + 1 < table.size(); ++k) {
    minor = field.multiply(minor, field.divide(table[k][0], a[0]));
    if (!enter(minor, (order - k) % 2 != 0)) return false;
  }
  return !table.empty();
}

bool require_schur(const Polynomial& q, Conditions& conditions) {
  Field& field = conditions.field();
  const Table table = schur_cohn(q, field);
  for (std::size_t k = 0; k + 1 < table.size(); ++k) {
    const auto [num, den] = field.divide(table[k].back(), table[k][0]);
    if (!num.is_zero() &&
        !(conditions.require({den - num, den}) && conditions.require({den + num, den})))
      return false;
  }
  return !table.empty();
}

}  // namespace

bool require_stable(const Polynomial& q, Time time, Conditions& conditions) {
  return time == Time::discrete ? require_schur(q, conditions) : require_hurwitz(q, conditions);
}

Polynomial on_imaginary_axis(const Polynomial& q, Field& field) {
  std::vector<Polynomial> turned = coefficients_of(q);
  Polynomial turn = 1;
  for (Polynomial& coefficient : turned) {
    coefficient = field.product(coefficient, turn);
    turn = field.product(turn, -field.unit());
  }
  return horner(turned, field.x());
}

Fraction squared_norm_by_table(std::span<const Polynomial> nums, const Polynomial& q, Time time,
                               Field& field) {
  return time == Time::discrete ? mean_on_circle(nums, q, field) : mean_on_axis(nums, q, field);
}

}  // namespace landen::exact::closed
