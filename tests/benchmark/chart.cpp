#include "tests/benchmark/chart.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <span>

namespace landen::benchmarks {
namespace {

constexpr const char* loss_colour = "#c0392b";

double x_of(double ratio) { return 520 + 90 * std::log10(std::clamp(ratio, 0.01, 1e4)); }

// One table's dots, and under them its worst loss by name.
std::string draw_line(std::span<const Bar> bars, int y) {
  std::string line =
      fmt::format("<text x='320' y='{}' text-anchor='end'>{}</text>\n", y + 4, bars[0].table);
  for (const Bar& bar : bars) {
    line += fmt::format(
        "<circle cx='{:.1f}' cy='{}' r='5' fill='{}' fill-opacity='0.55'><title>{}: "
        "{:.3g}</title></circle>\n",
        x_of(bar.ratio), y, bar.ratio < 1 ? loss_colour : "#1f77b4", bar.row, bar.ratio);
  }
  const auto losses = std::ranges::count_if(bars, [](const Bar& bar) { return bar.ratio < 1; });
  if (losses == 0) return line;
  const Bar& worst = *std::ranges::min_element(bars, {}, &Bar::ratio);
  return line +
         fmt::format(
             "<text x='340' y='{}' font-size='11' fill='{}'>{} of {} lost; {:.2g}× for {}</text>\n",
             y + 18, loss_colour, losses, bars.size(), worst.ratio, worst.row);
}

}  // namespace

std::string draw_chart(const std::vector<Bar>& bars) {
  std::string lines;
  int y = 32;
  for (auto first = bars.begin(); first != bars.end();) {
    const auto last =
        std::find_if(first, bars.end(), [&](const Bar& bar) { return bar.table != first->table; });
    y += 34;
    lines += draw_line({first, last}, y);
    first = last;
  }
  std::string grid;
  for (const double ratio : {0.01, 0.1, 1.0, 10.0, 100.0, 1000.0, 10000.0}) {
    grid += fmt::format(
        "<path d='M{0:.1f} 48V{1}' stroke='{2}'/><text x='{0:.1f}' y='{3}' "
        "text-anchor='middle'>{4}×</text>\n",
        x_of(ratio), y + 24, ratio == 1 ? "#888" : "#ddd", y + 42, ratio);
  }
  return fmt::format(
      "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 920 {0}' width='920' height='{0}' "
      "font-family='sans-serif' font-size='13' fill='#222'>\n<rect width='920' height='{0}' "
      "fill='#fff'/>\n"
      "<text x='460' y='26' text-anchor='middle' font-size='15' font-weight='bold'>"
      "The fastest peer's time over Landen's, one dot for each case</text>\n{1}{2}</svg>\n",
      y + 58, grid, lines);
}

}  // namespace landen::benchmarks
