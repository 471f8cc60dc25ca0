// Why the grammar stopped at a token: the likely intent, where the tokens around it show one.
#pragma once

#include "exact/text/tokens.hpp"

namespace landen::exact {

inline constexpr std::string_view no_statements =
    "these are several statements; give one formula, with values in --set";
inline constexpr std::string_view no_infinitesimal =
    "i0 stands for a limit, which is not taken; give a small width, or take the principal value";

/// `expected` is the symbol that had to stand there, if there is only one.
std::string explain_unexpected(const Tokens& tokens, std::size_t at, std::string_view expected);

/// For an operand that follows another, where that is no plain product.
std::string explain_missing_operator(const Tokens& tokens, std::size_t at);

/// For a name that is followed by its arguments.
std::string explain_unknown_function(std::string_view name);

}  // namespace landen::exact
