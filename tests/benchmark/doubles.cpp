// Double precision: batches, single calls, ranges, norms and threads.
#include <fmt/format.h>

#include <algorithm>

#include "tests/benchmark/comparison.hpp"
#include "tests/benchmark/peers.hpp"
#include "tests/support/hostile.hpp"

namespace landen::benchmarks {
namespace {

using testing::Ball;
using testing::Batch;
using testing::Family;
using testing::Kind;
using testing::Problem;

constexpr double usual_tolerance = Options().rel_tol;
constexpr std::size_t timed_rows = 4096;
constexpr std::size_t judged_rows = 500;

struct Entry {
  const char* name;
  Method method;
};

// Rows of coefficients, and the question that is asked of each.
class Workload {
 public:
  Workload(const std::function<Batch()>& make, const Problem& question)
      : batch_(make), truths_([rows = batch_, problem = question]() mutable {
          std::vector<std::optional<Ball>> values;
          for (std::size_t row = 0; row < judged_rows; ++row) {
            problem.num.assign(rows->num(row).begin(), rows->num(row).end());
            problem.den.assign(rows->den(row).begin(), rows->den(row).end());
            values.push_back(truth_of(problem));
          }
          return values;
        }) {}

  // Judged as "right / wrong, and reported as good", in per cent. Where there is no integral, only
  // `divergent` is right.
  Contender enter(Entry entry, double tolerance = usual_tolerance) const {
    const Lazy<std::vector<Result>> results(
        [rows = batch_] { return std::vector<Result>(rows->size()); });
    const auto run = [rows = batch_, results, entry, tolerance] {
      entry.method(*rows, tolerance, *results);
      return static_cast<double>(results->size());
    };
    const auto share = [results, truths = truths_, tolerance](bool of_silently_wrong) {
      double count = 0;
      for (std::size_t row = 0; row < judged_rows; ++row) {
        const Result& result = (*results)[row];
        const std::optional<Ball>& truth = (*truths)[row];
        const bool right = truth ? testing::distance(result.value, *truth) <=
                                       tolerance * std::abs(truth->to_double())
                                 : result.status == Status::divergent;
        count += (of_silently_wrong ? !right && result.status == Status::ok : right) ? 1 : 0;
      }
      return 100 * count / judged_rows;
    };
    return {.name = entry.name,
            .run = run,
            .judge = [share] { return fmt::format("{:g} / {:g}", share(false), share(true)); },
            .is_mostly_right = [share] { return share(false) >= 50; }};
  }

 private:
  Lazy<Batch> batch_;
  Lazy<std::vector<std::optional<Ball>>> truths_;
};

template <InstructionSet Set = InstructionSet::automatic, int Threads = 1>
void on_line(const Batch& batch, double rel_tol, std::span<Result> results) {
  integrate_batch(batch.degree(), batch.nums, batch.dens, results, {rel_tol, 0, Threads, Set});
}

void on_line_singly(const Batch& batch, double rel_tol, std::span<Result> results) {
  for (std::size_t row = 0; row < results.size(); ++row)
    results[row] = integrate(batch.num(row), batch.den(row), {rel_tol});
}

template <InstructionSet Set = InstructionSet::automatic>
void up_to_two(const Batch& batch, double rel_tol, std::span<Result> results) {
  integrate_batch(batch.degree(), batch.nums, batch.dens, {0}, {2}, results, {rel_tol, 0, 1, Set});
}

void up_to_two_singly(const Batch& batch, double rel_tol, std::span<Result> results) {
  for (std::size_t row = 0; row < results.size(); ++row)
    results[row] = integrate(batch.num(row), batch.den(row), 0, 2, {rel_tol});
}

void on_half_line(const Batch& batch, double rel_tol, std::span<Result> results) {
  integrate_batch(batch.degree(), batch.nums, batch.dens, {0}, {HUGE_VAL}, results, {rel_tol});
}

template <Time In>
void norms(const Batch& batch, double rel_tol, std::span<Result> results) {
  h2_norm_batch(batch.degree(), batch.nums, batch.dens, results, In, {rel_tol});
}

template <Time In>
void norms_singly(const Batch& batch, double rel_tol, std::span<Result> results) {
  for (std::size_t row = 0; row < results.size(); ++row)
    results[row] = h2_norm(batch.num(row), batch.den(row), In, {rel_tol});
}

// For each family, at p = 4, 8 and 16.
using Targets = std::array<std::array<double, 3>, testing::families.size()>;

// The four families on one range.
class Suite {
 public:
  Suite(const Problem& question, const std::vector<int>& degrees) {
    for (const Family family : testing::families) {
      for (const int p : degrees) {
        if (family == Family::resonant && p == 2) continue;
        cases_.push_back({family, p, {[=] { return draw(family, p, timed_rows, p); }, question}});
      }
    }
  }

