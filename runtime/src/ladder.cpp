#include "ladder.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <future>
#include <stdexcept>
#include <thread>
#include <utility>
#include <vector>

#include "dispatch.hpp"
#include "existence.hpp"
#include "plan.hpp"

namespace landen::detail {
namespace {

// Enough rows that the few which need double-double still fill its vectors.
constexpr std::size_t chunk_size = 512;

// The least reach for each number of steps that leaves a margin below the tolerance. A larger one
// spreads the coefficients over more exponents, by twice the reach for each of them.
const AgmSchedule& agm_for(bool in_double, double rel_tol, int degree) {
  static const AgmSchedule short_double = make_agm_schedule(24, 1e-14);
  static const AgmSchedule long_double = make_agm_schedule(36, 1e-17);
  static const AgmSchedule precise[] = {make_agm_schedule(64, 1e-31), make_agm_schedule(40, 1e-31),
                                        make_agm_schedule(28, 1e-31)};
  if (in_double) return rel_tol > 1e-11 ? short_double : long_double;
  return precise[degree <= 20 ? 0 : degree <= 32 ? 1 : 2];
}

// Whether the pass on the circle settles enough rows to pay for itself. In double its bound loses
// about half a digit for each degree. Rows that come to double-double are the harder ones.
bool is_circle_likely_enough(const Plan& plan, double rel_tol, bool in_double) {
  if (plan.form == Form::range || plan.degree > 8) return false;
  if (!in_double) return rel_tol > 0 && (plan.form == Form::even || plan.degree <= 4);
  constexpr double least_tolerance[] = {0, 1e-13, 1e-12, 1e-11, 1e-10};
  return rel_tol >= least_tolerance[plan.degree / 2];
}

class Ladder {
 public:
  Ladder(const Rows& rows, const Options& options, const Engine& engine, Result* results)
      : rows_(rows), options_(options), engine_(engine), results_(results) {}

  template <std::size_t Capacity>
  void solve_chunk(std::size_t first, std::size_t count) const {
    std::size_t indices[Capacity];
    Trouble troubles[Capacity];
    for (std::size_t i = 0; i < count; ++i) indices[i] = first + i;
    if (const std::optional<Plan> plan = common_plan(rows_, first, count))
      return climb(*plan, indices, count, troubles);
    Plan plans[Capacity];
    plan_rows(rows_, first, count, plans);
    for (std::size_t *group = indices, *end = indices + count; group != end;) {
      const Plan plan = plans[*group - first];
      std::size_t* next =
          std::partition(group, end, [&](std::size_t row) { return plans[row - first] == plan; });
      climb(plan, group, next - group, troubles);
      group = next;
    }
  }

 private:
  void climb(const Plan& plan, std::size_t* indices, std::size_t count, Trouble* troubles) const {
    Task task{&rows_,  plan,  indices, count,    options_.rel_tol, options_.abs_tol,
              nullptr, false, nullptr, results_, troubles,         nullptr};
    const bool precise_circle = is_circle_likely_enough(plan, options_.rel_tol, false);
    if (plan.route != Route::none && engine_.has_kernels(plan.degree)) {
      const bool circle = is_circle_likely_enough(plan, options_.rel_tol, true);
      if (circle) sift(engine_.in_double.on_circle, task, indices);
      // Between two passes on the circle, this one would settle too few rows to pay.
      if (!(circle && precise_circle)) sift(engine_.in_double.full, task, indices);
      if (task.count == 0) return;
    }
    const auto is_settled = [&](std::size_t row) { return settle_without_steps(row, plan); };
    task.count = std::remove_if(indices, indices + task.count, is_settled) - indices;
    if (precise_circle) sift(engine_.in_double_double.on_circle, task, indices);
    if (task.count == 0) return;
    run(engine_.in_double_double.full, task);
    retry_stretched(task);
    for (std::size_t i = 0; i < task.count; ++i) {
      if (results_[indices[i]].status != Status::ok) rescue(task, indices[i], troubles[i]);
    }
  }

