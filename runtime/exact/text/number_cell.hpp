// Numbers as tables hold them.
#pragma once

#include <string>
#include <string_view>

namespace landen::exact {

/// How to read a cell such as "1,234", whose mark may group thousands or begin the decimals.
struct DecimalMark {
  char mark = 0;        ///< '.', ',' or 0 when unknown.
  bool stated = false;  ///< By the user, so that the other mark surely groups.
};

/// From the marks that other cells show, or else from the delimiter.
inline char likely_mark(bool points, bool commas, char delimiter) {
  if (points || commas) return points == commas ? '\0' : points ? '.' : ',';
  return delimiter == ';' ? ',' : '.';
}

/// Whether the text is digits with at most one point, and perhaps a minus and an exponent.
bool is_plain_decimal(std::string_view text);

struct NumberCell {
  /// With a decimal point and no grouping: as "-1234.5e3", "1/3" or "inf".
  std::string real;
  std::string imag;     ///< Empty unless the cell is written as a complex number.
  std::string letters;  ///< Its SI prefix or its imaginary unit, if it has one.
  /// The decimal marks that it was read with.
  bool has_point = false;
  bool has_comma = false;

  /// Returns the reason if the cell holds no number, and else null.
  const char* read(std::string_view cell, DecimalMark decimal);

 private:
  const char* read_real(std::string_view text, DecimalMark decimal, std::string& plain);
  const char* read_prefixed(std::string_view cell, DecimalMark decimal);
  const char* read_complex(std::string_view cell, DecimalMark decimal);
};

}  // namespace landen::exact
