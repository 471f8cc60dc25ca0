// Cells of the table that `batch` writes.
#pragma once

#include <string>
#include <string_view>

#include <landen/landen.hpp>

namespace landen::command {

/// Appends a cell that a spreadsheet shows as it is: quoted if need be, and behind an apostrophe if
/// it would be run as a formula.
void append_text_cell(std::string& out, std::string_view text);

/// How much `append_result` can enlarge an error, besides the rounding of the value.
inline constexpr double error_rounding = 1.11;

/// The error that `append_result` covers: it includes the step from the double to its decimal.
double error_as_printed(const Result& result);

/// Appends "value,error,status".
void append_result(std::string& out, const Result& result);

}  // namespace landen::command
