#include "command/batch/records.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "exact/door/reading.hpp"

namespace landen::command {
namespace {

constexpr std::size_t npos = std::string_view::npos;

bool is_line_end(char c) { return c == '\n' || c == '\r'; }

}  // namespace

bool RecordReader::has(std::size_t offset) {
  while (start_ + offset >= buffer_.size() && !exhausted_) {
    if (start_ > buffer_.size() / 2) buffer_.erase(0, std::exchange(start_, 0));
    exhausted_ = !decoder_.read(buffer_);
  }
  return start_ + offset < buffer_.size();
}

std::string_view RecordReader::peek(std::size_t size) {
  has(size);
  return std::string_view(buffer_).substr(start_);
}

std::size_t RecordReader::line_end(std::size_t offset) {
  // In short stretches, so that a file with only one kind of line end is not searched to its end.
  constexpr std::size_t stretch = 512;
  while (has(offset)) {
    const std::string_view part = std::string_view(buffer_).substr(start_ + offset, stretch);
    const std::size_t newline = part.find('\n');
    const std::size_t end = std::min(newline, part.substr(0, newline).find('\r'));
    offset += std::min(end, part.size());
    if (offset > exact::limits::text_bytes) {
      throw std::invalid_argument(fmt::format("line {} is longer than the limit of {} bytes", line_,
                                              exact::limits::text_bytes));
    }
    if (end != npos) break;
  }
  return offset;
}

std::optional<std::size_t> RecordReader::end_with_quotes(char delimiter) {
  enum { cell_start, plain, quoted, closed } state = cell_start;
  std::size_t offset = 0;
  for (; has(offset); ++offset) {
    if (offset > exact::limits::text_bytes) return std::nullopt;
    const char c = buffer_[start_ + offset];
    if (state == quoted) {
      if (c == '"') state = closed;
    } else if (is_line_end(c)) {
      break;
    } else if (c == delimiter) {
      state = cell_start;
    } else if (c == '"' && state != plain) {
      if (state == closed && buffer_[start_ + offset - 1] != '"') return std::nullopt;
      state = quoted;
    } else if (c != ' ') {
      if (state == closed) return std::nullopt;
      state = plain;
    }
  }
  return state == quoted ? std::nullopt : std::optional(offset);
}

std::optional<Record> RecordReader::next(char delimiter) {
  if (!has(0)) return std::nullopt;
  std::size_t end = line_end(0);
  const bool has_quote = std::string_view(buffer_).substr(start_, end).find('"') != npos;
  if (has_quote) end = end_with_quotes(delimiter).value_or(end);

  // A line ends with LF, CR or CRLF, or with the CRCRLF of a file translated twice.
  const std::string_view ahead = peek(end + 3);
  const std::string_view rest = ahead.substr(end);
  const std::size_t ending = rest.starts_with("\r\r\n") ? 3
                             : rest.starts_with("\r\n") ? 2
                             : rest.empty()             ? 0
                                                        : 1;
  const Record record{ahead.substr(0, end), line_++};
  for (std::size_t i = 0; has_quote && i < end; ++i) {
    if (ahead[i] == '\n' || (ahead[i] == '\r' && ahead[i + 1] != '\n')) ++line_;
  }
  start_ += end + ending;
  return record;
}

}  // namespace landen::command
