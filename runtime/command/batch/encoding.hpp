// Turns a table's bytes into UTF-8.
#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace landen::command {

/// Gives the next piece of a stream, and nothing at its end.
using Source = std::function<std::string()>;

/// Drops a byte-order mark, and converts UTF-16 and UTF-32. Other bytes pass unchanged. Throws
/// std::invalid_argument for a spreadsheet or compressed file.
class Decoder {
 public:
  explicit Decoder(Source bytes) : bytes_(std::move(bytes)) {}

  /// Appends more text, and returns false at the end.
  bool read(std::string& text);

 private:
  void detect();
  char32_t unit_at(std::size_t position) const;

  Source bytes_;
  std::string pending_;
  std::size_t unit_size_ = 0;  // 0 until detected.
  bool big_endian_ = false;
};

std::string from_windows_1252(std::string_view bytes);

}  // namespace landen::command
