// The public functions of landen::exact.
#include <fmt/format.h>

#include <cmath>

#include "exact/door/certify.hpp"
#include "exact/norms/norm.hpp"

namespace landen::exact {
namespace {

std::vector<Expression> exact_values(std::span<const double> values, std::string_view name) {
  std::vector<Expression> list;
  for (const double value : values) {
    if (!std::isfinite(value)) {
      throw std::invalid_argument(fmt::format("{}[{}] is not a finite number", name, list.size()));
    }
    list.push_back(exact_number(value));
  }
  return list;
}

Grid exact_grid(const Matrix& matrix, const char* name) {
  Grid grid;
  for (const std::vector<double>& row : matrix) {
    std::vector<Expression> entries = exact_values(row, fmt::format("{}[{}]", name, grid.rows));
    in_place(name, [&] { grid.append(std::move(entries)); });
  }
  return grid;
}

}  // namespace

Result integrate(std::string_view expression, const Options& options) {
  return integrate(parse_expression(expression), options);
}

Result integrate(Coefficients num, Coefficients den, const Options& options) {
  return integrate(ratio_of(exact_values(num, "num"), exact_values(den, "den")), options);
}

Result h2_norm(std::string_view expression, Time time, const Options& options) {
  return h2_norm(parse_expression(expression), time, options).norm;
}

Result h2_norm_in_band(std::string_view expression, const Band& band, Time time,
                       const Options& options) {
  return h2_norm(parse_expression(expression), time, options, band).norm;
}

Result h2_norm_of_state_space(const StateSpace& system, const Band& band, const Options& options) {
  NormResult result = h2_norm(Realization{exact_grid(system.a, "A"), exact_grid(system.b, "B"),
                                          exact_grid(system.c, "C"), exact_grid(system.d, "D")},
                              system.time, options, band);
  if (result.norm.status == Status::ok) result.norm.message = result.note;
  return result.norm;
}

Result h2_norm_of_sections(const Matrix& sections, const Band& band, const Options& options) {
  return h2_norm(ratio_of_sections(exact_grid(sections, "sections")), Time::discrete, options, band)
      .norm;
}

Result h2_norm_of_taps(Coefficients num, Coefficients den, const Band& band,
                       const Options& options) {
  return h2_norm(ratio_of_taps(exact_values(num, "num"), exact_values(den, "den")), Time::discrete,
                 options, band)
      .norm;
}

}  // namespace landen::exact
