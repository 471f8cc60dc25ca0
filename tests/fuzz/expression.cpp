// Any bytes, as an expression, a list and a matrix, give a function or std::invalid_argument.
// Form feeds part the formula from a parameter's value, and that from the upper limit.
#include <algorithm>
#include <cstdint>
#include <cstdlib>

#include "exact/algebra/problem.hpp"
#include "exact/integrals/integral.hpp"
#include "exact/text/array.hpp"
#include "exact/text/characters.hpp"

namespace {

using namespace landen::exact;

void require(bool holds) {
  if (!holds) std::abort();
}

std::string take_field(std::string_view& text, std::string_view otherwise) {
  const std::string_view field = text.substr(0, text.find('\f'));
  text.remove_prefix(std::min(field.size() + 1, text.size()));
  return std::string(field.empty() ? otherwise : field);
}

// Each operation finds its operands, one value is left, and each name has its meaning.
void check_binding(const Binding& binding, const Question& question) {
  NameSet names(binding.symbols.begin(), binding.symbols.end());
  names.insert(binding.variable);
  for (const std::size_t column : binding.columns) names.insert(question.columns[column]);
  for (const Binding::Parameter& parameter : binding.parameters) names.insert(parameter.name);
  int depth = 0;
  for (const Operation& operation : binding.function.program) {
    require(depth >= operation.operands());
    require(operation.kind != Operation::Kind::name || names.contains(operation.text));
    depth += 1 - operation.operands();
  }
  require(depth == 1);
  require(std::ranges::all_of(binding.notes, is_utf8));
}

// Small ones go on to be integrated, on their own range and on a segment.
void check_problem(Problem problem) {
  const auto& [num, den] = problem.function;
  require(!den.is_zero());
  if (std::max(num.degree(0), den.degree(0)) > 8 || problem.algebra.height() > 100) return;
  Integral(problem, {20}).enclose();
  problem.from = {0, {0}};
  problem.to = {0, {1}};
  Integral(problem, {20}).enclose();
}

template <class Action>
void allow_refusal(Action action) {
  try {
    action();
  } catch (const std::invalid_argument& error) {
    require(is_utf8(error.what()));
  }
}

void check(const Expression& expression, const Question& plain) {
  Question others[]{plain, plain, plain};
  others[0].columns = {"b", "j", "\u00B5"};
  others[1].norm = landen::Time::discrete;
  others[2].unset = Unset::keep_as_symbols;
  for (const Question& question : others)
    allow_refusal([&] { check_binding(bind_names(expression, question), question); });
  const Binding binding = bind_names(expression, plain);
  check_binding(binding, {});
  const ComplexProblem parts = make_complex_problem(binding);
  check_problem(parts.real);
  if (parts.imag) check_problem(*parts.imag);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  std::string_view text(reinterpret_cast<const char*>(data), size);
  const std::string formula = take_field(text, "");
  Question question;
  if (const std::string value = take_field(text, ""); !value.empty()) {
    for (const char* name : {"k", "R", "C", "omega_0"}) {
      if (formula.find(name) != std::string::npos) question.parameters.emplace_back(name, value);
    }
  }
  question.set_range_unless_line("-inf", take_field(text, "inf"));
  allow_refusal([&] { check(parse_expression(formula), question); });
  allow_refusal([&] { check(ratio_of({parse_expression("1")}, parse_list(formula)), question); });
  allow_refusal([&] {
    const Grid grid = parse_matrix(formula, {.may_be_sheet_row = size % 2 == 0});
    require(grid.entries.size() == grid.rows * grid.columns && is_utf8(grid.note));
    if (grid.entries.size() < 20) check(ratio_of(grid.entries, {parse_expression("1")}), question);
  });
  return 0;
}
