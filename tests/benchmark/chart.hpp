#pragma once

#include <string>
#include <vector>

namespace landen::benchmarks {

struct Bar {
  std::string table;
  std::string row;
  double ratio;
};

/// An SVG image with one line for each table, and a dot for each of its ratios.
std::string draw_chart(const std::vector<Bar>& bars);

}  // namespace landen::benchmarks
