// Double precision: batches, single calls, half-lines, norms and threads.
#include <fmt/format.h>

#include <algorithm>

#include "tests/benchmark/comparison.hpp"
#include "tests/benchmark/peers.hpp"
#include "tests/support/oracle.hpp"

namespace landen::benchmarks {
namespace {

using testing::Ball;
using testing::Batch;
using testing::Family;

constexpr double tolerance = 1e-10;
constexpr std::size_t timed_rows = 4096;
constexpr std::size_t judged_rows = 1000;

using Truth = std::function<std::optional<Ball>(const Batch&, std::size_t row)>;

struct Workload {
  Workload(const std::function<Batch()>& make, const Truth& truth)
      : batch(make), truths([rows = batch, truth] {
          std::vector<std::optional<Ball>> values;
          while (values.size() < judged_rows) values.push_back(truth(*rows, values.size()));
          return values;
        }) {}

  // "Within the tolerance / wrong, and reported as good", in per cent, and for us the share `ok`.
  Contender enter(const std::string& name, Method method) const {
    const Lazy<std::vector<Result>> results(
        [rows = batch] { return std::vector<Result>(rows->size()); });
    const auto run = [rows = batch, results, method] {
      method(*rows, tolerance, *results);
      return static_cast<double>(results->size());
    };
    const auto judge = [results, values = truths, ours = name == "Landen"] {
      double right = 0;
      double silently_wrong = 0;
      for (std::size_t row = 0; row < judged_rows; ++row) {
        const Result& result = (*results)[row];
        const std::optional<Ball>& truth = (*values)[row];
        const bool within = truth && testing::distance(result.value, *truth) <=
                                         tolerance * std::abs(truth->to_double());
        right += within ? 1 : 0;
        silently_wrong += !within && result.status == Status::ok ? 1 : 0;
      }
      const auto ok =
          static_cast<double>(std::ranges::count(*results, Status::ok, &Result::status));
      return fmt::format("{:g} / {:g}", 100 * right / judged_rows,
                         100 * silently_wrong / judged_rows) +
             (ours && ok < timed_rows ? fmt::format(", {:.2f}% ok", 100 * ok / timed_rows) : "");
    };
    return {name, run, judge};
  }

  Lazy<Batch> batch;
  Lazy<std::vector<std::optional<Ball>>> truths;
};

template <InstructionSet Set = InstructionSet::automatic, int Threads = 1>
void landen_batch(const Batch& batch, double rel_tol, std::span<Result> results) {
  integrate_batch(batch.degree(), batch.nums, batch.dens, results, {rel_tol, 0, Threads, Set});
}

void landen_singles(const Batch& batch, double rel_tol, std::span<Result> results) {
  for (std::size_t row = 0; row < results.size(); ++row)
    results[row] = integrate(batch.num(row), batch.den(row), {rel_tol});
}

void landen_half_line(const Batch& batch, double rel_tol, std::span<Result> results) {
  integrate_batch(batch.degree(), batch.nums, batch.dens, {0}, {HUGE_VAL}, results, {rel_tol});
}

void landen_norms(const Batch& batch, double rel_tol, std::span<Result> results) {
  h2_norm_batch(batch.degree(), batch.nums, batch.dens, results, Time::continuous, {rel_tol});
}

struct Case {
  std::string row;
  int degree;
  Workload work;
};

std::vector<Case> whole_line_cases() {
  std::vector<Case> cases;
  for (const Family family : testing::families) {
    for (const int p : {2, 4, 8, 12, 16, 32}) {
      if (family == Family::resonant && p == 2) continue;
      cases.push_back({fmt::format("{}, p = {}", name_of(family), p), p,
                       Workload([=] { return draw(family, p, timed_rows, p); },
                                [](const Batch& batch, std::size_t row) {
                                  return residue_integral(
                                      testing::to_function(batch.num(row), batch.den(row)), 64);
                                })});
    }
  }
  return cases;
}

void add_whole_line() {
  const std::vector<Case> cases = whole_line_cases();
  const auto against_quadrature = [&](const char* table, Method method, double low_target,
                                      double high_target, bool all) {
    for (const auto& [row, p, work] : cases) {
      const double target = p == 4 || p == 8 ? low_target : p == 16 ? high_target : 0;
      if (p == 12 || (target == 0 && !all)) continue;
      compare({table,
               row,
               {work.enter("Landen", method), work.enter("GSL qagi", gsl_qagi),
                work.enter("Boost sinh_sinh", boost_sinh_sinh)},
               target});
    }
  };
  const bool wide = is_supported(InstructionSet::avx512);
  against_quadrature("Batch against quadrature", landen_batch<>, wide ? 50 : 25, wide ? 25 : 12,
                     true);
  if (wide)
    against_quadrature("Batch on AVX2 against quadrature", landen_batch<InstructionSet::avx2>, 25,
                       12, false);
  against_quadrature("Single calls against quadrature", landen_singles, 7, 3, false);
  for (const auto& [row, p, work] : cases) {
    compare(
        {"Batch against roots and residues",
         row,
         {work.enter("Landen", landen_batch<>), work.enter("GSL roots", gsl_roots_and_residues)},
         p >= 4 && p <= 16 ? 3.0 : 0.0});
  }
}

void add_half_line() {
  for (const int p : {4, 8}) {
    const Workload work([=] { return draw(Family::smooth, p, timed_rows, p); },
                        [](const Batch& batch, std::size_t row) {
                          return logarithm_integral(
                              testing::to_function(batch.num(row), batch.den(row)), 0, HUGE_VAL,
                              64);
                        });
    compare({"Batch on a half-line",
             fmt::format("smooth, p = {}", p),
             {work.enter("Landen", landen_half_line), work.enter("GSL qagiu", gsl_qagiu)},
             10});
  }
}

void add_norms() {
  for (const int order : {2, 4, 8}) {
    const Workload work(
        [=] { return testing::draw_systems(order, false, timed_rows, order); },
        [](const Batch& batch, std::size_t row) {
          return Ball(testing::lyapunov_squared_norm(testing::exactly(batch.num(row)),
                                                     testing::exactly(batch.den(row)), false),
                      128)
              .sqrt();
        });
    compare({"H2 norms against Routh's recurrence",
             fmt::format("order {}", order),
             {work.enter("Landen", landen_norms), work.enter("Routh", routh_norm)}});
  }
}

void add_threads() {
  for (const Family family : {Family::smooth, Family::resonant}) {
    const Workload work([=] { return draw(family, 8, 1'000'000, 1); }, nullptr);
    compare({"Two threads against one",
             fmt::format("{}, p = 8, a million rows", name_of(family)),
             {{"Two threads", work.enter("", landen_batch<InstructionSet::automatic, 2>).run},
              {"One thread", work.enter("", landen_batch<>).run}},
             1.8,
             false,
             true});
  }
}

}  // namespace

void add_double_comparisons() {
  add_whole_line();
  add_half_line();
  add_norms();
  add_threads();
}

}  // namespace landen::benchmarks
