#include "command/plot.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace landen::command {
namespace {

using exact::Picture;

constexpr const char* colours[most_curves] = {"#e0a800", "#e8710a", "#d1495b", "#a23b9c",
                                              "#5b4fc4", "#1f77b4", "#128a7e", "#333333"};

// A rectangle of the picture, and the values at its edges.
struct Panel {
  double left;
  double width;
  double x_most;
  double y_least;
  double y_most;

  static constexpr double top = 56;
  static constexpr double height = 300;
  double x(double value) const { return left + width * value / x_most; }
  double y(double value) const { return top + height * (y_most - value) / (y_most - y_least); }
};

std::string label(double x, double y, std::string_view anchor, std::string_view text,
                  std::string_view style = "") {
  return fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" text-anchor=\"{}\" {}>{}</text>\n", x, y,
                     anchor, style, text);
}

std::string line(std::string_view points, std::string_view colour, std::string_view style = "") {
  return fmt::format("<polyline points=\"{}\" fill=\"none\" stroke=\"{}\" {}/>\n", points, colour,
                     style);
}

std::string point(double x, double y) { return fmt::format("{:.1f},{:.1f} ", x, y); }

std::string level(const Panel& panel, double value) {
  return point(panel.left, panel.y(value)) + point(panel.left + panel.width, panel.y(value));
}

// 1, 2 or 5 times a power of ten, for about six ticks.
double tick_spacing(double span) {
  const double unit = std::pow(10, std::floor(std::log10(span / 6)));
  return unit * (span / unit <= 7 ? 1 : span / unit <= 14 ? 2 : span / unit <= 35 ? 5 : 10);
}

std::string frame(const Panel& panel, std::string_view title, std::string_view x_title) {
  const double middle = panel.left + panel.width / 2;
  std::string svg = label(middle, 30, "middle", title, "font-size=\"15\" font-weight=\"bold\"") +
                    label(middle, Panel::top + Panel::height + 42, "middle", x_title);
  const double spacing = tick_spacing(panel.y_most - panel.y_least);
  for (auto n = std::lround(std::ceil(panel.y_least / spacing));
       static_cast<double>(n) * spacing <= panel.y_most; ++n) {
    const double value = static_cast<double>(n) * spacing;
    svg += line(level(panel, value), "#e3e3e3") +
           label(panel.left - 6, panel.y(value) + 4, "end", fmt::format("{:g}", value));
  }
  return svg;
}

std::string x_tick(const Panel& panel, double value, std::string_view text) {
  const double bottom = Panel::top + Panel::height;
  return line(point(panel.x(value), bottom) + point(panel.x(value), bottom + 5), "#888") +
         label(panel.x(value), bottom + 19, "middle", text);
}

std::string flattening_panel(const Picture& picture) {
  const double flat = picture.flat;
  Panel panel{64, 440, 1, std::min(0.0, flat), std::max(0.0, flat)};
  for (const Picture::Curve& curve : picture.curves) {
    const auto [low, high] = std::ranges::minmax(curve.values);
    const double most = flat == 0 ? 1e300 : 8 * std::abs(flat);  // A taller peak is cut off.
    panel.y_least = std::min(panel.y_least, std::max(low, -most));
    panel.y_most = std::max(panel.y_most, std::min(high, most));
  }
  panel.y_most += std::max((panel.y_most - panel.y_least) / 20, 1e-300);

  std::string svg = frame(panel,
                          picture.is_relative ? "(1 + x²) Fₙ(x) over I/π flattens to 1"
                                              : "(1 + x²) Fₙ(x) flattens to I/π",
                          "x");
  for (const auto& [x, text] : {std::pair(-HUGE_VAL, "−∞"),
                                {-3, "−3"},
                                {-1, "−1"},
                                {0, "0"},
                                {1, "1"},
                                {3, "3"},
                                {HUGE_VAL, "∞"}}) {
    svg += x_tick(panel, std::atan(x) / std::numbers::pi + 0.5, text);
  }
  for (std::size_t i = 0; i < picture.curves.size(); ++i) {
    const auto& [n, values] = picture.curves[i];
    std::string points;
    for (std::size_t k = 0; k < values.size(); ++k) {
      points += point(panel.x(static_cast<double>(k) / static_cast<double>(values.size() - 1)),
                      panel.y(std::clamp(values[k], panel.y_least, panel.y_most)));
    }
    const double y = Panel::top + 10 + 19 * static_cast<double>(i);
    svg += line(points, colours[i], "stroke-width=\"1.8\"") +
           line(point(516, y) + point(536, y), colours[i], "stroke-width=\"3\"") +
           label(542, y + 4, "start", fmt::format("n = {}", n));
  }
  return svg + line(level(panel, flat), "#000", "stroke-dasharray=\"5 4\"") +
         label(64, Panel::top + Panel::height + 42, "start", "dashed: I/π ≈ " + picture.limit);
}

std::string digits_panel(const Picture& picture, int order) {
  const std::vector<double>& correct = picture.correct_digits;
  const long digits = picture.most_digits;
  const double best = std::ranges::max(correct);
  const Panel panel{664, 290, std::max(1.0, static_cast<double>(correct.size() - 1)), 0,
                    std::max(1.0, best * 1.05)};
  std::string svg = frame(panel, fmt::format("Correct digits of Fₙ(0), order {}", order),
                          best < static_cast<double>(digits)
                              ? "step n"
                              : fmt::format("step n (counted up to {} digits)", digits));
  const auto spacing = static_cast<std::size_t>(std::max(1.0, tick_spacing(panel.x_most)));
  std::string points;
  for (std::size_t n = 0; n < correct.size(); ++n) {
    const auto step = static_cast<double>(n);
    if (n % spacing == 0) svg += x_tick(panel, step, std::to_string(n));
    points += point(panel.x(step), panel.y(correct[n]));
    svg += fmt::format("<circle cx=\"{:.1f}\" cy=\"{:.1f}\" r=\"3.5\" fill=\"#1f77b4\"/>\n",
                       panel.x(step), panel.y(correct[n]));
  }
  return svg + line(points, "#1f77b4", "stroke-width=\"1.8\"");
}

}  // namespace

std::string plot_iterates(const Picture& picture, int order) {
  return "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 980 416\" width=\"980\" "
         "height=\"416\" "
         "font-family=\"sans-serif\" font-size=\"13\" fill=\"#222\">\n"
         "<rect width=\"980\" height=\"416\" fill=\"#fff\"/>\n" +
         flattening_panel(picture) + digits_panel(picture, order) + "</svg>\n";
}

}  // namespace landen::command
