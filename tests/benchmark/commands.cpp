// The batch command, and the paper's own comparison with the trapezoid rule.
#include <fmt/format.h>

#include <cmath>
#include <landen/landen.hpp>
#include <numbers>

#include "tests/benchmark/comparison.hpp"
#include "tests/support/families.hpp"
#include "tests/support/process.hpp"

namespace landen::benchmarks {
namespace {

constexpr std::size_t table_rows = 200'000;

std::unique_ptr<testing::Scratch> write_tables() {
  auto scratch = std::make_unique<testing::Scratch>();
  const testing::Batch batch = draw(testing::Family::smooth, 8, table_rows, 1);
  std::string coefficients = "a0,a1,a2,a3,a4,a5,a6,a7,a8,b0,b1,b2,b3,b4,b5,b6\n";
  std::string parameters = "w,z\n";
  testing::Random random(1);
  for (std::size_t row = 0; row < table_rows; ++row) {
    coefficients +=
        fmt::format("{},{}\n", fmt::join(batch.den(row), ","), fmt::join(batch.num(row), ","));
    parameters +=
        fmt::format("{:.6g},{:.6g}\n", random.log_uniform(0.1, 10), random.log_uniform(1e-3, 0.3));
  }
  scratch->write("coefficients.csv", coefficients);
  scratch->write("parameters.csv", parameters);
  return scratch;
}

void add_batch_command() {
  const Lazy<std::unique_ptr<testing::Scratch>> tables(write_tables);
  const auto command = [&](const char* name, const std::string& arguments) {
    return Contender{
        name, [=] {
          if ((*tables)->run("landen batch " + arguments + " >/dev/null").exit_code != 0) {
            throw std::runtime_error("landen batch failed");
          }
          return static_cast<double>(table_rows);
        }};
  };
  for (const auto& [row, arguments] :
       {std::pair("smooth, p = 8, 17 digits a cell", "coefficients.csv"),
        {"an oscillator by --expr", "parameters.csv --expr '1/((x^2-w^2)^2+(2z*w*x)^2)'"}}) {
    compare({"The batch command, for each row",
             row,
             {command("Two threads", std::string(arguments) + " --threads 2"),
              command("One thread", std::string(arguments) + " --threads 1")}});
  }
}

// The paper's quartic, folded onto [0, 1] by x = ±t/(1 - t).
double trapezoid(int intervals) {
  const auto folded = [](double t) {
    const double u = 1 - t;
    const double even = (t * t + 16 * u * u) * t * t + 13 * u * u * u * u;
    const double odd = (6 * t * t + 21 * u * u) * t * u;
    return 2 * u * u * even / (even * even - odd * odd);
  };
  double sum = (folded(0) + folded(1)) / 2;
  const double step = 1.0 / intervals;
  for (int i = 1; i < intervals; ++i) sum += folded(i * step);
  return sum * step;
}

void add_trapezoid() {
  const auto enter = [](const char* name, const std::function<double()>& method) {
    const auto value = std::make_shared<double>();
    const double truth = 2 * std::numbers::pi * std::sqrt(2 * (std::sqrt(37.0) - 5) / 111);
    return Contender{name, [=] { return *value = method(), 1.0; },
                     [=] { return fmt::format("error {:.1e}", std::abs(*value / truth - 1)); }};
  };
  for (const int intervals : {100, 1000, 10'000}) {
    compare({"The paper's trapezoid comparison",
             fmt::format("{} intervals", intervals),
             {enter("Landen",
                    [] {
                      return integrate({1}, {1, 6, 16, 21, 13}).value;
                    }),
              enter("Trapezoid", [=] { return trapezoid(intervals); })}});
  }
}

}  // namespace

void add_command_comparisons() {
  add_trapezoid();
  add_batch_command();
}

}  // namespace landen::benchmarks