  bool settle_without_steps(std::size_t row, const Plan& plan) const {
    std::optional<Result> result = immediate_result(rows_, row);
    if (!result && plan.degree > largest_degree) result = result_without_value(Status::inaccurate);
    if (result) results_[row] = *result;
    return result.has_value();
  }

  // Runs a pass, and leaves in the task only the rows that it did not settle.
  void sift(const Pass& pass, Task& task, std::size_t* indices) const {
    if (task.count == 0) return;
    run(pass, task);
    for (const std::size_t row : std::span(indices, std::exchange(task.count, 0))) {
      indices[task.count] = row;
      task.count += results_[row].status == Status::ok ? 0 : 1;
    }
  }

  void run(const Pass& pass, Task& task) const {
    if (task.plan.form == Form::range) {
      task.agm = &agm_for(&pass == &engine_.in_double.full, task.rel_tol, task.plan.degree);
    }
    run_pass(pass, task);
  }

  // Which peaks collide depends on the scale of x, so a row lost to rounding gets a second chance.
  void retry_stretched(const Task& failed) const {
    constexpr std::size_t group = 8;
    std::size_t rows[group];
    Result before[group];
    Trouble unused[group];
    Task task = failed;
    task.indices = rows;
    task.troubles = unused;
    task.stretched = true;
    for (std::size_t i = 0; i < failed.count;) {
      for (task.count = 0; i < failed.count && task.count < group; ++i) {
        const std::size_t row = failed.indices[i];
        if (results_[row].status == Status::ok || failed.troubles[i] != Trouble::rounding) continue;
        before[task.count] = results_[row];
        rows[task.count++] = row;
      }
      if (task.count > 0) run(engine_.in_double_double.full, task);
      for (std::size_t k = 0; k < task.count; ++k) {
        if (before[k].error <= results_[rows[k]].error) results_[rows[k]] = before[k];
      }
    }
  }

  void rescue(Task task, std::size_t row, Trouble trouble) const {
    Result& result = results_[row];
    const Existence existence = is_worth_deciding(row, trouble)
                                    ? decide_existence(rows_, row, task.plan)
                                    : Existence::undecided;
    if (existence == Existence::ruled_out) {
      result = result_without_value(Status::divergent);
      return;
    }
    task.indices = &row;
    task.count = 1;
    task.troubles = &trouble;
    task.known_stable = existence == Existence::exists;
    if (trouble == Trouble::stability_unproved && task.known_stable) {
      run(engine_.in_double_double.full, task);
    }
    if (result.status != Status::ok && trouble == Trouble::out_of_range) run_wide(task, result);
    if (result.status != Status::ok) split_at_zero(row);
  }

  // A row that has a finite bound has no real pole. One whose denominator changed sign only after
  // many steps has two roots so close that rounding the coefficients most likely made them; at a
  // high degree such rows are common, and the exact test would take most of a batch's time.
  bool is_worth_deciding(std::size_t row, Trouble trouble) const {
    constexpr int early = 8;
    const bool exact =
        rows_.den.radius == nullptr && rows_.from.radius == nullptr && rows_.to.radius == nullptr;
    if (!exact || std::isfinite(results_[row].error)) return false;
    if (trouble == Trouble::stability_unproved || trouble == Trouble::out_of_range) return true;
    return is_quick_to_decide(rows_, row) ||
           (trouble == Trouble::sign_change && results_[row].steps <= early);
  }

  static void run_wide(Task task, Result& result) {
    constexpr int longest_reach = 8192;  // Poles of doubles on a range of doubles lie within it.
    for (int reach = 128; reach <= longest_reach; reach *= 4) {
      const Result before = result;
      AgmSchedule agm{};
      if (task.plan.form == Form::range) agm = make_agm_schedule(reach, 1e-31);
      task.agm = &agm;
      run_pass(wide_pass(), task);
      if (before.error < result.error) result = before;
      if (result.status == Status::ok || task.plan.form != Form::range) break;
      if (*task.troubles != Trouble::out_of_range && std::isfinite(result.error)) break;
    }
  }

