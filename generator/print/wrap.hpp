// Line breaking for long sums.
#pragma once

#include <string>
#include <string_view>

namespace landen::gen {

/// Breaks a line after a " +" or " -" wherever it would pass 100 columns. With the operator at
/// the end of the line, every language sees that the expression goes on.
inline std::string wrap_sum(std::string_view line, std::string_view continuation) {
  constexpr std::size_t width = 100;
  std::string wrapped;
  std::size_t line_start = 0;
  std::size_t piece_start = 0;
  for (std::size_t end = 2; end <= line.size(); ++end) {
    const std::string_view before = line.substr(end - 2, 3);
    if (end < line.size() && before != " + " && before != " - ") continue;
    std::string_view piece = line.substr(piece_start, end - piece_start);
    if (piece_start > 0 && wrapped.size() - line_start + piece.size() > width) {
      wrapped += '\n';
      line_start = wrapped.size();
      wrapped += continuation;
      piece.remove_prefix(1);
    }
    wrapped += piece;
    piece_start = end;
  }
  return wrapped;
}

}  // namespace landen::gen
