// A batch of problems as the caller laid it out, and the plan for one of its rows.
#pragma once

#include <cstddef>

#include <landen/detail/order_two.hpp>
#include <landen/landen.hpp>

namespace landen::detail {

/// `size` numbers for each row, highest power first. With `low` and `radius`, which come together,
/// the true number is within radius of value + low.
struct Numbers {
  const double* value = nullptr;
  int size = 0;
  std::size_t stride = 0;  ///< From one row to the next; 0 when all rows are the same.
  const double* low = nullptr;
  const double* radius = nullptr;
};

enum class Quantity { whole_line, between_limits, h2_continuous, h2_discrete };

struct Rows {
  Quantity quantity;
  Numbers num;
  Numbers den;
  Numbers from{};
  Numbers to{};
};

// Static, so that each instruction set has its own copy.
static inline bool has_radii(const Rows& rows) {
  return rows.num.radius != nullptr || rows.den.radius != nullptr || rows.from.radius != nullptr ||
         rows.to.radius != nullptr;
}

/// How a row's coefficients become the integrand that is iterated.
enum class Route : unsigned char {
  none,           ///< The row has an answer without any iteration.
  as_given,       ///< The whole line, or half of it for an even integrand.
  positive_axis,  ///< [0, ∞)
  half_line,
  segment,
  h2_continuous,
  h2_discrete,
};

/// Rows with the same plan run side by side.
struct Plan {
  Route route = Route::none;
  bool anchored_at_to = false;  ///< Which limit of a half-line is the finite one.
  bool leftwards = false;       ///< Whether a half-line runs to -∞.
  bool from_zero = false;       ///< Whether a segment starts at 0.
  Form form = Form::line;
  int degree = 0;    ///< Of the iterated integrand, or the order of a system.
  float factor = 1;  ///< ±1 or ±1/2.

  bool operator==(const Plan&) const = default;
};

static inline bool is_norm(const Plan& plan) { return plan.route >= Route::h2_continuous; }

}  // namespace landen::detail
