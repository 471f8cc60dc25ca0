// What programs print around an array's entries: a name, a size, a common factor, and headings.
#pragma once

#include <functional>
#include <optional>

#include "exact/text/array_tokens.hpp"

namespace landen::exact {

struct PrintedSize {
  std::size_t rows;
  std::size_t columns;
  bool is_vector = false;  ///< With one dimension, and then as a row.
};

// Each of these takes its form off the front of `rest`, if it is there.

/// "A =", "sys.A =", "num{1} =", "A: np.ndarray =".
void take_label(const ArrayTokens& tokens, Span& rest);
/// "2×3 single matrix", "2×3 Matrix{Float64}:", "3-element Vector{Int64}:".
std::optional<PrintedSize> take_size(const ArrayTokens& tokens, Span& rest);
/// MATLAB's "1.0e+03 *".
std::optional<Span> take_common_factor(const ArrayTokens& tokens, Span& rest);

/// The number that a token spells, if it is a short whole one.
std::optional<std::size_t> count_in(const Token& token);

/// The entries of each row.
using SpanRows = std::vector<Spans>;

/// Puts blocks of columns side by side, and drops the headings of rows and columns. `rows_of` cuts
/// one block into entries.
SpanRows join_blocks(const ArrayTokens& tokens, Span all,
                     const std::function<SpanRows(Span)>& rows_of);

}  // namespace landen::exact
