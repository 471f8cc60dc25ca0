#include "exact/door/formula.hpp"

#include <algorithm>

#include "exact/door/certified_row.hpp"
#include "exact/quick/quick_rows.hpp"
#include "exact/text/characters.hpp"
#include "numbers/environment.hpp"
#include "workers.hpp"

namespace landen::exact {

using detail::for_each_piece;
using detail::Poll;

std::vector<std::string> names_written(const Expression& function, const Question& question) {
  std::vector<std::string> names;
  NameSet seen;
  const auto add_names = [&](const Expression& expression) {
    for (const std::vector<std::string>& list : {expression.names(), expression.possible_names}) {
      for (const std::string& name : list) {
        if (seen.insert(name).second) names.push_back(name);
      }
    }
  };
  add_names(function);
  std::vector<std::string> texts{question.from.value_or("0"), question.to.value_or("0")};
  if (function.range) texts.insert(texts.end(), {function.range->from, function.range->to});
  for (const auto& parameter : question.parameters) texts.push_back(parameter.second);
  for (const std::string& text : texts) {
    try {
      if (infinity_sign(text) == 0) add_names(parse_expression(text));
    } catch (const std::invalid_argument&) {
      continue;  // Binding it will say what is wrong.
    }
  }
  return names;
}

struct Formula::State {
  BoundFormula bound;
  QuickPath quick{bound};

  void require_all(std::span<const Column> columns) const {
    if (columns.size() != bound.column_names.size())
      refuse("there must be one column for each name in the question");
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

void Formula::solve_quickly(std::span<const Column> columns, std::span<Answer> answers,
                            const Control& control) const {
  const detail::DefaultArithmetic arithmetic;  // New threads inherit it.
  const landen::Options& options = control.options;

  state_->require_all(columns);
  if (!(options.rel_tol >= 0 && options.abs_tol >= 0) || options.threads < 0)
    refuse("the tolerances and the threads must not be negative");
  if (!is_supported(options.instruction_set))
    refuse("this processor lacks the instruction set in the options");

  flint::free_caches_at_thread_exit();
  const std::size_t step = state_->quick.rows_at_once(columns);
  const auto solve_piece = [&](std::size_t piece, const Poll& /*poll*/) {
    flint::free_caches_at_thread_exit();
    const std::size_t first = piece * step;
    state_->quick.solve(columns, first,
                        answers.subspan(first, std::min(step, answers.size() - first)), control);
  };
  for_each_piece((answers.size() + step - 1) / step, options.threads, control.poll, solve_piece);
}

std::string Formula::obstacle(std::span<const Column> columns, std::size_t row,
                              const landen::Options& options) const {
  const detail::DefaultArithmetic arithmetic;
  state_->require_all(columns);
  return state_->quick.obstacle(columns, row, options);
}

ComplexResult Formula::settle(std::span<const Column> columns, std::size_t row,
                              const Control& control) const {
  const detail::DefaultArithmetic arithmetic;
  state_->require_all(columns);
  const landen::Options& options = control.options;
  // Decimals that become doubles leave room for that rounding.
  const Target target = control.will_be_printed ? Target{17, options.rel_tol, options.abs_tol}
                                                : Target{20, options.rel_tol, options.abs_tol / 2};
  return certify_row(state_->bound, columns, row, target, control.poll);
}

std::vector<CertifiedRow> Formula::solve(std::span<const Column> columns, std::span<Answer> answers,
                                         const Control& control) const {
  const detail::DefaultArithmetic arithmetic;
  const landen::Options& options = control.options;
  solve_quickly(columns, answers, control);
  std::vector<CertifiedRow> rest;
  for (std::size_t row = 0; row < answers.size(); ++row) {
    if (answers[row].status != Status::ok) rest.push_back({row, {}});
  }
  if (rest.empty()) return rest;

  for_each_piece(rest.size(), options.threads, control.poll, [&](std::size_t i, const Poll& poll) {
    flint::free_caches_at_thread_exit();
    auto& [row, result] = rest[i];
    result = settle(columns, row, {options, control.will_be_printed, poll});
    answers[row] = to_answer(result, options);
  });
  return rest;
}

ComplexResult Formula::certify(std::span<const Column> columns, std::size_t row, long digits,
                               double abs_tol, const std::function<void()>& poll) const {
  const detail::DefaultArithmetic arithmetic;
  state_->require_all(columns);
  return certify_row(state_->bound, columns, row, {digits, 0, abs_tol}, poll);
}

}  // namespace landen::exact
