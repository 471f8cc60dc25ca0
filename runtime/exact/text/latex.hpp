// The tokens of LaTeX, where each letter is a name and most commands only set the type.
#pragma once

#include "exact/text/scanner.hpp"

namespace landen::exact {

/// Whether the text has a command, an integral sign, a braced subscript, or dollar signs around it.
bool is_latex(std::string_view source);

/// Beside the symbols of plain text it gives \frac, \sqrt, \over, \overline and \int, and \lvert
/// and \rvert for bars that are known to open and to close.
void add_latex_tokens(Scanner& scanner, const NameSet& known, Tokens& tokens);

}  // namespace landen::exact
