// Cuts a stream of text into records, as RFC 4180 does and more leniently.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "command/batch/encoding.hpp"

namespace landen::command {

struct Record {
  std::string_view text;  ///< Valid until the reader is next used.
  std::size_t line;       ///< Counted from 1.
};

class RecordReader {
 public:
  explicit RecordReader(Source bytes) : decoder_(std::move(bytes)) {}

  /// A quoted cell may hold line ends; a quote that is not closed properly ends with its line.
  /// Throws std::invalid_argument for a record past the limit on length.
  std::optional<Record> next(char delimiter);

  /// The text ahead: at least `size` bytes, unless it ends sooner.
  std::string_view peek(std::size_t size);

 private:
  bool has(std::size_t offset);
  std::size_t line_end(std::size_t offset);
  std::optional<std::size_t> end_with_quotes(char delimiter);

  Decoder decoder_;
  std::string buffer_;
  std::size_t start_ = 0;
  std::size_t line_ = 1;
  bool exhausted_ = false;
};

}  // namespace landen::command
