#include "command/batch/block.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <memory_resource>

#include "command/batch/csv_output.hpp"
#include "exact/door/reading.hpp"

namespace landen::command {
namespace {

using exact::quote;

class BlockWork {
 public:
  BlockWork(const Layout& layout, const Block& block)
      : layout_(layout), job_(layout.job), block_(block), numbers_(layout.header.size()) {
    for (const std::size_t column : job_.formula.used_columns())
      numbers_[job_.places[column]].real.resize(block.records.size());
    echoes_.reserve(block.text.size() + block.records.size());
    rows_.reserve(block.records.size());
  }

  BlockResult run(const Options& tolerance) && {
    std::size_t begin = 0;
    for (const auto& [end, line] : block_.records) {
      take_record(std::string_view(block_.text).substr(begin, end - begin), line);
      begin = end;
    }
    std::vector<exact::Column> columns;
    for (const std::size_t place : job_.places) {
      const auto& [real, imag] = numbers_[place];
      columns.push_back(
          {{.decimals = real.data()}, {.decimals = imag.empty() ? nullptr : imag.data()}});
    }
    std::vector<exact::Answer> answers(good_rows_);
    // Printing rounds each error up.
    const Options options{tolerance.rel_tol / error_rounding, tolerance.abs_tol / error_rounding};
    write(answers, job_.formula.solve(columns, answers, {options, true}));
    return std::move(result_);
  }

 private:
  struct Row {
    std::size_t line;
    std::size_t echo_end;
    bool is_good;
  };
  // Of the good rows. Both are empty for a column of text, and `imag` until a cell is complex.
  struct Numbers {
    std::vector<std::string_view> real;
    std::vector<std::string_view> imag;
  };

  bool holds_numbers(std::size_t place) const { return !numbers_[place].real.empty(); }

  void split(std::string_view text, std::size_t line) {
    if (!exact::is_utf8(text)) {
      if (result_.encoding_note.empty()) {
        result_.encoding_note = fmt::format(
            "landen: line {} is not UTF-8; such lines are read as Windows-1252\n", line);
      }
      text = converted_ = from_windows_1252(text);
    }
    cells_.split(text, layout_.delimiter);
    std::vector<std::string_view>& cells = cells_.cells;
    while (cells.size() > layout_.header.size() && exact::trim(cells.back()).empty())
      cells.pop_back();
  }

  // A fence around a table, or the rule below its header.
  bool is_markdown() const {
    const std::vector<std::string_view>& cells = cells_.cells;
    const auto is_rule = [](std::string_view cell) {
      return cell.find_first_not_of("-: ") == std::string_view::npos;
    };
    return (cells.size() == 1 && exact::trim(cells[0]) == "```") ||
           (layout_.delimiter == '|' && rows_.empty() && block_.is_first &&
            std::ranges::all_of(cells, is_rule));
  }

  // An empty row, a comment, or the header again, as where files were joined.
  bool is_no_row() const {
    const std::vector<std::string_view>& cells = cells_.cells;
    return cells_.is_blank() || is_markdown() ||
           (cells[0].starts_with("# ") &&
            (cells.size() < layout_.header.size() || holds_numbers(0))) ||
           std::ranges::equal(cells, layout_.header, {}, exact::trim);
  }

  // A spreadsheet's last row may hold the sums of the columns, which are numbers like any others.
  void note_total(std::size_t line) {
    const std::string_view label = exact::trim(cells_.cells[0]);
    if (label.size() > 12) return;
    const std::string word = exact::lower_case(label);
    if (word != "total" && word != "totals" && word != "sum" && word != "grand total") return;
    result_.messages +=
        fmt::format("landen: line {}: the row {} is taken like any other\n", line, quote(label));
  }

  std::string_view keep(std::string_view text) {
    auto* copy = static_cast<char*>(texts_.allocate(text.size(), 1));
    return {copy, text.copy(copy, text.size())};
  }

  // Why the number just read cannot be taken, if there is a reason.
  std::string doubt_letters() const {
    if (number_.letters.empty()) return "";
    if (job_.keys.contains(exact::name_key(number_.letters)) && number_.imag.empty()) {
      return fmt::format("has two readings, since {} is a name here; write {} for the prefix",
                         quote(number_.letters), number_.real);
    }
    if (!number_.imag.empty() && !layout_.has_imag && job_.formula.is_complex(true)) {
      return "is complex, but the table began without a column for that; write a cell of its "
             "first row as in 1+0j";
    }
    return "";
  }

