#include "tests/benchmark/comparison.hpp"

#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <deque>
#include <map>
#include <span>
#include <utility>

#include "support/io/files.hpp"
#include "support/io/progress.hpp"
#include "tests/benchmark/chart.hpp"

namespace landen::benchmarks {
namespace {

std::deque<Comparison>& comparisons() {
  static std::deque<Comparison> all;
  return all;
}

std::string name_of(const Comparison& comparison, const Contender& contender) {
  return comparison.table + "/" + comparison.row + "/" + contender.name;
}

void measure(benchmark::State& state, const Contender* contender) {
  double items = 0;
  while (state.KeepRunning()) {
    items = contender->run();
    if (contender->own_time) state.SetIterationTime(contender->own_time());
  }
  state.counters["items"] = items;
}

// Keeps the least time of the repetitions, since a shared machine only ever adds to it.
class LeastTimes : public benchmark::BenchmarkReporter {
 public:
  bool ReportContext(const Context& /*context*/) override { return true; }
  void ReportRuns(const std::vector<Run>& runs) override {
    for (const Run& run : runs) {
      if (run.run_type != Run::RT_Iteration) continue;
      const double time = run.real_accumulated_time / static_cast<double>(run.iterations) /
                          run.counters.at("items");
      double& least = seconds.try_emplace(run.run_name.function_name, time).first->second;
      least = std::min(least, time);
      progress_.show(run.run_name.function_name);
    }
  }
  void Finalize() override { progress_.clear(); }

  std::map<std::string, double> seconds;

 private:
  io::Progress progress_;
};

std::string three_digits(double value) {
  return fmt::format("{:.{}f}", value, value < 9.995 ? 2 : value < 99.95 ? 1 : 0);
}

std::string spell_time(double seconds) {
  for (const auto& [unit, name] : {std::pair(1.0, "s"), {1e-3, "ms"}, {1e-6, "µs"}}) {
    if (seconds >= unit) return three_digits(seconds / unit) + " " + name;
  }
  return three_digits(seconds * 1e9) + " ns";
}

void print_heading(const Comparison& comparison) {
  fmt::print("\n### {}\n\n| |", comparison.table);
  for (const Contender& contender : comparison.contenders) fmt::print(" {} |", contender.name);
  fmt::print(" Ratio | Target |\n|");
  for (std::size_t i = 0; i < comparison.contenders.size() + 3; ++i) fmt::print("---|");
  fmt::print("\n");
}

std::vector<Bar> print_tables(const std::map<std::string, double>& seconds) {
  std::vector<Bar> bars;
  std::string table;
  for (const Comparison& comparison : comparisons()) {
    const auto was_run = [&](const Contender& c) {
      return seconds.contains(name_of(comparison, c));
    };
    if (!std::ranges::all_of(comparison.contenders, was_run)) continue;
    if (std::exchange(table, comparison.table) != comparison.table) print_heading(comparison);
    std::vector<double> times;
    fmt::print("| {} |", comparison.row);
    for (const Contender& contender : comparison.contenders) {
      times.push_back(seconds.at(name_of(comparison, contender)));
      fmt::print(" {}{} |", spell_time(times.back()),
                 contender.judge ? " (" + contender.judge() + ")" : "");
    }
    double fastest_right = HUGE_VAL;
    for (std::size_t i = 1; i < times.size(); ++i) {
      const std::function<bool()>& is_mostly_right = comparison.contenders[i].is_mostly_right;
      if (!is_mostly_right || is_mostly_right()) fastest_right = std::min(fastest_right, times[i]);
    }
    if (std::isinf(fastest_right)) {
      const double fastest = *std::min_element(times.begin() + 1, times.end());
      fmt::print(" ({}) | |\n", three_digits(fastest / times[0]));
      continue;
    }
    const double ratio = fastest_right / times[0];
    const double target = comparison.target;
    fmt::print(" **{}** | {} |\n", three_digits(ratio),
               target == 0 ? "" : fmt::format("{}{}", target, ratio < target ? ", missed" : ""));
    if (comparison.contenders[0].name.starts_with("Landen"))
      bars.push_back({comparison.table, comparison.row, ratio});
  }
  return bars;
}

}  // namespace

void compare(Comparison comparison) {
  const Comparison& kept = comparisons().emplace_back(std::move(comparison));
  for (const Contender& contender : kept.contenders) {
    auto* entry =
        benchmark::RegisterBenchmark(name_of(kept, contender).c_str(), measure, &contender);
    contender.own_time ? entry->UseManualTime()->Iterations(1) : entry->UseRealTime();
    if (kept.is_slow) entry->Repetitions(1);
    if (kept.uses_threads) entry->MinTime(0.3);
  }
}

int run_comparisons(int argc, char** argv) {
  // Defaults first, so that the user's flags override them.
  std::vector<std::string> flags{argv[0], "--benchmark_min_time=0.03", "--benchmark_repetitions=5",
                                 "--benchmark_enable_random_interleaving=true"};
  std::string chart;
  for (const std::string_view flag : std::span(argv + 1, argv + argc)) {
    (flag.starts_with("--chart=") ? chart : flags.emplace_back()) = flag;
  }
  std::vector<char*> pointers;
  pointers.reserve(flags.size());
  for (std::string& flag : flags) pointers.push_back(flag.data());
  int count = static_cast<int>(pointers.size());
  benchmark::Initialize(&count, pointers.data());
  if (benchmark::ReportUnrecognizedArguments(count, pointers.data())) return 2;

  LeastTimes times;
  benchmark::RunSpecifiedBenchmarks(&times);
  const std::vector<Bar> bars = print_tables(times.seconds);
  if (!chart.empty()) io::write_file(chart.substr(chart.find('=') + 1), draw_chart(bars));
  return 0;
}

}  // namespace landen::benchmarks
