// Numbers as tables hold them.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "numbers/ball.hpp"
#include "numbers/lanes.hpp"

namespace landen::command {

/// About 31 digits, and a radius for the rest.
using Number = detail::Ball<detail::Lanes<2>, 2>;

inline double high_of(const Number& x) { return lane(x.mid.words[0], 0); }
inline double low_of(const Number& x) { return lane(x.mid.words[1], 0); }
inline double radius_of(const Number& x) { return lane(x.radius, 0); }

/// How to read a cell such as "1,234", whose mark may group thousands or begin the decimals.
struct DecimalMark {
  char mark = 0;        ///< '.', ',' or 0 when unknown.
  bool stated = false;  ///< By the user, so that the other mark surely groups.
};

/// The decimal mark that a number cell can only have, or 0.
char evident_mark(std::string_view cell);

/// Sets `plain` to the cell's number with a decimal point and no grouping: as "-1234.5e3", "1/3" or
/// "inf". Returns the reason if the cell holds no number, and else null.
const char* read_number(std::string_view cell, DecimalMark decimal, std::string& plain);

/// For the `plain` form. Nothing when the number is beyond the range where doubles serve.
std::optional<Number> approximate(std::string_view plain);

}  // namespace landen::command