  // Keeps and echoes the number in a cell. Otherwise returns what is wrong with it.
  std::string take_number(std::string_view cell, std::size_t place, std::size_t line) {
    Numbers& numbers = numbers_[place];
    if (!numbers.imag.empty()) numbers.imag[good_rows_] = "";
    if (layout_.decimal.mark == '.' && exact::is_plain_decimal(cell)) {
      numbers.real[good_rows_] = keep(cell);
      echoes_ += cell;
      return "";
    }
    if (const char* problem = number_.read(cell, layout_.decimal)) return problem;
    if (std::string doubt = doubt_letters(); !doubt.empty()) return doubt;
    numbers.real[good_rows_] = keep(number_.real);
    if (!number_.imag.empty()) {
      numbers.imag.resize(numbers.real.size());
      numbers.imag[good_rows_] = keep(number_.imag);
    } else if (!number_.letters.empty() && result_.prefix_note.empty()) {
      result_.prefix_note =
          fmt::format("landen: line {}: {} is read as {}, and other SI prefixes likewise\n", line,
                      quote(exact::trim(cell)), number_.real);
    }
    append_number_cell(echoes_, number_);
    return "";
  }

  // Returns what is wrong with the row, if anything.
  std::string read_cells(std::size_t line) {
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
    for (std::size_t i = 0; i < width; ++i, echoes_ += ',') {
      if (i + 1 == width && cells.size() > width) {  // The last cell takes the rest.
        const auto rest = std::span(cells).subspan(i);
        append_text_cell(echoes_,
                         fmt::format("{}", fmt::join(rest, std::string(1, layout_.delimiter))));
        continue;
      }
      const std::string_view cell = i < cells.size() ? cells[i] : "";
      if (holds_numbers(i)) {
        const std::string problem = take_number(cell, i, line);
        if (problem.empty()) continue;
        if (fault.empty() && i >= cells.size())
          fault = fmt::format("it has only {} of the header's {} cells", cells.size(), width);
        if (fault.empty())
          fault = fmt::format("{} in column {} {}", quote(cell), quote(layout_.header[i]), problem);
      }
      append_text_cell(echoes_, cell);
    }
    return fault;
  }

  void take_record(std::string_view text, std::size_t line) {
    split(text, line);
    if (is_no_row()) return;
    if (!holds_numbers(0)) note_total(line);
    std::string fault = read_cells(line);
    rows_.push_back({line, echoes_.size(), fault.empty()});
    good_rows_ += fault.empty() ? 1 : 0;
    if (!fault.empty()) faults_.push_back(std::move(fault));
  }

  void write_decimals(const exact::ComplexResult& result, std::size_t line) {
    append_result(result_.output, result, layout_.has_imag);
    result_.exit_code = std::max<int>(result_.exit_code, exit_code_for(result.status));
    if (!result.message.empty())
      result_.messages += fmt::format("landen: line {}: {}\n", line, result.message);
  }

  void write(std::span<const exact::Answer> answers,
             const std::vector<exact::CertifiedRow>& certified) {
    result_.output.reserve(echoes_.size() + 60 * rows_.size());
    auto next_certified = certified.begin();
    auto next_fault = faults_.begin();
    std::size_t good = 0;
    std::size_t begin = 0;
    for (const Row& row : rows_) {
      result_.output.append(echoes_, begin, row.echo_end - begin);
      begin = row.echo_end;
      if (!row.is_good) {
        write_decimals({Status::invalid, "nan", "", "inf", 0, *next_fault++}, row.line);
      } else if (next_certified != certified.end() && next_certified->row == good) {
        write_decimals(next_certified++->result, row.line);
      } else {
        append_result(result_.output, answers[good], layout_.has_imag);
      }
      good += row.is_good ? 1 : 0;
    }
    result_.rows = rows_.size();
    result_.certified_rows = certified.size();
  }

  const Layout& layout_;
  const Job& job_;
  const Block& block_;
  std::string converted_;
  exact::Cells cells_;
  exact::NumberCell number_;
  std::pmr::monotonic_buffer_resource texts_{block_.text.size() + 1};
  std::vector<Numbers> numbers_;  // By place in the header.
  std::size_t good_rows_ = 0;
  std::vector<Row> rows_;
  std::vector<std::string> faults_;
  std::string echoes_;
  BlockResult result_;
};

}  // namespace

BlockResult process_block(const Block& block, const Layout& layout, const Options& tolerance) {
  return BlockWork(layout, block).run(tolerance);
}

}  // namespace landen::command
