#include "exact/door/complex_integral.hpp"

#include "exact/integrals/decimal.hpp"

namespace landen::exact {
namespace {

// Each is "0" or "1eN".
const std::string& larger_error(const std::string& one, const std::string& other) {
  if (one == "0" || other == "0") return one == "0" ? other : one;
  return std::stol(one.substr(2)) < std::stol(other.substr(2)) ? other : one;
}

ComplexResult failure(const Outcome& part, const char* name) {
  return {part.status, "nan",
          "nan",       "inf",
          part.steps,  part.pole ? part.message : part.message + " (in the " + name + ")"};
}

}  // namespace

ComplexResult to_result(const Outcome& real, const Outcome& imag, long digits) {
  // A part that is proved to diverge settles it, even if the other is undecided.
  if (imag.status == Status::divergent && real.status != Status::divergent)
    return failure(imag, "imaginary part");
  if (real.status != Status::ok) return failure(real, "real part");
  if (imag.status != Status::ok) return failure(imag, "imaginary part");
  const Decimal parts[]{to_decimal(real.value, digits), to_decimal(imag.value, digits)};
  return {Status::ok,
          parts[0].value,
          parts[1].value,
          larger_error(parts[0].error, parts[1].error),
          std::max(real.steps, imag.steps),
          ""};
}

ComplexResult to_complex(Result result) {
  return {result.status, std::move(result.value),  "", std::move(result.error),
          result.steps,  std::move(result.message)};
}

ComplexResult integrate_complex(std::string_view expression, const Options& options) {
  return integrate_complex(bind_names(parse_expression(expression), options), options.digits,
                           options.progress);
}

ComplexResult principal_value(std::string_view expression, const Options& options) {
  return integrate_complex(bind_names(parse_expression(expression), options), options.digits,
                           options.progress, true);
}

ComplexResult integrate_complex(const Binding& binding, long digits, const Progress& progress,
                                bool principal_value) {
  const auto [real, imag] = certify(binding, goal_for_digits(digits, principal_value), progress);
  return imag ? to_result(real, *imag, digits) : to_complex(to_result(real, digits));
}

}  // namespace landen::exact
