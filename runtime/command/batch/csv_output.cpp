#include "command/batch/csv_output.hpp"

#include <fmt/compile.h>
#include <fmt/format.h>

#include <cmath>

#include "command/batch/number_cell.hpp"
#include "exact/input/text.hpp"

namespace landen::command {
namespace {

bool would_run_as_formula(std::string_view text) {
  const std::string_view start = exact::trim(text);
  if (text.starts_with('\t') || text.starts_with('\r')) return true;
  if (start.empty() || std::string_view("=+-@").find(start[0]) == std::string_view::npos)
    return false;
  std::string plain;
  return read_number(start, {'.', true}, plain) != nullptr ||
         plain.find_first_of("/i") != std::string::npos;
}

}  // namespace

void append_text_cell(std::string& out, std::string_view text) {
  const bool quoted = text.find_first_of(",\"\r\n;\t") != std::string_view::npos;
  if (quoted) out += '"';
  if (would_run_as_formula(text)) out += '\'';
  for (const char c : text) out.append(c == '"' ? 2 : 1, c);
  if (quoted) out += '"';
}

double error_as_printed(const Result& result) {
  return (result.error + std::abs(result.value) * 0x1p-53) * error_rounding;
}

// Two digits round by at most 5%, so an error that was raised by 5.3% is never rounded below
// itself.
void append_result(std::string& out, const Result& result) {
  const double raised = error_as_printed(result) * (1.053 / error_rounding);
  fmt::format_to(std::back_inserter(out), FMT_COMPILE("{},{:.2g},{}"), result.value, raised,
                 to_string(result.status));
}

}  // namespace landen::command
