// Cells of the table that `batch` writes.
#pragma once

#include <string>
#include <string_view>

#include "exact/door/formula.hpp"
#include "exact/door/reading.hpp"

namespace landen::command {

/// Appends a cell that a spreadsheet shows as it is: quoted if need be, and behind an apostrophe if
/// it would be run as a formula.
void append_text_cell(std::string& out, std::string_view text);
void append_number_cell(std::string& out, const exact::NumberCell& number);

/// How much an error can grow when it is rounded up to two digits.
inline constexpr double error_rounding = 1.11;

/// These end a line with "value,error,status", or with "value,imag,error,status".
void append_result(std::string& out, const exact::Answer& answer, bool with_imag);
void append_result(std::string& out, const exact::ComplexResult& result, bool with_imag);

}  // namespace landen::command
