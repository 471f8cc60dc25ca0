// Any bytes, as a table, give std::invalid_argument or rectangular UTF-8, however they are cut into
// pieces on the way in.
#include <cstdint>
#include <cstdlib>
#include <utility>

#include "command/batch/stream.hpp"
#include "exact/text/characters.hpp"

namespace {

using namespace landen::command;

std::string integrate(std::string_view bytes, std::size_t piece_size, const Request& request) {
  std::string output;
  const auto next_piece = [&] {
    std::string piece(bytes.substr(0, piece_size));
    bytes.remove_prefix(piece.size());
    return piece;
  };
  try {
    integrate_table(request, next_piece, [&](const BlockResult& block) { output += block.output; });
  } catch (const std::invalid_argument&) {
    return "";
  }
  return output;
}

bool is_rectangular(std::string text) {
  RecordReader reader([&] { return std::exchange(text, ""); });
  landen::exact::Cells cells;
  std::size_t width = 0;
  while (const std::optional<Record> record = reader.next(',')) {
    cells.split(record->text, ',');
    if (width == 0) width = cells.cells.size();
    if (!cells.well_quoted || cells.cells.size() != width) return false;
  }
  return true;
}

// A number such as 1e999999 is allowed, and takes seconds.
bool has_long_exponent(std::string_view bytes) {
  int digits = -1;  // Since the last e or d.
  for (const char c : bytes) {
    if (c == 'e' || c == 'E' || c == 'd' || c == 'D') digits = 0;
    if (c == ',' || c == '\n' || c == ';' || c == '\t' || c == '\r') digits = -1;
    if (digits >= 0 && '0' <= c && c <= '9' && ++digits > 3) return true;
  }
  return false;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  if (has_long_exponent(bytes)) return 0;
  Request request;
  request.tolerance.threads = 1;
  // The length chooses what is asked.
  constexpr const char* expressions[] = {"1/((x-c)^2+w^2)", "w/(x^2+c*i)^2", "w/(s^2+c*s+1)"};
  if (size % 2 != 0) {
    request.expression = expressions[size % 3];
    request.from = "c";
    if (size % 3 == 2) request.to = "w";
  }
  request.norms = size % 3 == 2;
  request.discrete = size % 6 == 2;
  const std::string output = integrate(bytes, size + 1, request);
  if (output != integrate(bytes, 3, request)) std::abort();
  if (!landen::exact::is_utf8(output) || !is_rectangular("\uFEFF" + output)) std::abort();
  return 0;
}
