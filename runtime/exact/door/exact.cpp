// The public functions of landen::exact.
#include <fmt/format.h>

#include <cmath>

#include "exact/door/certify.hpp"
#include "exact/door/norm.hpp"

namespace landen::exact {
namespace {

std::vector<Expression> exact_values(std::span<const double> values, std::string_view name) {
  std::vector<Expression> list;
  for (const double value : values) {
    if (!std::isfinite(value)) {
      refuse(fmt::format("{}[{}] is not a finite number", name, list.size()));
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

Parts integral_of(const Binding& binding, const Options& options, bool principal_value = false) {
  return certify(binding, goal_for_digits(options.digits, principal_value), options.progress);
}

Binding bind(const Expression& function, const Options& options) {
  Question question{.parameters = options.parameters, .variable = options.variable};
  question.set_range_unless_line(options.from, options.to);
  return bind_names(function, question);
}

Result real_integral_of(const Expression& function, const Options& options) {
  const Binding binding = bind(function, options);
  const auto [real, imag] = integral_of(binding, options);
  if (imag && !(binding.function.has_waves() && imag->value.is_zero()))
    refuse("the function is complex; call integrate_complex");
  return to_result(real, options.digits);
}

Result norm_of(const System& system, Time time, const Band& band, const Options& options) {
  const Question question{{}, options.parameters, options.variable, band.from, band.to, time};
  return h2_norm(system, bind_names(names_in(system), question), time, options.digits,
                 options.progress)
      .norm;
}

}  // namespace

Result integrate(std::string_view expression, const Options& options) {
  return real_integral_of(parse_expression(expression), options);
}

Result integrate(Coefficients num, Coefficients den, const Options& options) {
  return real_integral_of(ratio_of(exact_values(num, "num"), exact_values(den, "den")), options);
}

ComplexResult integrate_complex(std::string_view expression, const Options& options) {
  return to_result(integral_of(bind(parse_expression(expression), options), options),
                   options.digits);
}

ComplexResult principal_value(std::string_view expression, const Options& options) {
  return to_result(integral_of(bind(parse_expression(expression), options), options, true),
                   options.digits);
}

Result h2_norm(std::string_view expression, Time time, const Options& options) {
  return h2_norm_in_band(expression, {}, time, options);
}

Result h2_norm_in_band(std::string_view expression, const Band& band, Time time,
                       const Options& options) {
  return norm_of(parse_expression(expression), time, band, options);
}

Result h2_norm_of_state_space(const StateSpace& system, const Band& band, const Options& options) {
  return norm_of(Realization{exact_grid(system.a, "A"), exact_grid(system.b, "B"),
                             exact_grid(system.c, "C"), exact_grid(system.d, "D")},
                 system.time, band, options);
}

Result h2_norm_of_sections(const Matrix& sections, const Band& band, const Options& options) {
  return norm_of(ratio_of_sections(exact_grid(sections, "sections")), Time::discrete, band,
                 options);
}

Result h2_norm_of_taps(Coefficients num, Coefficients den, const Band& band,
                       const Options& options) {
  return norm_of(ratio_of_taps(exact_values(num, "num"), exact_values(den, "den")), Time::discrete,
                 band, options);
}

}  // namespace landen::exact
