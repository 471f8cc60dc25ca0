#include "exact/input/display.hpp"

#include <algorithm>

#include "exact/input/layout.hpp"
#include "exact/input/names.hpp"
#include "exact/input/scanner.hpp"

namespace landen::exact {
namespace {

bool starts_with_any(std::string_view text, std::initializer_list<std::string_view> starts) {
  return std::ranges::any_of(starts,
                             [&](std::string_view start) { return text.starts_with(start); });
}

// What MATLAB, Octave, python-control and ControlSystems.jl print around a transfer function.
bool is_caption(const std::string& lower) {
  return starts_with_any(lower, {"continuous-time ",
                                 "discrete-time ",
                                 "sample time:",
                                 "sampling time:",
                                 "dt =",
                                 "transfer function",
                                 "transferfunction{",
                                 "<transferfunction>",
                                 "zero/pole/gain",
                                 "model properties",
                                 "static gain",
                                 "name:",
                                 "inputs (",
                                 "outputs (",
                                 "from input ",
                                 "input 1 to output 1",
                                 ">>",
                                 "julia>",
                                 "in [",
                                 "octave:"});
}

std::optional<Time> time_in(const std::string& caption) {
  if (caption.starts_with("continuous-time") || caption == "dt = 0") return Time::continuous;
  if (caption == "dt = none") return std::nullopt;
  if (starts_with_any(caption, {"discrete-time", "sampl", "dt ="})) return Time::discrete;
  return std::nullopt;
}

// The length of "y1:", "Out[3]:", "Out[3]=" or "(%o3)" at the start of a line, or 0.
std::size_t label_length(std::string_view line) {
  Scanner in(line, line);
  in.take_while(is_space);
  const bool is_maxima = in.skip("(%o");
  const bool is_notebook = !is_maxima && in.skip("Out[");
  if (!is_maxima && !is_notebook) in.skip("y");
  if (in.take_while(is_digit).empty()) return 0;
  const bool ends = is_maxima     ? in.skip(")")
                    : is_notebook ? in.skip("]:") || in.skip("]=")
                                  : in.skip(":");
  return ends ? in.offset() : 0;
}

bool is_second_channel(const std::string& lower, bool has_seen_formula) {
  return (has_seen_formula &&
          starts_with_any(lower, {"from input ", "input ", "transfer function '"}) &&
          lower.find(" to output") != std::string::npos) ||
         (label_length(lower) > 0 && starts_with_any(lower, {"2:", "y2:"}));
}

// "G =", on a line of its own above the formula.
bool is_assignment(std::string_view line) {
  return line.ends_with('=') &&
         std::ranges::all_of(trim(line.substr(0, line.size() - 1)), [](char c) {
           return is_latin(static_cast<unsigned char>(c)) || is_digit(c);
         });
}

}  // namespace

// Captions become spaces, so that a place in the formula is still that place in the source.
Display read_display(std::string_view source) {
  Display display{std::string(source), std::nullopt};
  if (trim(source).find_first_of("\r\n") == std::string_view::npos) return display;
  std::string& text = display.formula;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '\r') text[i] = text[i + 1] == '\n' ? ' ' : '\n';
  }
  bool has_seen_formula = false;
  for (std::size_t start = 0, end = 0; start < text.size(); start = end + 1) {
    end = std::min(text.find('\n', start), text.size());
    const std::string_view line = std::string_view(text).substr(start, end - start);
    const std::string lower = lower_case(trim(line));
    if (is_second_channel(lower, has_seen_formula)) {
      fail_at(source, start,
              "this display has several inputs or outputs; give one transfer function at a time");
    }
    std::size_t blanks = label_length(line);
    if (is_caption(lower) || (!has_seen_formula && is_assignment(lower))) {
      if (const std::optional<Time> time = time_in(lower)) display.time = time;
      blanks = line.size();
    }
    has_seen_formula = has_seen_formula || !trim(line.substr(blanks)).empty();
    std::fill_n(text.begin() + static_cast<std::ptrdiff_t>(start), blanks, ' ');
  }
  if (std::optional<std::string> line = flatten_layout(text)) text = *std::move(line);
  return display;
}

}  // namespace landen::exact
