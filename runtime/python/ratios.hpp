// Rows of coefficients, from NumPy's layout to the runtime's and back.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>

#include <landen/landen.hpp>

namespace landen::python {

/// One row for each result, or a single row for all of them.
struct Table {
  std::span<const double> numbers;
  std::size_t width = 1;

  bool is_shared() const { return numbers.size() == width; }
  std::span<const double> row(std::size_t i) const {
    return numbers.subspan(is_shared() ? 0 : i * width, width);
  }
};

struct Ratios {
  Table num;
  Table den;
  Table from{};
  Table to{};
  std::optional<Time> norm{};  ///< A norm has no limits.
};

struct Outputs {
  std::span<double> value;  ///< With the two parts of each in turn, if they are complex.
  std::span<double> error;
  std::span<std::uint8_t> status;
};

/// Returns whether every row is `ok`.
bool solve(const Ratios& ratios, const Options& options, const Outputs& out,
           const std::function<void()>& poll);

/// On the whole line. The outputs have a row for each result.
void differentiate(const Ratios& ratios, const Options& options, std::span<double> d_num,
                   std::span<double> d_den, const std::function<void()>& poll);

}  // namespace landen::python
