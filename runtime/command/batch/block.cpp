#include "command/batch/block.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "command/batch/csv_output.hpp"
#include "exact/input/text.hpp"
#include "ladder.hpp"

namespace landen::command {
namespace {

// Rows of numbers in the runtime's layout. The rows widen, with leading zeros, when one is longer.
class NumberTable {
 public:
  void append(std::span<const Number> lowest_first) {
    if (lowest_first.size() > width_) widen(lowest_first.size());
    std::size_t at = ++rows_ * width_;
    for (std::vector<double>& part : parts_) part.resize(at);
    for (const Number& number : lowest_first) {
      parts_[0][--at] = high_of(number);
      parts_[1][at] = low_of(number);
      parts_[2][at] = radius_of(number);
    }
  }

  detail::Numbers view() const {
    return {parts_[0].data(), static_cast<int>(width_), width_, parts_[1].data(), parts_[2].data()};
  }

 private:
  void widen(std::size_t width) {
    for (std::vector<double>& part : parts_) {
      std::vector<double> wider(rows_ * width);
      for (std::size_t row = 0; row < rows_; ++row) {
        std::copy_n(part.data() + row * width_, width_, wider.data() + (row + 1) * width - width_);
      }
      part = std::move(wider);
    }
    width_ = width;
  }

  std::size_t rows_ = 0;
  std::size_t width_ = 0;
  std::vector<double> parts_[3];
};

class BlockWork {
 public:
  BlockWork(const Layout& layout, const Recipe& recipe)
      : layout_(layout),
        recipe_(recipe),
        numbers_(layout.columns.size()),
        number_of_(layout.header.size(), -1) {
    for (std::size_t i = 0; i < layout.columns.size(); ++i)
      number_of_[layout.columns[i].index] = static_cast<int>(i);
  }

  BlockResult run(const Block& block, const Options& tolerance) && {
    std::size_t begin = 0;
    for (const auto& [end, line] : block.records) {
      take_record(std::string_view(block.text).substr(begin, end - begin), line);
      begin = end;
    }
    // Leave room for printing, which enlarges each error a little.
    Options options{tolerance.rel_tol * 0.85, tolerance.abs_tol * 0.85, 1};
    std::vector<Result> results(quick_rows_);
    detail::solve({recipe_.quantity(), nums_.view(), dens_.view(), froms_.view(), tos_.view()},
                  options, results);

    result_.output.reserve(echoes_.size() + 40 * rows_.size());
    auto quick = results.begin();
    begin = 0;
    for (const Row& row : rows_) {
      result_.output.append(echoes_, begin, row.echo_end - begin);
      begin = row.echo_end;
      const Result* result = row.is_quick ? &*quick++ : nullptr;
      if (result != nullptr && result->status == Status::ok &&
          error_as_printed(*result) <=
              std::max(tolerance.abs_tol, tolerance.rel_tol * std::abs(result->value))) {
        append_result(result_.output, *result);
      } else {
        settle_exactly(row);
      }
      result_.output += '\n';
    }
    result_.rows = rows_.size();
    return std::move(result_);
  }

 private:
  struct Row {
    std::string_view text;
    std::size_t line;
    std::size_t echo_end;
    bool is_quick;
  };

  void split(std::string_view text, std::size_t line) {
    if (!exact::is_utf8(text)) {
      if (result_.first_legacy_line == 0) result_.first_legacy_line = line;
      text = converted_ = from_windows_1252(text);
    }
    cells_.split(text, layout_.delimiter);
    std::vector<std::string_view>& cells = cells_.cells;
    while (cells.size() > layout_.header.size() && exact::trim(cells.back()).empty())
      cells.pop_back();
  }

  // An empty row, a comment, or the header again, as where files were joined.
  bool is_no_row() const {
    const std::vector<std::string_view>& cells = cells_.cells;
    return cells_.is_blank() ||
           (cells[0].starts_with("# ") &&
            (cells.size() < layout_.header.size() || number_of_[0] >= 0)) ||
           std::ranges::equal(cells, layout_.header, {}, exact::trim);
  }

  // A spreadsheet's last row may hold the sums of the columns, which are numbers like any others.
  void note_total(std::size_t line) {
    const std::string_view label = exact::trim(cells_.cells[0]);
    if (number_of_[0] >= 0 || label.size() > 12) return;
    const std::string word = exact::lower_case(label);
    if (word != "total" && word != "totals" && word != "sum" && word != "grand total") return;
    result_.messages += fmt::format("landen: line {}: the row {} is taken like any other\n", line,
                                    exact::quote(label));
  }