  // A table with targets has only their degrees, unless it `has_all`. They are for AVX-512.
  void add(const char* table, Method ours, const std::vector<Entry>& peers, const Targets& targets,
           double share = 1, bool has_all = false, double tolerance = usual_tolerance) const {
    if (!is_supported(InstructionSet::avx512)) share = 0.5;
    for (const auto& [family, p, work] : cases_) {
      const bool is_usual = p == 4 || p == 8 || p == 16;
      if (!is_usual && !has_all) continue;
      Comparison comparison{table,
                            fmt::format("{}, p = {}", name_of(family), p),
                            {work.enter({"Landen", ours}, tolerance)}};
      for (const Entry& peer : peers) comparison.contenders.push_back(work.enter(peer, tolerance));
      if (is_usual) comparison.target = share * targets[static_cast<int>(family)][p / 8];
      compare(comparison);
    }
  }

 private:
  struct Case {
    Family family;
    int degree;
    Workload work;
  };
  std::vector<Case> cases_;
};

void add_integrals() {
  constexpr InstructionSet avx2 = InstructionSet::avx2;
  const bool has_both = is_supported(InstructionSet::avx512);

  const Suite line({Kind::line, {}, {}}, {2, 4, 8, 16, 32});
  const std::vector<Entry> quadrature{{"GSL qagi", gsl_qagi}, {"Boost sinh_sinh", boost_sinh_sinh}};
  const Targets for_line{{{60, 45, 16}, {}, {150, 52, 19}}};
  line.add("The line, batch", on_line<>, quadrature, for_line, 1, true);
  if (has_both) line.add("The line, batch on AVX2", on_line<avx2>, quadrature, for_line, 0.5);
  line.add("The line, batch against qagi", on_line<>, {quadrature[0]},
           {{{}, {200, 130, 39}, {}, {130, 150, 65}}});
  line.add("The line, batch at 1e-10", on_line<>, quadrature, {}, 1, false, 1e-10);
  line.add("The line, single calls", on_line_singly, quadrature, {{{7, 5, 2}}});
  line.add("The line, batch against roots", on_line<>, {{"GSL roots", gsl_roots_and_residues}}, {},
           1, true);

  const Suite segment({Kind::range, {}, {}, 0, 2}, {4, 8, 16});
  const std::vector<Entry> qags{{"GSL qags", gsl_qags}};
  const Targets for_segment{{{5, 3, 1.5}, {15, 12, 16}, {19, 10, 5}, {7, 4.6, 4.3}}};
  segment.add("From 0 to 2, batch", up_to_two<>, qags, for_segment);
  if (has_both) segment.add("From 0 to 2, batch on AVX2", up_to_two<avx2>, qags, for_segment, 0.5);
  segment.add("From 0 to 2, single calls", up_to_two_singly, qags, {});

  Suite({Kind::range, {}, {}, 0}, {4, 8, 16})
      .add("The half-line, batch", on_half_line, {{"GSL qagiu", gsl_qagiu}}, {});
}

template <Time In>
void add_norms(const std::string& name, Entry peer) {
  constexpr bool discrete = In == Time::discrete;
  for (const bool singly : {false, true}) {
    for (const int order : {2, 4, 8, 16}) {
      const Workload work([=] { return testing::draw_systems(order, discrete, timed_rows, order); },
                          {discrete ? Kind::discrete_norm : Kind::continuous_norm, {}, {}});
      compare({name + (singly ? ", single calls" : ", batch"),
               fmt::format("order {}", order),
               {work.enter({"Landen", singly ? norms_singly<In> : norms<In>}), work.enter(peer)},
               singly || discrete || order == 16 ? 0 : 1.5});
    }
  }
}

void add_threads() {
  for (const Family family : {Family::smooth, Family::resonant}) {
    const Workload work([=] { return draw(family, 8, 1'000'000, 1); }, {});
    compare({"Two threads against one",
             fmt::format("{}, p = 8, a million rows", name_of(family)),
             {{"Two threads", work.enter({"", on_line<InstructionSet::automatic, 2>}).run},
              {"One thread", work.enter({"", on_line<>}).run}},
             1.8,
             false,
             true});
  }
}

}  // namespace

void add_double_comparisons() {
  add_integrals();
  add_norms<Time::continuous>("H2 norms in s", {"Routh", routh_norm});
  add_norms<Time::discrete>("H2 norms in z", {"Schur-Cohn", schur_cohn_norm});
  add_threads();
}

}  // namespace landen::benchmarks