  // Across zero, the substitution cancels when a limit is far larger than the poles. On one side of
  // zero it never does.
  void split_at_zero(std::size_t row) const {
    const double from = value_at(rows_.from, row);
    const double to = value_at(rows_.to, row);
    if (!(std::min(from, to) < 0 && 0 < std::max(from, to)) || (std::isinf(from) && std::isinf(to)))
      return;
    const auto this_row = [row](Numbers numbers) {
      for (const double** array : {&numbers.value, &numbers.low, &numbers.radius}) {
        if (*array != nullptr) *array += row * numbers.stride;
      }
      return numbers;
    };
    static constexpr double zero = 0;
    Options options = options_;
    options.rel_tol = std::min(options.rel_tol / 4, 1e-15);  // The halves may cancel.
    options.abs_tol = 0;
    Result halves[2];
    for (const int side : {0, 1}) {
      Rows half{rows_.quantity, this_row(rows_.num), this_row(rows_.den), this_row(rows_.from),
                this_row(rows_.to)};
      (side == 0 ? half.to : half.from) = {&zero, 1};
      Ladder(half, options, engine_, &halves[side]).solve_chunk<1>(0, 1);
    }
    const double value = halves[0].value + halves[1].value;
    const double error = (halves[0].error + halves[1].error) * 1.01 + std::abs(value) * 0x1p-53;
    if (halves[0].status == Status::divergent || halves[1].status == Status::divergent) {
      results_[row] = result_without_value(Status::divergent);
    } else if (error < results_[row].error) {
      const bool met = error <= std::max(options_.abs_tol, options_.rel_tol * std::abs(value));
      results_[row] = {value, error, halves[0].steps + halves[1].steps,
                       met ? Status::ok : Status::inaccurate};
    }
  }

  const Rows& rows_;
  const Options& options_;
  const Engine& engine_;
  Result* results_;
};

void solve_in_chunks(const Ladder& ladder, std::size_t count, int threads) {
  const std::size_t chunks = (count + chunk_size - 1) / chunk_size;
  std::atomic<std::size_t> next = 0;
  const auto work = [&] {
    for (std::size_t chunk = next++; chunk < chunks; chunk = next++) {
      const std::size_t first = chunk * chunk_size;
      ladder.solve_chunk<chunk_size>(first, std::min(chunk_size, count - first));
    }
  };
  const std::size_t wanted = threads > 0 ? threads : std::thread::hardware_concurrency();
  constexpr std::size_t most_threads = 1024;
  std::vector<std::future<void>> helpers;
  for (std::size_t i = 1; i < std::min({wanted, chunks, most_threads}); ++i) {
    // Deferred, a helper finds no work left; so a system that is out of threads only costs time.
    helpers.push_back(std::async(std::launch::async | std::launch::deferred, work));
  }
  work();
  for (std::future<void>& helper : helpers) helper.get();
}

}  // namespace

void require_valid(const Options& options) {
  if (!(options.rel_tol >= 0 && options.abs_tol >= 0)) {
    throw std::invalid_argument("landen: rel_tol and abs_tol must not be negative or NaN");
  }
  if (options.threads < 0) throw std::invalid_argument("landen: threads must not be negative");
}

void solve(const Rows& rows, const Options& options, std::span<Result> results) {
  require_valid(options);
  // Eight lanes come with twice the registers, so they are faster even for one row.
  const bool spare_stack = results.size() == 1 && rows.den.size > 17;
  const Ladder ladder(rows, options, choose_engine(options.instruction_set, spare_stack),
                      results.data());
  if (results.size() == 1) {
    ladder.solve_chunk<1>(0, 1);
  } else {
    solve_in_chunks(ladder, results.size(), options.threads);
  }
}

}  // namespace landen::detail
