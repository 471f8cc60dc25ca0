#include "command/batch/encoding.hpp"

#include <stdexcept>

#include "exact/door/reading.hpp"

namespace landen::command {

using namespace std::string_view_literals;

void Decoder::detect() {
  constexpr std::size_t sample = 64;
  for (std::string more; pending_.size() < sample && !(more = bytes_()).empty();) pending_ += more;
  for (const std::string_view magic : {"PK\3\4"sv, "\xD0\xCF\x11\xE0"sv, "\x1F\x8B"sv}) {
    if (pending_.starts_with(magic)) {
      throw std::invalid_argument(
          "this is a spreadsheet or a compressed file; save it as plain CSV");
    }
  }
  struct Mark {
    std::string_view bytes;
    std::size_t unit_size;
    bool big_endian;
  };
  for (const Mark& mark : {Mark{"\xEF\xBB\xBF"sv, 1, false}, Mark{"\xFF\xFE\0\0"sv, 4, false},
                           Mark{"\0\0\xFE\xFF"sv, 4, true}, Mark{"\xFF\xFE"sv, 2, false},
                           Mark{"\xFE\xFF"sv, 2, true}}) {
    if (!pending_.starts_with(mark.bytes)) continue;
    pending_.erase(0, mark.bytes.size());
    unit_size_ = mark.unit_size;
    big_endian_ = mark.big_endian;
    return;
  }
  // Without a mark, UTF-16 shows by a zero in every second byte of its ASCII.
  std::size_t zeros[2] = {0, 0};
  const std::size_t length = std::min(pending_.size(), sample);
  for (std::size_t i = 0; i < length; ++i) zeros[i % 2] += pending_[i] == 0 ? 1 : 0;
  unit_size_ = 4 * std::max(zeros[0], zeros[1]) > length ? 2 : 1;
  big_endian_ = zeros[0] > zeros[1];
}

char32_t Decoder::unit_at(std::size_t position) const {
  char32_t unit = 0;
  for (std::size_t i = 0; i < unit_size_; ++i) {
    unit = unit << 8 |
           static_cast<unsigned char>(pending_[position + (big_endian_ ? i : unit_size_ - 1 - i)]);
  }
  return unit;
}

bool Decoder::read(std::string& text) {
  if (unit_size_ == 0) detect();
  const std::string more = bytes_();
  pending_ += more;
  if (pending_.empty()) return false;
  if (unit_size_ == 1) {
    text += pending_;
    pending_.clear();
    return true;
  }
  const auto surrogate = [](char32_t unit) {
    return unit >> 10 == 0x36 ? 1 : unit >> 10 == 0x37 ? 2 : 0;
  };
  std::size_t position = 0;
  for (; position + unit_size_ <= pending_.size(); position += unit_size_) {
    char32_t character = unit_at(position);
    const bool has_next = position + 2 * unit_size_ <= pending_.size();
    if (surrogate(character) == 1 && !has_next && !more.empty()) break;
    if (surrogate(character) == 1 && has_next && surrogate(unit_at(position + unit_size_)) == 2) {
      position += unit_size_;
      character = 0x10000 + ((character & 0x3FF) << 10 | (unit_at(position) & 0x3FF));
    }
    exact::append_character(
        text, surrogate(character) != 0 || character > 0x10FFFF ? U'\uFFFD' : character);
  }
  pending_.erase(0, position);
  if (more.empty() && !pending_.empty()) {  // Cut in the middle of a character.
    text += "\uFFFD";
    pending_.clear();
  }
  return true;
}

std::string from_windows_1252(std::string_view bytes) {
  constexpr std::u32string_view from_0x80 =
      U"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
  std::string text;
  for (const char byte : bytes) {
    const auto code = static_cast<unsigned char>(byte);
    exact::append_character(text, code >= 0x80 && code < 0xA0 ? from_0x80[code - 0x80] : code);
  }
  return text;
}

}  // namespace landen::command
