#include "support/io/exit_code.hpp"
#include "tests/benchmark/comparison.hpp"

int main(int argc, char** argv) {
  using namespace landen::benchmarks;
  return landen::io::run_reporting_errors("landen-benchmarks", [&] {
    add_double_comparisons();
    add_digit_comparisons();
    add_fourier_comparisons();
    add_range_comparisons();
    add_command_comparisons();
    add_kernel_comparisons();
    return run_comparisons(argc, argv);
  });
}
