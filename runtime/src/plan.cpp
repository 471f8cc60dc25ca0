#include "plan.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace landen::detail {
namespace {

bool is_zero(const Numbers& numbers, std::size_t row, int power = 0) {
  const std::size_t at = position(numbers, row, power);
  return numbers.value[at] == 0 && (numbers.radius == nullptr || numbers.radius[at] == 0);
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
          Form::range,
          2 * degrees.den,
          sign};
}

// The bilinear map from z to s adds a pole.
Plan plan_h2(Degrees degrees, bool discrete) {
  const int order = degrees.den + (discrete ? 1 : 0);
  if (order < 1 || degrees.num >= order) return {};
  return {.route = discrete ? Route::h2_discrete : Route::h2_continuous,
          .form = Form::even,
          .degree = 2 * order};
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

// A zero numerator is not looked for, as the first pass fails on it.
std::optional<Plan> common_plan(const Rows& rows, std::size_t first, std::size_t count) {
  const Numbers& den = rows.den;
  const bool whole_line = rows.quantity == Quantity::whole_line;
  const bool same_limits =
      rows.quantity == Quantity::between_limits && rows.from.stride == 0 && rows.to.stride == 0;
  if (!(whole_line || same_limits) || den.size < 3 || den.size % 2 == 0 ||
      rows.num.size > den.size - 2) {
    return std::nullopt;
  }
  for (const double* row = den.value + first * den.stride; count > 0; --count, row += den.stride) {
    if (row[0] == 0 || row[1] == 0) return std::nullopt;
  }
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
  if (!is_finite(rows.num, row) || !is_finite(rows.den, row) || degree_of(rows.den, row) < 0 ||
      std::isnan(value_at(rows.from, row)) || std::isnan(value_at(rows.to, row))) {
    return result_without_value(Status::invalid);
  }
  if (degree_of(rows.num, row) < 0 || has_equal_limits(rows, row))
    return Result{0, 0, 0, Status::ok};
  if (plan_row(rows, row).route != Route::none) return std::nullopt;
  const bool exact = rows.num.radius == nullptr && rows.den.radius == nullptr;
  return result_without_value(exact ? Status::divergent : Status::inaccurate);
}

}  // namespace landen::detail
