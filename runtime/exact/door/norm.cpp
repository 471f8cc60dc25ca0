#include "exact/door/norm.hpp"

#include "exact/door/results.hpp"
#include "exact/integrals/decimal.hpp"
#include "exact/norms/norm.hpp"

namespace landen::exact {

NormResult h2_norm(const System& system, const Binding& binding, Time time, long digits,
                   const Progress& progress) {
  auto [outcome, note] =
      squared_norm(system, make_problem(binding, progress), time, digits, progress);
  Result squared = to_result(outcome, digits);
  if (outcome.status == Status::ok) {
    arb_sqrtpos(outcome.value.get(), outcome.value.get(), bits_for_digits(digits) + 32);
    outcome.message = std::move(note);
  }
  return {to_result(outcome, digits), std::move(squared)};
}

}  // namespace landen::exact
