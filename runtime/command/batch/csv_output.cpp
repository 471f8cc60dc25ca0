#include "command/batch/csv_output.hpp"

#include <fmt/compile.h>
#include <fmt/format.h>

#include <array>
#include <charconv>

#include "exact/door/reading.hpp"

namespace landen::command {
namespace {

bool would_run_as_formula(std::string_view text) {
  const std::string_view start = exact::trim(text);
  if (text.starts_with('\t') || text.starts_with('\r')) return true;
  if (start.empty() || std::string_view("=+-@").find(start[0]) == std::string_view::npos)
    return false;
  exact::NumberCell number;
  return number.read(start, {'.', true}) != nullptr || !number.letters.empty() ||
         number.real.find_first_of("/i") != std::string::npos;
}

// Two digits round by at most 5%, so an error that was raised by 5.3% is never rounded below
// itself.
char* write_error(char* out, char* end, double error) {
  return std::to_chars(out, end, error * 1.053, std::chars_format::general, 2).ptr;
}

}  // namespace

void append_text_cell(std::string& out, std::string_view text) {
  const bool quoted = text.find_first_of(",\"\r\n;\t") != std::string_view::npos;
  if (quoted) out += '"';
  if (would_run_as_formula(text)) out += '\'';
  for (const char c : text) out.append(c == '"' ? 2 : 1, c);
  if (quoted) out += '"';
}

void append_number_cell(std::string& out, const exact::NumberCell& number) {
  if (!number.imag.empty()) {
    append_text_cell(
        out, fmt::format("{}{}{}j", number.real, number.imag[0] == '-' ? "" : "+", number.imag));
  } else if (exact::is_plain_decimal(number.real)) {
    out += number.real;
  } else {
    append_text_cell(out, number.real);
  }
}

void append_result(std::string& out, const exact::Answer& answer, bool with_imag) {
  std::array<char, 80> text;  // Three doubles take at most 72.
  char* end = fmt::format_to(text.data(), FMT_COMPILE("{},"), answer.value);
  if (with_imag) end = fmt::format_to(end, FMT_COMPILE("{},"), answer.imag);
  end = write_error(end, text.data() + text.size(), answer.error);
  *end++ = ',';
  out.append(text.data(), end - text.data()).append(to_string(answer.status)) += '\n';
}

void append_result(std::string& out, const exact::ComplexResult& result, bool with_imag) {
  out.append(result.value) += ',';
  if (with_imag)
    out.append(!result.imag.empty() ? result.imag : result.value == "nan" ? "nan" : "0") += ',';
  out += fmt::format("{},{}\n", result.error, to_string(result.status));
}

}  // namespace landen::command
