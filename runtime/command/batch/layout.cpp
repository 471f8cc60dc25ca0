#include "command/batch/layout.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "exact/door/reading.hpp"

namespace landen::command {
namespace {

constexpr int most_title_lines = 100;

std::vector<std::string> as_header(std::string_view line, char delimiter) {
  if (line.starts_with('#')) line.remove_prefix(1);  // As NumPy writes it.
  exact::Cells cells;
  cells.split(line, delimiter);
  std::vector<std::string> header;
  header.reserve(cells.cells.size());
  for (const std::string_view cell : cells.cells) header.emplace_back(exact::trim(cell));
  return header;
}

// The first rows show the decimal mark, and whether cells are complex. A table that shows both
// marks, or neither, leaves only convention.
void read_dialect(RecordReader& reader, Layout& layout) {
  constexpr std::size_t sample_size = 1 << 16;
  std::string_view sample = reader.peek(sample_size);
  if (sample.size() > sample_size)
    sample = sample.substr(0, sample.find_last_of("\r\n", sample_size) + 1);
  const Job& job = layout.job;
  bool points = false;
  bool commas = false;
  bool has_complex_cell = false;
  exact::Cells cells;
  exact::NumberCell number;
  while (!sample.empty()) {
    const std::size_t end = std::min(sample.find_first_of("\r\n"), sample.size() - 1);
    cells.split(sample.substr(0, end + 1), layout.delimiter);
    sample.remove_prefix(end + 1);
    for (const std::size_t column : job.formula.used_columns()) {
      if (job.places[column] >= cells.cells.size()) continue;
      const std::string_view cell = cells.cells[job.places[column]];
      if (number.read(cell, {}) == nullptr) {
        points = points || number.has_point;
        commas = commas || number.has_comma;
      }
      has_complex_cell = has_complex_cell || !number.imag.empty();
    }
  }
  layout.has_imag = job.formula.is_complex(has_complex_cell);
  layout.decimal.mark = exact::likely_mark(points, commas, layout.delimiter);
}

}  // namespace

Layout read_layout(RecordReader& reader, const JobRequest& request, char stated_mark) {
  std::string nearest = "the table is empty";
  std::optional<std::size_t> most_found;
  for (int tried = 0; tried < most_title_lines;) {
    const std::optional<Record> record = reader.next(',');
    if (!record) break;
    const std::string line =
        exact::is_utf8(record->text) ? std::string(record->text) : from_windows_1252(record->text);
    if (exact::trim(line).find_first_not_of(",;\t ") == std::string_view::npos) continue;
    ++tried;
    std::optional<Layout> best;
    std::pair<std::size_t, std::size_t> best_score;
    for (const char delimiter : {',', ';', '\t', '|', ' '}) {
      if (delimiter != ',' && line.find(delimiter) == std::string::npos) continue;
      std::vector<std::string> header = as_header(line, delimiter);
      HeaderMatch match = request.match(header);
      // A title that mentions the parameters is no header, so spaces separate only bare names.
      if (delimiter == ' ' && match.found != header.size()) continue;
      const std::pair score(match.found, header.size());
      if (match.job && score > best_score) {
        best_score = score;
        best = {*std::move(match.job), delimiter, std::move(header)};
      } else if (!match.job && match.found > most_found) {
        most_found = match.found;
        nearest = !match.is_headers_fault
                      ? match.fault
                      : fmt::format("line {}, {}, is not the header needed: {}", record->line,
                                    exact::quote(exact::trim(line)), match.fault);
      }
    }
    if (!best) continue;
    read_dialect(reader, *best);
    if (stated_mark != 0) best->decimal = {stated_mark, true};
    return *std::move(best);
  }
  throw std::invalid_argument(nearest);
}

}  // namespace landen::command
