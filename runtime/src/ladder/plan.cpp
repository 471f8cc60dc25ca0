#include "ladder/plan.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <limits>
#include <utility>

namespace landen::detail {
namespace {

bool is_zero(const Numbers& numbers, std::size_t row, int power = 0) {
  const std::size_t at = position(numbers, row, power);
  return numbers.value[at] == 0 &&
         (numbers.radius == nullptr || (numbers.radius[at] == 0 && numbers.low[at] == 0));
}

bool is_even(const Numbers& numbers, std::size_t row) {
  for (int power = 1; power < numbers.size; power += 2) {
    if (!is_zero(numbers, row, power)) return false;
  }
  return true;
}

bool is_finite(const Numbers& numbers, std::size_t row) {
  const double* first = numbers.value + row * numbers.stride;
  return std::all_of(first, first + numbers.size, [](double x) { return std::isfinite(x); });
}

// Two limits that are rounded alike may still differ.
bool has_equal_limits(const Rows& rows, std::size_t row) {
  const auto is_exact = [row](const Numbers& limit) {
    const std::size_t at = position(limit, row, 0);
    return limit.radius == nullptr || (limit.radius[at] == 0 && limit.low[at] == 0);
  };
  return rows.quantity == Quantity::between_limits && is_exact(rows.from) && is_exact(rows.to) &&
         value_at(rows.from, row) == value_at(rows.to, row);
}

struct Degrees {
  int num;
  int den;
};

// Over an even denominator the odd part of the numerator integrates to zero, so it is dropped.
Plan plan_whole_line(const Rows& rows, std::size_t row, Degrees degrees, bool for_gradient) {
  if (degrees.den < 2 || degrees.den % 2 != 0 || degrees.num > degrees.den - 2) return {};
  const bool even = !for_gradient && is_even(rows.den, row) && is_finite(rows.num, row);
  return {.route = Route::as_given, .form = even ? Form::even : Form::line, .degree = degrees.den};
}

Plan plan_between_limits(const Rows& rows, std::size_t row, Degrees degrees) {
  const double from = value_at(rows.from, row);
  const double to = value_at(rows.to, row);
  if (std::isnan(from) || std::isnan(to) || has_equal_limits(rows, row)) return {};
  if (std::isfinite(from) && std::isfinite(to)) {
    return {.route = Route::segment,
            .from_zero = is_zero(rows.from, row),
            .form = Form::range,
            .degree = 2 * std::max(degrees.den, degrees.num + 2)};
  }
  if (degrees.num > degrees.den - 2) return {};
  const float sign = from < to ? 1.0F : -1.0F;
  const bool anchored_at_to = std::isinf(from);
  const bool from_zero = is_zero(anchored_at_to ? rows.to : rows.from, row);
  const bool whole = std::isinf(from) && std::isinf(to);
  if (whole || (from_zero && is_even(rows.den, row) && is_even(rows.num, row))) {
    Plan plan = plan_whole_line(rows, row, degrees, false);
    plan.factor = whole ? sign : sign / 2;
    return plan;
  }
  const bool leftwards = (anchored_at_to ? from : to) < 0;
  return {from_zero && !leftwards ? Route::positive_axis : Route::half_line,
          anchored_at_to,
          leftwards,
          false,
          Form::range,
          2 * degrees.den,
          sign};
}

Plan plan_h2(Degrees degrees, bool discrete) {
  if (degrees.num > (discrete ? degrees.den : degrees.den - 1)) return {};
  return {.route = discrete ? Route::h2_discrete : Route::h2_continuous, .degree = degrees.den};
}

// Twice as quick as a comparison of doubles, which has to look for NaN apart. It is 0 or 1.
unsigned is_nonzero(double x) { return std::bit_cast<std::uint64_t>(x) << 1 != 0 ? 1 : 0; }

// Whether test(coefficients) holds for each of the rows. It has no early exit, and so no branch.
template <class Test>
bool holds_for_all(const Numbers& numbers, std::size_t first, std::size_t count, Test test) {
  unsigned all = 1;
#pragma GCC unroll 4
  for (const double* row = numbers.value + first * numbers.stride; count > 0;
       --count, row += numbers.stride) {
    all &= static_cast<unsigned>(test(row));
  }
  return all != 0;
}

std::optional<Plan> common_norm_plan(const Rows& rows, std::size_t first, std::size_t count) {
  const bool discrete = rows.quantity == Quantity::h2_discrete;
  const int order = rows.den.size - 1;
  const int surplus = rows.num.size - (discrete ? order + 1 : order);
  if (order < 1 || surplus > 1 || (surplus == 1 && rows.num.radius != nullptr)) return std::nullopt;
  const auto leads = [](const double* a) { return is_nonzero(a[0]); };
  const auto leads_alone = [&,
                            b = rows.num.value + first * rows.num.stride](const double* a) mutable {
    return leads(a) & ~is_nonzero(*std::exchange(b, b + rows.num.stride));
  };
  if (!(surplus == 1 ? holds_for_all(rows.den, first, count, leads_alone)
                     : holds_for_all(rows.den, first, count, leads))) {
    return std::nullopt;
  }
  return plan_h2({0, order}, discrete);
}

// On the whole line, for rows without radii.
bool are_all_even(const Rows& rows, std::size_t first, std::size_t count) {
  const auto has_no_odd_term = [size = rows.den.size](const double* a) {
    double odd = 0;
    for (int i = 1; i < size; i += 2) odd += std::abs(a[i]);
    return (a[0] != 0) & (odd == 0);
  };
  // The odd part of the numerator is dropped unread, so a NaN there has to be found here.
  const auto has_finite_odd_terms = [size = rows.num.size](const double* b) {
    double odd = 0;
    for (int i = size % 2; i < size; i += 2) odd += b[i] * 0;
    return odd == 0;
  };
  return holds_for_all(rows.den, first, count, has_no_odd_term) &&
         holds_for_all(rows.num, first, count, has_finite_odd_terms);
}

// Of a row that is invalid or zero.
std::optional<Result> trivial_result(const Rows& rows, std::size_t row) {
  if (!is_finite(rows.num, row) || !is_finite(rows.den, row) || degree_of(rows.den, row) < 0 ||
      std::isnan(value_at(rows.from, row)) || std::isnan(value_at(rows.to, row))) {
    return result_without_value(Status::invalid);
  }
  if (degree_of(rows.num, row) < 0 || has_equal_limits(rows, row))
    return Result{0, 0, 0, Status::ok};
  return std::nullopt;
}

}  // namespace

int degree_of(const Numbers& numbers, std::size_t row) {
  int degree = numbers.size - 1;
  while (degree >= 0 && is_zero(numbers, row, degree)) --degree;
  return degree;
}

Plan plan_row(const Rows& rows, std::size_t row, bool for_gradient) {
  const Degrees degrees{degree_of(rows.num, row), degree_of(rows.den, row)};
  if (degrees.den < 0 || (degrees.num < 0 && !for_gradient)) return {};
  switch (rows.quantity) {
    case Quantity::whole_line: return plan_whole_line(rows, row, degrees, for_gradient);
    case Quantity::between_limits: return plan_between_limits(rows, row, degrees);
    default: return plan_h2(degrees, rows.quantity == Quantity::h2_discrete);
  }
}

// A zero numerator is not looked for, as a pass gives it the same result.
std::optional<Plan> common_plan(const Rows& rows, std::size_t first, std::size_t count) {
  if (rows.quantity >= Quantity::h2_continuous) return common_norm_plan(rows, first, count);
  const Numbers& den = rows.den;
  const bool whole_line = rows.quantity == Quantity::whole_line;
  const bool same_limits =
      rows.quantity == Quantity::between_limits && rows.from.stride == 0 && rows.to.stride == 0;
  if (!(whole_line || same_limits) || den.size < 3 || den.size % 2 == 0 ||
      rows.num.size > den.size - 2) {
    return std::nullopt;
  }
  if (whole_line && den.radius == nullptr && den.value[first * den.stride + 1] == 0) {
    if (!are_all_even(rows, first, count)) return std::nullopt;
    return Plan{.route = Route::as_given, .form = Form::even, .degree = den.size - 1};
  }
  // Evenness makes no difference between two finite limits.
  const bool may_be_even = !whole_line && std::isfinite(rows.from.value[0] - rows.to.value[0]);
  const auto is_usual = [=](const double* a) {
    return is_nonzero(a[0]) & (unsigned{may_be_even} | is_nonzero(a[1]));
  };
  if (!holds_for_all(den, first, count, is_usual)) return std::nullopt;
  if (whole_line) return Plan{.route = Route::as_given, .degree = den.size - 1};
  const Plan plan = plan_between_limits(rows, first, {0, den.size - 1});
  return plan.route == Route::none ? std::nullopt : std::optional(plan);
}

[[gnu::flatten]] void plan_rows(const Rows& rows, std::size_t first, std::size_t count,
                                Plan* plans) {
  const Rows local = rows;  // Unlike `rows`, the stores to `plans` cannot alias this.
  for (std::size_t i = 0; i < count; ++i) plans[i] = plan_row(local, first + i);
}

Result result_without_value(Status status) {
  return {std::numeric_limits<double>::quiet_NaN(), std::numeric_limits<double>::infinity(), 0,
          status};
}

std::optional<Result> immediate_result(const Rows& rows, std::size_t row) {
  if (plan_row(rows, row).route != Route::none) return trivial_result(rows, row);
  return result_without_integral(rows, row);
}

Result result_without_integral(const Rows& rows, std::size_t row) {
  if (const std::optional<Result> result = trivial_result(rows, row)) return *result;
  // Numbers with radii come from a formula, whose zeros and poles may cancel exactly.
  return result_without_value(has_radii(rows) ? Status::inaccurate : Status::divergent);
}

bool may_need_wide_exponents(const Rows& rows, std::size_t row, const Plan& plan, bool has_bound) {
  const auto span = [row](const Numbers& numbers) {
    int largest = 0;
    for (int power = 0; power < numbers.size; ++power) {
      const double value = value_at(numbers, row, power);
      if (value != 0 && std::isfinite(value))
        largest = std::max(largest, std::abs(std::ilogb(value)));
    }
    return largest;
  };
  // Below these, neither the exponents of doubles nor the reach of the AGM can have been the
  // trouble. A pass that gave a bound has at least not overflowed, as binomials of a high degree
  // make it do.
  const int limits = std::max(span(rows.from), span(rows.to));
  const int bits = span(rows.num) + span(rows.den) + plan.degree * limits / 2;
  return has_bound ? bits > 150 : bits + plan.degree / 2 > 100;
}

}  // namespace landen::detail
