// Formulas in two dimensions, with fractions over a bar and exponents on the line above.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace landen::exact {

/// The formula on one line, or nothing if the text is only a long line broken into several.
/// Throws std::invalid_argument unless every character has one certain place in the formula.
std::optional<std::string> flatten_layout(std::string_view text);

}  // namespace landen::exact
