#include "command/batch/layout.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <map>
#include <stdexcept>
#include <utility>

#include "exact/input/text.hpp"
#include "exact/limits.hpp"

namespace landen::command {
namespace {

using exact::lower_case;
using exact::quote;

constexpr int most_title_lines = 100;

// Tries one line as the header.
class Matcher {
 public:
  Matcher(std::string_view line, char delimiter, const Wanted& wanted) {
    layout.delimiter = delimiter;
    line = exact::trim(line.substr(0, 1)) == "#" ? line.substr(1) : line;  // As NumPy writes it.
    Cells cells;
    cells.split(line, delimiter);
    for (const std::string_view cell : cells.cells) {
      const std::string& name = layout.header.emplace_back(exact::trim(cell));
      by_lower_name_[lower_case(name)].push_back(layout.header.size() - 1);
    }
    if (wanted.coefficients) match_coefficients(wanted.shortfall);
    spelled_ = wanted.names;
    spelled_.insert(spelled_.end(), wanted.candidates.begin(), wanted.candidates.end());
    for (const std::string& name : wanted.names) require(name);
    int absent = 0;
    for (const std::string& name : wanted.candidates) {
      if (!add(name) && ++absent > 1) lack(name);
    }
    if (absent > 0 && layout.columns.empty() && wanted.candidates.size() > 1)
      lack(wanted.candidates[0]);
  }

  Layout layout;
  std::string fault;

 private:
  void complain(const std::string& problem) {
    if (fault.empty()) fault = problem;
  }
  void lack(const std::string& name) { complain("it has no column " + quote(name)); }
  void require(const std::string& name) {
    if (!add(name)) lack(name);
  }

  // Case is ignored, unless it tells two columns or two parameters apart.
  bool add(const std::string& name) {
    const auto found = by_lower_name_.find(lower_case(name));
    if (found == by_lower_name_.end()) return false;
    std::vector<std::size_t> places = found->second;
    const auto differs = [&](std::size_t i) { return layout.header[i] != name; };
    const bool has_twin = std::ranges::any_of(spelled_, [&](const std::string& other) {
      return other != name && lower_case(other) == found->first;
    });
    if (has_twin || (!spelled_.empty() && !std::ranges::all_of(places, differs)))
      std::erase_if(places, differs);
    if (places.empty()) return false;
    if (places.size() > 1) {
      complain(
          fmt::format("columns {} and {} are both {}", places[0] + 1, places[1] + 1, quote(name)));
    }
    layout.columns.push_back({name, places[0]});
    return true;
  }

  // The highest k of a column named `letter` k, or 0.
  std::size_t last_index(char letter) const {
    std::size_t last = 0;
    for (const auto& [name, places] : by_lower_name_) {
      std::size_t index = 0;
      if (!name.starts_with(letter)) continue;
      const auto [end, error] = std::from_chars(name.data() + 1, name.data() + name.size(), index);
      if (error == std::errc() && end == name.data() + name.size()) last = std::max(last, index);
    }
    return last;
  }

  // Fewer columns b than the degree calls for could be the high powers or the low ones.
  void match_coefficients(std::size_t shortfall) {
    const std::size_t degree = last_index('a');
    const std::size_t num_degree = std::max(last_index('b'), degree - std::min(degree, shortfall));
    if (std::max(degree, num_degree) > exact::limits::degree) {
      complain(fmt::format("its degree is past the limit of {}", exact::limits::degree));
      add("a0");
      return;
    }
    for (std::size_t k = 0; k <= degree; ++k) require(fmt::format("a{}", k));
    const bool has_den = fault.empty();
    for (std::size_t k = 0; k <= num_degree; ++k) require(fmt::format("b{}", k));
    if (layout.columns.empty()) {
      fault += "; name the coefficients a0, a1, … and b0, b1, …, or give --expr";
    } else if (has_den && !fault.empty()) {
      fault +=
          fmt::format("; a0 to a{} need b0 to b{}, highest power first, with 0 for an absent power",
                      degree, num_degree);
    }
    layout.den_size = degree + 1;
    layout.num_size = num_degree + 1;
  }

  std::map<std::string, std::vector<std::size_t>> by_lower_name_;
  std::vector<std::string> spelled_;
};

// From the first rows. A table that shows both marks, or neither, leaves only convention.
DecimalMark find_decimal_mark(RecordReader& reader, const Layout& layout) {
  constexpr std::size_t sample_size = 1 << 16;
  std::string_view sample = reader.peek(sample_size);
  if (sample.size() > sample_size)
    sample = sample.substr(0, sample.find_last_of("\r\n", sample_size) + 1);
  bool points = false;
  bool commas = false;
  Cells cells;
  while (!sample.empty()) {
    const std::size_t end = std::min(sample.find_first_of("\r\n"), sample.size() - 1);
    cells.split(sample.substr(0, end + 1), layout.delimiter);
    sample.remove_prefix(end + 1);
    for (const Column& column : layout.columns) {
      const char mark =
          column.index < cells.cells.size() ? evident_mark(cells.cells[column.index]) : '\0';
      points = points || mark == '.';
      commas = commas || mark == ',';
    }
  }
  if (points || commas) return {points == commas ? '\0' : points ? '.' : ','};
  return {layout.delimiter == ';' ? ',' : '.'};
}

}  // namespace

Layout read_layout(RecordReader& reader, const Wanted& wanted, char stated_mark) {
  std::string nearest = "the table is empty";
  std::size_t most_matched = 0;
  bool is_first = true;
  for (int tried = 0; tried < most_title_lines;) {
    const std::optional<Record> record = reader.next(',');
    if (!record) break;
    const std::string line =
        exact::is_utf8(record->text) ? std::string(record->text) : from_windows_1252(record->text);
    if (exact::trim(line).find_first_not_of(",;\t ") == std::string_view::npos) continue;
    ++tried;
    std::optional<Layout> best;
    for (const char delimiter : {',', ';', '\t', '|', ' '}) {
      if (delimiter != ',' && line.find(delimiter) == std::string::npos) continue;
      Matcher matcher(line, delimiter, wanted);
      const std::size_t matched = matcher.layout.columns.size();
      // A title that mentions the parameters is no header, so spaces separate only bare names.
      if (delimiter == ' ' && matched != matcher.layout.header.size()) continue;
      if (!matcher.fault.empty()) {
        if (matched > most_matched || std::exchange(is_first, false)) {
          nearest = fmt::format("line {}, {}, is not the header needed: {}", record->line,
                                quote(exact::trim(line)), matcher.fault);
          most_matched = matched;
          is_first = false;
        }
      } else if (!best || std::pair(matched, matcher.layout.header.size()) >
                              std::pair(best->columns.size(), best->header.size())) {
        best = std::move(matcher.layout);
      }
    }
    if (!best) continue;
    best->decimal =
        stated_mark != 0 ? DecimalMark{stated_mark, true} : find_decimal_mark(reader, *best);
    return *std::move(best);
  }
  throw std::invalid_argument(nearest);
}

}  // namespace landen::command
