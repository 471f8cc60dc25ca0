// Checks the public functions' arguments, and lays them out as rows.
#pragma once

#include <limits>
#include <span>
#include <stdexcept>
#include <string>

#include "rows.hpp"

namespace landen::detail {

inline Numbers one_row(std::span<const double> values) {
  if (values.size() > std::numeric_limits<int>::max() / 4) {
    throw std::invalid_argument("landen: too many coefficients");
  }
  return {values.data(), static_cast<int>(values.size())};
}

inline Numbers many_rows(std::span<const double> values, std::size_t rows, std::size_t size,
                         const char* name) {
  if (values.size() % size != 0 || values.size() / size != rows) {
    throw std::invalid_argument(
        std::string("landen: ") + name + " has " + std::to_string(values.size()) +
        " numbers, not " + std::to_string(size) + " for each of " + std::to_string(rows) + " rows");
  }
  return {values.data(), rows == 0 ? 0 : one_row(values.first(size)).size, size};
}

inline Quantity norm_in(Time time) {
  return time == Time::discrete ? Quantity::h2_discrete : Quantity::h2_continuous;
}

}  // namespace landen::detail
