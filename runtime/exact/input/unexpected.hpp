// Why the grammar stopped at a token: the likely intent, where the tokens around it show one.
#pragma once

#include "exact/input/tokens.hpp"

namespace landen::exact {

/// `expected` is the symbol that had to stand there, if there is only one.
std::string explain_unexpected(const std::vector<Token>& tokens, std::size_t at,
                               std::string_view expected);

/// For an operand that follows another, where that is no plain product.
std::string explain_missing_operator(const std::vector<Token>& tokens, std::size_t at);

/// For a name that is followed by its arguments.
std::string explain_unknown_function(std::string_view name);

}  // namespace landen::exact
