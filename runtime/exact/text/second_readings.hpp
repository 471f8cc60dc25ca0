// Where the argument of a function, a root or an exponent may run on into the next factor.
#pragma once

#include <optional>

#include "exact/text/tokens.hpp"

namespace landen::exact {

// In each, `next` is the index after the operand as the grammar took it.

/// \sin(a+b)x and \sin{\pi}x, for the bracket at `opening`.
std::optional<SecondReading> doubt_argument(const Tokens& tokens, std::size_t opening,
                                            std::size_t next, bool is_exponential);
/// \sin x/(2a), for the slash before the bracket.
SecondReading doubt_divisor(const Tokens& tokens, std::size_t slash);
/// e^-iωt, for the caret at `caret`.
std::optional<SecondReading> doubt_exponent(const Tokens& tokens, std::size_t caret,
                                            std::size_t next);
/// √2π and √LC, for the sign at `sign`.
std::optional<SecondReading> doubt_radicand(const Tokens& tokens, std::size_t sign,
                                            std::size_t next);

}  // namespace landen::exact
