#include "exact/door/results.hpp"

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

Result to_result(const Outcome& outcome, long digits) {
  Decimal decimal =
      outcome.value.is_finite() ? to_decimal(outcome.value, digits) : Decimal{"nan", "inf"};
  return {outcome.status, std::move(decimal.value), std::move(decimal.error), outcome.steps,
          outcome.message};
}

ComplexResult to_result(const Parts& parts, long digits) {
  const Outcome& real = parts.real;
  if (!parts.imag) return to_complex(to_result(real, digits));
  const Outcome& imag = *parts.imag;
  // A part that is proved to diverge settles it, even if the other is undecided.
  if (imag.status == Status::divergent && real.status != Status::divergent)
    return failure(imag, "imaginary part");
  if (real.status != Status::ok) return failure(real, "real part");
  if (imag.status != Status::ok) return failure(imag, "imaginary part");
  const Decimal decimals[]{to_decimal(real.value, digits), to_decimal(imag.value, digits)};
  return {Status::ok,
          decimals[0].value,
          decimals[1].value,
          larger_error(decimals[0].error, decimals[1].error),
          std::max(real.steps, imag.steps),
          ""};
}

ComplexResult to_complex(Result result) {
  return {result.status, std::move(result.value),  "", std::move(result.error),
          result.steps,  std::move(result.message)};
}

}  // namespace landen::exact
