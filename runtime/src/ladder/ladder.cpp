#include "ladder.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <vector>

#include "ladder/dispatch.hpp"
#include "ladder/existence.hpp"
#include "ladder/plan.hpp"
#include "numbers/environment.hpp"
#include "tolerance.hpp"
#include "workers.hpp"

namespace landen::detail {
namespace {

// Enough rows that the few which need more words still fill their vectors.
constexpr std::size_t chunk_size = 1024;

class Ladder {
 public:
  Ladder(const Rows& rows, const Options& options, const Engine& engine, Result* results)
      : rows_(rows), options_(options), engine_(engine), results_(results) {}

  template <std::size_t Capacity>
  void solve_chunk(std::size_t first, std::size_t count) const {
    std::size_t indices[Capacity];
#pragma GCC unroll 8
    for (std::size_t i = 0; i < count; ++i) indices[i] = first + i;
    if (const std::optional<Plan> plan = common_plan(rows_, first, count))
      return climb(*plan, indices, count);
    Plan plans[Capacity];
    plan_rows(rows_, first, count, plans);
    for (std::size_t *group = indices, *end = indices + count; group != end;) {
      const Plan plan = plans[*group - first];
      std::size_t* next =
          std::partition(group, end, [&](std::size_t row) { return plans[row - first] == plan; });
      climb(plan, group, next - group);
      group = next;
    }
  }

 private:
  void climb(const Plan& plan, std::size_t* indices, std::size_t count) const {
    Task task{&rows_, plan, indices, count, options_.rel_tol, options_.abs_tol, results_, false};
    if (plan.route == Route::none || plan.degree > largest_degree) {
      for (const std::size_t row : std::span(indices, count))
        results_[row] =
            immediate_result(rows_, row).value_or(result_without_value(Status::inaccurate));
      return;
    }
    for (const Rung& rung : engine_.rungs) {
      if (rung.look_for_poles != nullptr) rule_out(rung, task);
      run(rung, task);
      if (task.count == 0) return;
    }
    for (std::size_t row : std::span(indices, task.count)) {
      task.indices = &row;
      task.count = 1;
      finish_alone(task, row);
    }
  }

  static void run(const Rung& rung, Task& task) {
    if (task.count > 0) (is_norm(task.plan) ? rung.norm : rung.integrate)(task);
  }

  // Closes the rows that no precision could settle. Only those without a bound can be such.
  void rule_out(const Rung& rung, Task& task) const {
    const auto has_bound = [&](std::size_t row) { return std::isfinite(results_[row].error); };
    const auto is_closed = [&](std::size_t row) {
      const std::optional<Result> result = immediate_result(rows_, row);
      if (result) results_[row] = *result;
      return result.has_value();
    };
    std::size_t* end = task.indices + task.count;
    Task doubtful = task;
    doubtful.indices = std::partition(task.indices, end, has_bound);
    doubtful.count = std::remove_if(doubtful.indices, end, is_closed) - doubtful.indices;
    if (doubtful.count > 0 && !is_norm(task.plan)) rung.look_for_poles(doubtful);
    task.count = doubtful.indices - task.indices + doubtful.count;
  }

  // For a row that may have a multiple root, a badly chosen variable, or extreme exponents.
  void finish_alone(Task& task, std::size_t row) const {
    Result& result = results_[row];
    if (!std::isfinite(result.error) && !has_radii(rows_) &&
        decide_existence(rows_, row, task.plan) == Existence::ruled_out) {
      result = result_without_value(Status::divergent);
      return;
    }
    // Rows with radii come from a formula, whose certified path is far quicker than the wide rungs.
    if (split_at_zero(row) || has_radii(rows_) ||
        !may_need_wide_exponents(rows_, row, task.plan, std::isfinite(result.error)))
      return;
    for (const Rung& rung : wide_rungs()) run(rung, task);
  }

  // Across zero, the substitution cancels when a limit is far larger than the poles. On one side of
  // zero it never does. Returns whether the range was split.
  bool split_at_zero(std::size_t row) const {
    const double from = value_at(rows_.from, row);
    const double to = value_at(rows_.to, row);
    if (!(std::min(from, to) < 0 && 0 < std::max(from, to)) || (std::isinf(from) && std::isinf(to)))
      return false;
    const auto this_row = [row](Numbers numbers) {
      for (const double** array : {&numbers.value, &numbers.low, &numbers.radius}) {
        if (*array != nullptr) *array += row * numbers.stride;
      }
      return numbers;
    };
    static constexpr double zero = 0;
    const Options closest{.rel_tol = 0};  // The halves may cancel.
    Result halves[2];
    for (const int side : {0, 1}) {
      Rows half{rows_.quantity, this_row(rows_.num), this_row(rows_.den), this_row(rows_.from),
                this_row(rows_.to)};
      (side == 0 ? half.to : half.from) = {&zero, 1};
      Ladder(half, closest, engine_, &halves[side]).solve_chunk<1>(0, 1);
    }
    const double value = halves[0].value + halves[1].value;
    // The sum rounds once, and its error three times. Sums of subnormal numbers are exact.
    const double error =
        (halves[0].error + halves[1].error + std::abs(value) * 0x1p-53) * (1 + 0x1p-50) + 0x1p-1074;
    if (halves[0].status == Status::divergent || halves[1].status == Status::divergent) {
      results_[row] = result_without_integral(rows_, row);
    } else if (error < results_[row].error) {
      const bool met = error <= allowed_error(options_, std::abs(value));
      results_[row] = {value, error, halves[0].steps + halves[1].steps,
                       met ? Status::ok : Status::inaccurate};
    }
    return true;
  }

  const Rows& rows_;
  const Options& options_;
  const Engine& engine_;
  Result* results_;
};

void solve_in_chunks(const Ladder& ladder, std::size_t count, int threads) {
  const std::size_t chunks = (count + chunk_size - 1) / chunk_size;
  for_each_piece(chunks, threads, {}, [&](std::size_t chunk, const Poll& /*poll*/) {
    const DefaultArithmetic arithmetic;
    const std::size_t first = chunk * chunk_size;
    ladder.solve_chunk<chunk_size>(first, std::min(chunk_size, count - first));
  });
}

}  // namespace

void require_valid(const Options& options) {
  if (!(options.rel_tol >= 0 && options.abs_tol >= 0)) {
    throw std::invalid_argument("landen: rel_tol and abs_tol must not be negative or NaN");
  }
  if (options.threads < 0) throw std::invalid_argument("landen: threads must not be negative");
}

void solve(const Rows& rows, const Options& options, std::span<Result> results) {
  const DefaultArithmetic arithmetic;
  require_valid(options);
  const Ladder ladder(rows, options, choose_engine(options.instruction_set), results.data());
  if (results.size() == 1) {
    ladder.solve_chunk<1>(0, 1);
  } else {
    solve_in_chunks(ladder, results.size(), options.threads);
  }
}

}  // namespace landen::detail
