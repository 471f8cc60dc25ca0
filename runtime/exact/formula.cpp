#include "exact/formula.hpp"

#include "exact/columns/certified_row.hpp"
#include "exact/columns/workers.hpp"

namespace landen::exact {

struct Formula::State {
  BoundFormula bound;

  void require_all(std::span<const Column> columns) const {
    if (columns.size() != bound.column_names.size())
      throw std::invalid_argument("there must be one column for each name in the question");
  }
};

Formula::Formula(const Expression& function, const Question& question)
    : state_(new State{{function, question}}) {}

const std::string& Formula::variable() const { return state_->bound.binding.variable; }

const std::vector<std::size_t>& Formula::used_columns() const {
  return state_->bound.binding.columns;
}

const std::vector<std::string>& Formula::notes() const { return state_->bound.binding.notes; }

bool Formula::is_complex(bool with_complex_columns) const {
  return state_->bound.is_complex[with_complex_columns ? 1 : 0];
}

std::vector<CertifiedRow> Formula::solve(std::span<const Column> columns, std::span<Answer> answers,
                                         const Control& control) const {
  const landen::Options& options = control.options;
  state_->require_all(columns);
  if (!(options.rel_tol >= 0 && options.abs_tol >= 0) || options.threads < 0)
    throw std::invalid_argument("the tolerances and the threads must not be negative");
  std::vector<CertifiedRow> rest;
  for (std::size_t row = 0; row < answers.size(); ++row) rest.push_back({row, {}});

  // Decimals that become doubles leave room for that rounding.
  const Target target =
      control.will_be_printed ? Target{17, options.rel_tol, options.abs_tol} : Target{20, 0, 0};
  for_each_piece(rest.size(), options.threads, control.poll, [&](std::size_t i, const Poll& poll) {
    auto& [row, result] = rest[i];
    result = certify_row(state_->bound, columns, row, target, poll);
    answers[row] = to_answer(result, options);
  });
  return rest;
}

ComplexResult Formula::certify(std::span<const Column> columns, std::size_t row, long digits,
                               double abs_tol, const std::function<void()>& poll) const {
  state_->require_all(columns);
  return certify_row(state_->bound, columns, row, {digits, 0, abs_tol}, poll);
}

}  // namespace landen::exact