  // Fills `numbers_` and echoes the cells. Returns what is wrong with the row, if anything.
  std::string read_cells(std::string& echo) {
    const std::vector<std::string_view>& cells = cells_.cells;
    const std::size_t width = layout_.header.size();
    std::string fault;
    if (!cells_.well_quoted) {
      fault = "a quote is not closed, or has text after it";
    } else if (cells.size() > width) {
      fault = fmt::format(
          "it has {} cells, but the header has {}{}", cells.size(), width,
          layout_.delimiter == ',' ? "; a decimal comma needs quotes or semicolons" : "");
    }
    for (std::size_t i = 0; i < width; ++i, echo += ',') {
      if (i + 1 == width &&
          cells.size() > width) {  // Nothing is dropped: the last cell takes the rest.
        const auto rest = std::span(cells).subspan(i);
        append_text_cell(echo,
                         fmt::format("{}", fmt::join(rest, std::string(1, layout_.delimiter))));
        continue;
      }
      const std::string_view cell = i < cells.size() ? cells[i] : "";
      std::string* number = number_of_[i] < 0 ? nullptr : &numbers_[number_of_[i]];
      const char* problem =
          number != nullptr ? read_number(cell, layout_.decimal, *number) : nullptr;
      if (problem != nullptr && fault.empty()) {
        fault = i < cells.size()
                    ? fmt::format("{} in column {} {}", exact::quote(cell),
                                  exact::quote(layout_.header[i]), problem)
                    : fmt::format("it has only {} of the header's {} cells", cells.size(), width);
      }
      if (number == nullptr || problem != nullptr) {
        append_text_cell(echo, cell);
      } else if (number->back() == 'f' || number->find('/') != std::string::npos) {
        append_text_cell(echo, *number);
      } else {
        echo += *number;
      }
    }
    // A parameter may be a coefficient's column as well.
    for (std::size_t i = 0; i < numbers_.size(); ++i) {
      const auto source = static_cast<std::size_t>(number_of_[layout_.columns[i].index]);
      if (source != i) numbers_[i] = numbers_[source];
    }
    return fault;
  }

  void take_record(std::string_view text, std::size_t line) {
    split(text, line);
    if (is_no_row()) return;
    note_total(line);
    const bool is_quick = read_cells(echoes_).empty() && recipe_.expand(numbers_, algebra_, quick_);
    rows_.push_back({text, line, echoes_.size(), is_quick});
    if (!is_quick) return;
    ++quick_rows_;
    nums_.append(quick_.function.num);
    dens_.append(quick_.function.den);
    froms_.append({&quick_.from, 1});
    tos_.append({&quick_.to, 1});
  }

  void settle_exactly(const Row& row) {
    split(row.text, row.line);
    std::string echo;
    exact::Result result{Status::invalid, "nan", "inf", 0, read_cells(echo)};
    try {
      if (result.message.empty()) {
        result = recipe_.certify(numbers_);
        ++result_.certified_rows;
      }
    } catch (const std::invalid_argument& error) {
      result.message = error.what();
      result.message.resize(std::min(result.message.find('\n'), result.message.size()));
    }
    result_.output += fmt::format("{},{},{}", result.value, result.error, to_string(result.status));
    result_.exit_code = std::max<int>(result_.exit_code, exit_code_for(result.status));
    if (result.status != Status::ok)
      result_.messages += fmt::format("landen: line {}: {}\n", row.line, result.message);
  }

  const Layout& layout_;
  const Recipe& recipe_;
  std::vector<std::string> numbers_;
  std::vector<int> number_of_;  // By column: its place in `numbers_`, or -1.
  std::string converted_;
  Cells cells_;
  QuickAlgebra algebra_;
  QuickRow quick_{};
  NumberTable nums_;
  NumberTable dens_;
  NumberTable froms_;
  NumberTable tos_;
  std::size_t quick_rows_ = 0;
  std::vector<Row> rows_;
  std::string echoes_;
  BlockResult result_;
};

}  // namespace

BlockResult process_block(const Block& block, const Layout& layout, const Recipe& recipe,
                          const Options& tolerance) {
  return BlockWork(layout, recipe).run(block, tolerance);
}

}  // namespace landen::command
