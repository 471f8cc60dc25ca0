// Columns of values in, and an answer for each row out.
#pragma once

#include <cstddef>
#include <functional>
#include <landen/landen.hpp>
#include <string_view>

namespace landen::exact {

/// A real number for each row, from one of the two arrays. With neither, all are zero.
struct Values {
  /// Each stands for its exact binary value.
  const double* doubles = nullptr;
  /// Each is exact, and written as "-12.5e3", "1/3" or "-inf". Empty text is zero.
  const std::string_view* decimals = nullptr;
  /// In elements, from one row to the next; 0 when all rows are the same.
  std::ptrdiff_t stride = 1;
};

struct Column {
  Values real;
  Values imag{};

  /// Whether the row has an imaginary part, even if that is zero.
  bool is_complex(std::size_t row) const {
    const std::ptrdiff_t at = static_cast<std::ptrdiff_t>(row) * imag.stride;
    return imag.doubles != nullptr || (imag.decimals != nullptr && !imag.decimals[at].empty());
  }
};

/// `error` bounds each part. The tolerance is relative to the modulus.
struct Answer {
  double value;
  double imag;
  double error;
  Status status;
};

struct Control {
  /// The tolerances, the threads and the instruction set.
  landen::Options options{};
  /// Whether `error` must also cover the step from each double to its shortest decimal.
  bool will_be_printed = false;
  /// Called often, on the calling thread only. What it throws stops all threads, and is passed on.
  std::function<void()> poll{};
};

}  // namespace landen::exact
