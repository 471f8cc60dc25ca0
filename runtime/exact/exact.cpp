// The public functions of landen::exact.
#include <fmt/format.h>

#include <cmath>

#include "exact/norm.hpp"

namespace landen::exact {
namespace {

std::vector<Expression> exact_values(std::span<const double> values, const char* name) {
  std::vector<Expression> list;
  for (const double value : values) {
    if (!std::isfinite(value)) {
      throw std::invalid_argument(fmt::format("{}[{}] is not a finite number", name, list.size()));
    }
    list.push_back(parse_expression(flint::Rational::from_double(value).str()));
  }
  return list;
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

}  // namespace landen::exact
