// The derivatives that the error bound computes, handed to the caller.
#include <algorithm>
#include <cmath>
#include <vector>

#include "arguments.hpp"
#include "dispatch.hpp"
#include "ladder.hpp"
#include "moebius.hpp"
#include "plan.hpp"

namespace landen {
namespace detail {
namespace {

// Lowest power first.
using Poly = std::vector<Wide>;

// The derivatives by the iterated integrand's coefficients, or nothing. They are as accurate as the
// value would be in their precision, so double serves only where its value is good.
std::vector<WideParts> sweep_back(const Rows& rows, const Plan& plan, const Options& options) {
  std::vector<WideParts> gradient(Shape{plan.form, plan.degree}.size());
  const std::size_t row = 0;
  Result result{};
  Trouble trouble{};
  Task task{&rows,    plan,           &row, 1,       std::clamp(options.rel_tol, 1e-13, 1e-10),
            0,        nullptr,        true, nullptr, &result,
            &trouble, gradient.data()};
  const Engine& engine = choose_engine(options.instruction_set, true);
  if (engine.has_kernels(plan.degree)) {
    run_pass(engine.in_double.full, task);
    if (result.status == Status::ok) return gradient;
  }
  run_pass(wide_pass(), task);
  if (!std::isfinite(result.error)) gradient.clear();
  return gradient;
}

// The polynomial in s whose squared modulus is integrated; linear in f.
Poly in_s(Poly f, bool discrete, bool is_denominator) {
  if (!discrete) return f;
  const int degree = static_cast<int>(f.size()) - 1;
  Poly scratch(2 * f.size());
  substitute_bilinear(f.data(), degree, scratch.data());
  if (is_denominator) {
    f.emplace_back(0.0);
    multiply_by_one_plus_s(f.data(), degree + 1);
  }
  return f;
}

// The chain rule from the coefficients of |f(iω)|² in ω² back to those of f as given.
Poly through_squared_modulus(const Poly& d_square, const Numbers& given, bool discrete,
                             bool is_denominator) {
  Poly f(d_square.size() - (discrete && is_denominator ? 1 : 0));
  for (std::size_t power = 0; power < f.size(); ++power)
    f[power] = value_at(given, 0, static_cast<int>(power));
  const Poly g = in_s(f, discrete, is_denominator);
  Poly d_g(g.size(), 0.0);
  for (std::size_t i = 0; i < g.size(); ++i) {
    for (std::size_t j = i % 2; j < g.size(); j += 2) {
      const std::size_t k = (i + j) / 2;
      d_g[i] = d_g[i] + d_square[k] * g[j] * ((k + i) % 2 == 0 ? 2.0 : -2.0);
    }
  }
  if (!discrete) return d_g;
  Poly d_f(f.size(), 0.0);
  for (std::size_t power = 0; power < f.size(); ++power) {
    Poly unit(f.size(), 0.0);
    unit[power] = 1.0;
    const Poly column = in_s(unit, discrete, is_denominator);
    for (std::size_t i = 0; i < g.size(); ++i) d_f[power] = d_f[power] + column[i] * d_g[i];
  }
  return d_f;
}

Result solve_with_gradient(const Rows& rows, std::span<double> d_num, std::span<double> d_den,
                           const Options& options) {
  if (std::ssize(d_num) != rows.num.size || std::ssize(d_den) != rows.den.size) {
    throw std::invalid_argument("landen: d_num and d_den must have the sizes of num and den");
  }
  Result result{};
  solve(rows, options, {&result, 1});
  std::ranges::fill(d_num, std::nan(""));
  std::ranges::fill(d_den, std::nan(""));
  const Plan plan = plan_row(rows, 0, true);
  const bool is_norm = rows.quantity != Quantity::whole_line;
  if (!std::isfinite(result.error) || plan.route == Route::none || plan.degree > largest_degree ||
      (is_norm && result.value == 0)) {  // A norm has a corner at zero.
    return result;
  }
  const std::vector<WideParts> gradient = sweep_back(rows, plan, options);
  if (gradient.empty()) return result;

  const auto split = gradient.rbegin() + Shape{plan.form, plan.degree}.num_size();
  const auto deliver = [&](Poly derivative, const Numbers& given, std::span<double> out) {
    Wide factor = 1.0;
    if (is_norm) {
      derivative = through_squared_modulus(derivative, given, plan.route == Route::h2_discrete,
                                           &given == &rows.den);
      factor = Wide(0.5) / result.value;
    }
    for (std::size_t power = 0; power < std::min(derivative.size(), out.size()); ++power) {
      out[out.size() - 1 - power] = (derivative[power] * factor).to_double();
    }
  };
  deliver(Poly(gradient.rbegin(), split), rows.num, d_num);
  deliver(Poly(split, gradient.rend()), rows.den, d_den);
  return result;
}

}  // namespace
}  // namespace detail

Result integrate_gradient(Coefficients num, Coefficients den, std::span<double> d_num,
                          std::span<double> d_den, const Options& options) {
  return detail::solve_with_gradient(
      {detail::Quantity::whole_line, detail::one_row(num), detail::one_row(den)}, d_num, d_den,
      options);
}

Result h2_norm_gradient(Coefficients num, Coefficients den, std::span<double> d_num,
                        std::span<double> d_den, Time time, const Options& options) {
  return detail::solve_with_gradient(
      {detail::norm_in(time), detail::one_row(num), detail::one_row(den)}, d_num, d_den, options);
}

}  // namespace landen
