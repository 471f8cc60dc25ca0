// Names that are products written without '*', as in 1/(1+sRC).
#pragma once

#include "exact/text/expression.hpp"

namespace landen::exact {

struct SplitProducts {
  std::string source;  ///< With spaces between the factors.
  std::string note;
};

/// A word stays one name unless the formula makes no sense that way, and does once it is split:
/// a name with a value would go unused, or the word begins as jw does and cannot be the variable.
/// `given` holds the names with values, and `idle` those of them that no value or limit uses.
std::optional<SplitProducts> split_products(const Expression& function, const NameSet& given,
                                            NameSet idle, const std::string& variable);

/// Where any name may be a symbol: the words that must hold the variable, since it stands nowhere
/// alone, as in K/(Ts + 1); and those such as the bx of x² + bx + c, and a_1x.
std::optional<SplitProducts> split_variable_off(const Expression& function, const NameSet& given,
                                                const std::string& variable);

}  // namespace landen::exact
