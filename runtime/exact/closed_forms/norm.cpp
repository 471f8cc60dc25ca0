#include "exact/closed_forms/norm.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "exact/closed_forms/notation.hpp"
#include "exact/closed_forms/tables.hpp"

namespace landen::exact::closed {
namespace {

constexpr int x = Field::x_index;

// Functions that can share a table.
struct Group {
  Polynomial den;
  std::vector<Polynomial> nums{};
};

void require_proper(const Fraction& f, Time time) {
  const slong order = f.den.degree(x);
  if (f.num.degree(x) > order) {
    throw Divergent{fmt::format("the system is improper, with a numerator of degree {} over {}",
                                f.num.degree(x), order)};
  }
  if (f.num.degree(x) == order && time == Time::continuous)
    throw Divergent{
        "the system has direct feedthrough, so its gain does not fall at high frequency"};
}

// Factor by factor, since their conditions are much shorter than those of the product.
void require_stable_factors(const Polynomial& den, Time time, Conditions& conditions) {
  Field& field = conditions.field();
  for (const auto& [factor, exponent] : field.factors(den).powers) {
    if (factor.degree(x) == 0) {
      conditions.require_nonzero(factor);
    } else if (!require_stable(factor, time, conditions)) {
      throw Divergent{"the system is not stable, because of the factor " + quoted(factor, field)};
    }
  }
}

}  // namespace

Fraction squared_norm(std::span<const Fraction> functions, Time time, Conditions& conditions) {
  Field& field = conditions.field();
  std::vector<Group> groups;
  for (const Fraction& f : functions) {
    if (f.num.is_zero()) continue;
    require_proper(f, time);
    auto group = std::ranges::find(groups, f.den, &Group::den);
    if (group == groups.end()) group = groups.insert(group, {f.den});
    group->nums.push_back(f.num);
  }
  for (const Group& group : groups) require_stable_factors(group.den, time, conditions);
  if (!conditions.tidy())
    throw Divergent{
        "the system is not stable, since the conditions for that contradict each other"};
  Fraction sum{0};
  for (const Group& group : groups)
    sum = field.add(sum, squared_norm_by_table(group.nums, group.den, time, field));
  return sum;
}

}  // namespace landen::exact::closed
