#include "exact/text/expression.hpp"

#include <algorithm>

#include "exact/text/characters.hpp"

namespace landen::exact {
namespace {

using Kind = Operation::Kind;

void append_polynomial(Expression& whole, const std::vector<Expression>& coefficients) {
  std::vector<Operation>& program = whole.program;
  program.push_back({Kind::number, "0"});
  for (const Expression& coefficient : coefficients) {
    program.insert(program.end(), {{Kind::name, std::string(list_variable)}, {Kind::multiply}});
    program.insert(program.end(), coefficient.program.begin(), coefficient.program.end());
    program.push_back({Kind::add});
    whole.possible_names.insert(whole.possible_names.end(), coefficient.possible_names.begin(),
                                coefficient.possible_names.end());
    whole.second_readings.insert(whole.second_readings.end(), coefficient.second_readings.begin(),
                                 coefficient.second_readings.end());
  }
}

}  // namespace

void refuse_operation(Kind kind) {
  refuse(Operation{kind}.is_wave() ? "cos, sin, tan and exp cannot stand here"
                                   : "complex numbers and their functions cannot stand here");
}

std::vector<std::string> Expression::names() const {
  std::vector<std::string> found;
  std::set<std::string_view> seen;
  for (const Operation& operation : program) {
    if (operation.kind == Kind::name && seen.insert(operation.text).second)
      found.push_back(operation.text);
  }
  return found;
}

bool Expression::has(Kind kind) const {
  return std::ranges::find(program, kind, &Operation::kind) != program.end();
}

bool Expression::takes_parts() const {
  return std::ranges::any_of(program, &Operation::takes_part);
}

bool Expression::has_waves() const { return std::ranges::any_of(program, &Operation::is_wave); }

std::vector<std::size_t> Expression::starts() const {
  std::vector<std::size_t> first(program.size());
  for (std::size_t i = 0; i < program.size(); ++i) {
    first[i] = i;
    for (int operand = 0; operand < program[i].operands(); ++operand)
      first[i] = first[first[i] - 1];
  }
  return first;
}

void Expression::fail(const Operation& operation, const std::string& problem) const {
  if (source.empty()) refuse(problem);
  fail_at(source, operation.offset, problem);
}

Expression ratio_of(const std::vector<Expression>& num, const std::vector<Expression>& den) {
  Expression ratio;
  append_polynomial(ratio, num);
  append_polynomial(ratio, den);
  ratio.program.push_back({Kind::divide});
  return ratio;
}

}  // namespace landen::exact
