#include "exact/algebra/problem.hpp"

#include <algorithm>

#include "exact/algebra/cancel.hpp"
#include "exact/algebra/confirm.hpp"
#include "exact/text/characters.hpp"

namespace landen::exact {
namespace {

Limit compute_limit(std::string_view place, const Binding::End& end, ComplexAlgebra& machine) {
  if (end.infinity != 0) return {end.infinity};
  return in_place(place, [&] {
    ComplexFraction value = expand(end.value, machine);
    if (!value.is_real()) refuse("it is complex, but the range must be real");
    return Limit{0, std::move(value.real)};
  });
}

}  // namespace

void set_function(Problem& problem, Fraction function) {
  problem.function = std::move(function);
  problem.fully_cancelled = cancel(problem.algebra, problem.function);
}

Problem blank_problem(const Binding& binding, const Progress& progress) {
  return {Algebra(binding.variable, binding.symbols, progress),
          binding.variable == list_variable ? "x" : binding.variable,
          {}};
}

ComplexAlgebra define_values(const Binding& binding, Problem& problem) {
  ComplexAlgebra machine(problem.algebra, binding.is_complex);
  for (const Binding::Parameter& parameter : binding.parameters) {
    in_place("the parameter " + quote(parameter.name),
             [&] { machine.define(parameter.name, expand(parameter.value, machine)); });
  }
  problem.from = compute_limit("the lower limit", binding.from, machine);
  problem.to = compute_limit("the upper limit", binding.to, machine);
  return machine;
}

Fraction frequency_of(Algebra& algebra, const std::optional<ComplexFraction>& angle,
                      Operation::Kind function) {
  constexpr int x = Algebra::x_index;
  if (!angle || angle->real.num.degree(x) > 1 || angle->real.den.degree(x) > 0 ||
      angle->imag.num.degree(x) > 0 || angle->imag.den.degree(x) > 0) {
    refuse(function == Operation::Kind::exponential
               ? "exp is not rational, and is allowed only of i*k*x + c, with k real"
               : std::string(function == Operation::Kind::cosine ? "cos" : "sin") +
                     " is not rational, and is allowed only of k*x + c, with k real");
  }
  return algebra.divide({angle->real.num.coefficients(x, 1)[0]}, {angle->real.den});
}

ComplexProblem split_into_parts(Problem problem, ComplexFraction function) {
  ComplexProblem parts{std::move(problem), std::nullopt};
  if (!function.is_real()) set_function(parts.imag.emplace(parts.real), std::move(function.imag));
  set_function(parts.real, std::move(function.real));
  return parts;
}

ComplexProblem make_complex_problem(const Binding& binding, const Progress& progress) {
  Problem problem = blank_problem(binding, progress);
  ComplexAlgebra machine = define_values(binding, problem);
  ComplexFraction function = expand(binding.function, machine);
  return split_into_parts(std::move(problem), std::move(function));
}

std::vector<ComplexProblem> make_complex_problems(Binding binding, const Terms& terms,
                                                  const Progress& progress) {
  std::ranges::copy(terms.constants, std::back_inserter(binding.parameters));
  Problem shared = blank_problem(binding, progress);
  ComplexAlgebra machine = define_values(binding, shared);
  std::vector<ComplexFraction> functions;
  functions.reserve(terms.each.size());
  for (const Expression& term : terms.each) functions.push_back(expand(term, machine));
  shared.algebra.forget_names();
  std::vector<ComplexProblem> problems;
  problems.reserve(functions.size());
  for (ComplexFraction& f : functions) problems.push_back(split_into_parts(shared, std::move(f)));
  return problems;
}

void refuse_complex() {
  refuse(
      "the function is complex, but here its coefficients must be real; only an integral may be "
      "complex");
}

Problem make_problem(const Binding& binding, const Progress& progress) {
  ComplexProblem parts = make_complex_problem(binding, progress);
  if (parts.imag) refuse_complex();
  return std::move(parts.real);
}

}  // namespace landen::exact
