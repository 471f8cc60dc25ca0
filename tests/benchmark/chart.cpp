#include "tests/benchmark/chart.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace landen::benchmarks {

std::string draw_chart(const std::vector<Bar>& bars) {
  const auto x = [](double ratio) { return 500 + 95 * std::log10(std::clamp(ratio, 0.01, 1e4)); };
  std::string dots;
  std::string table;
  int y = 40;
  for (const Bar& bar : bars) {
    if (bar.table != table) {
      table = bar.table;
      y += 28;
      dots += fmt::format("<text x='290' y='{}' text-anchor='end'>{}</text>\n", y + 4, table);
    }
    dots += fmt::format(
        "<circle cx='{:.1f}' cy='{}' r='5' fill='{}' fill-opacity='0.55'><title>{}: "
        "{:.3g}</title></circle>\n",
        x(bar.ratio), y, bar.ratio < 1 ? "#d1495b" : "#1f77b4", bar.row, bar.ratio);
  }
  std::string grid;
  for (const double ratio : {0.01, 0.1, 1.0, 10.0, 100.0, 1000.0, 10000.0}) {
    grid += fmt::format(
        "<path d='M{0:.1f} 48V{1}' stroke='{2}'/><text x='{0:.1f}' y='{3}' "
        "text-anchor='middle'>{4}×</text>\n",
        x(ratio), y + 18, ratio == 1 ? "#222" : "#ddd", y + 36, ratio);
  }
  return fmt::format(
      "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 920 {0}' width='920' height='{0}' "
      "font-family='sans-serif' font-size='13' fill='#222'>\n<rect width='920' height='{0}' "
      "fill='#fff'/>\n"
      "<text x='460' y='26' text-anchor='middle' font-size='15' font-weight='bold'>"
      "The fastest peer's time over Landen's, one dot for each case</text>\n{1}{2}</svg>\n",
      y + 52, grid, dots);
}

}  // namespace landen::benchmarks
