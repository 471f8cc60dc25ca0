#include "exact/door/certified_row.hpp"

#include <fmt/format.h>

#include <cmath>
#include <limits>

#include "exact/door/certify.hpp"
#include "exact/door/formula.hpp"
#include "exact/door/norm.hpp"
#include "exact/text/characters.hpp"
#include "tolerance.hpp"

namespace landen::exact {
namespace {

using Kind = Operation::Kind;

// Carries what `poll` threw past the handlers for a row's own faults.
struct Interruption {
  std::exception_ptr cause;
};

struct Cell {
  Cell(const Values& values, std::size_t row) {
    const std::ptrdiff_t at = static_cast<std::ptrdiff_t>(row) * values.stride;
    if (values.doubles != nullptr) number = values.doubles[at];
    if (values.decimals != nullptr) text = values.decimals[at];
  }

  int infinity() const { return std::isinf(number) ? (number > 0 ? 1 : -1) : infinity_sign(text); }

  Expression exact() const {
    if (infinity() != 0) refuse("only a limit can be infinite");
    Expression value = text.empty() ? exact_number(number) : parse_expression(text);
    if (!value.names().empty()) refuse(quote(text) + " is not a number");
    value.source.clear();
    return value;
  }

  double number = 0;
  std::string_view text;
};

Binding bind_row(const BoundFormula& formula, std::span<const Column> columns, std::size_t row) {
  Binding binding = formula.binding;
  std::vector<Binding::Parameter> values;
  for (const std::size_t column : binding.columns) {
    const Cell real(columns[column].real, row);
    const Cell imag(columns[column].imag, row);

    if (real.infinity() != 0 && imag.number == 0 && imag.text.empty() &&
        !std::ranges::binary_search(formula.operands, column)) {
      for (const int side : {0, 1}) {
        const std::optional<BoundFormula::BareLimit>& limit = formula.bare_limits[side];
        if (limit && limit->column == column)
          (side == 0 ? binding.from : binding.to) = {limit->sign * real.infinity()};
      }
      continue;
    }
    const std::string& name = formula.column_names[column];
    values.push_back({name, in_place(name, [&] { return real.exact(); })});
    if (!columns[column].is_complex(row)) continue;
    binding.is_complex = true;
    std::vector<Operation>& program = values.back().value.program;
    std::ranges::move(in_place(name, [&] { return imag.exact(); }).program,
                      std::back_inserter(program));
    program.insert(program.end(), {{Kind::imaginary_unit}, {Kind::multiply}, {Kind::add}});
  }
  binding.parameters.insert(binding.parameters.begin(), values.begin(), values.end());
  return binding;
}

ComplexResult integral_of(const BoundFormula& formula, const Binding& binding,
                          const Options& options, double abs_tol) {
  Goal goal = goal_for_digits(options.digits, formula.principal_value);
  ComplexResult result = to_result(certify(binding, goal, options.progress), options.digits);
  if (result.status != Status::inaccurate || abs_tol == 0) return result;
  // A value that cancels too deeply for any digit may still be within the absolute tolerance. Its
  // error as a decimal is a power of ten, and at most 40 times the radius.
  mag_set_d_lower(goal.absolute.get(), abs_tol / 64);
  return to_result(certify(binding, goal, options.progress), options.digits);
}

ComplexResult compute(const BoundFormula& formula, const Binding& binding, const Options& options,
                      double abs_tol) {
  if (!formula.norm) return integral_of(formula, binding, options, abs_tol);
  const auto norm_of = [&](const System& system, const Binding& names) {
    return to_complex(h2_norm(system, names, *formula.norm, options.digits, options.progress).norm);
  };
  if (formula.terms.each.empty()) return norm_of(binding.function, binding);
  Binding names = binding;
  names.function = exact_number(0);
  return norm_of(Entries{formula.terms.each}, names);
}

Ball to_ball(const std::string& decimal) {
  constexpr slong precision = 128;
  Ball ball = Ball::zero(precision);
  if (!decimal.empty()) arb_set_str(ball.get(), decimal.c_str(), precision);
  return ball;
}

// How many more digits would bring the error within the tolerance.
long missing_digits(const ComplexResult& result, const Target& target) {
  // Digits that are certain meet a relative tolerance by their number.
  if (target.abs_tol == 0 || target.rel_tol > 0 || result.error == "0") return 0;
  Ball excess = to_ball(result.error);
  arb_log_base_ui(excess.get(), excess.get(), 10, 64);
  constexpr double rounding = 1e-9;  // Far above that of the two logarithms.
  const double digits = excess.to_double() - std::log10(target.abs_tol) + rounding;
  return digits > 0 ? std::lround(std::ceil(digits)) : 0;
}

ComplexResult reach(const BoundFormula& formula, const Binding& binding, const Target& target,
                    Options options) {
  // The error is up to ten units in the last digit. A second try is enough unless it is a zero's.
  for (int tries = 0;; ++tries) {
    ComplexResult result = compute(formula, binding, options, target.abs_tol);
    const long missing = result.status == Status::ok ? missing_digits(result, target) : 0;
    if (missing == 0) return result;
    if (tries == 2) {
      result.status = Status::inaccurate;
      result.message = "the value could not be brought within the absolute tolerance";
      return result;
    }
    options.digits += missing + 1;
  }
}

ComplexResult failure(Status status, std::string_view reason) {
  return {status, "nan", "", "inf", 0, std::string(reason.substr(0, reason.find('\n')))};
}

}  // namespace

ComplexResult certify_row(const BoundFormula& formula, std::span<const Column> columns,
                          std::size_t row, const Target& target,
                          const std::function<void()>& poll) {
  Options options{.digits = target.digits};
  // An error of ten units in the last of n digits is at most 10^(2 - n) of the value.
  if (target.rel_tol > 0 && target.rel_tol < 1)
    options.digits =
        std::max(target.digits, 2 + std::lround(std::ceil(-std::log10(target.rel_tol))));
  if (poll) {
    options.progress = [&](std::string_view) {
      try {
        poll();
      } catch (...) {
        throw Interruption{std::current_exception()};
      }
    };
  }
  try {
    return reach(formula, bind_row(formula, columns, row), target, std::move(options));
  } catch (const Interruption& interruption) {
    std::rethrow_exception(interruption.cause);
  } catch (const std::invalid_argument& error) {
    return failure(Status::invalid, error.what());
  } catch (const std::bad_alloc&) {
    return failure(Status::inaccurate, "there is not enough memory for this row");
  } catch (const std::exception& error) {
    return failure(Status::inaccurate, fmt::format("a fault in Landen: {}", error.what()));
  }
}

Answer to_answer(const ComplexResult& result, const landen::Options& tolerance) {
  constexpr double infinity = std::numeric_limits<double>::infinity();
  constexpr double nan = std::numeric_limits<double>::quiet_NaN();
  if (result.value == "nan") return {nan, nan, infinity, result.status};
  Answer answer{0, 0, 0, result.status};
  for (const auto& [text, part] :
       {std::pair(&result.value, &answer.value), {&result.imag, &answer.imag}}) {
    const Ball exact = to_ball(*text);
    *part = arf_get_d(arb_midref(exact.get()), ARF_RND_NEAR);
    Ball distance = exact;
    arb_set_d(distance.get(), *part);
    distance = (distance - exact).abs() + to_ball(result.error);
    flint::Float bound;
    arb_get_ubound_arf(bound.get(), distance.get(), 53);
    // Below the normal numbers, FLINT's conversion may round the wrong way.
    const double error = distance.is_zero() ? 0
                         : distance.is_finite()
                             ? std::nextafter(arf_get_d(bound.get(), ARF_RND_UP), infinity)
                             : infinity;
    answer.error = std::max(answer.error, error);
  }
  const bool is_zero = result.value == "0" && (result.imag.empty() || result.imag == "0");
  const double allowed = detail::allowed_error(tolerance, std::hypot(answer.value, answer.imag));
  if (!is_zero && !(answer.error <= allowed && answer.error < infinity))
    answer.status = Status::inaccurate;
  return answer;
}

}  // namespace landen::exact
