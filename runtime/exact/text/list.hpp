// Lists of coefficients, as people type them and as NumPy and MATLAB print them.
#pragma once

#include <string_view>
#include <vector>

#include "exact/text/expression.hpp"

namespace landen::exact {

/// Reads "1,4,15", "[1. 4. 15.]", "array([1, 4, 15])", "1/2; sqrt(2)" and the like. Throws
/// std::invalid_argument, which names the item.
std::vector<Expression> parse_list(std::string_view text);

}  // namespace landen::exact
