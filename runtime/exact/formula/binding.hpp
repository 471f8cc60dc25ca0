// Decides, once for every path, what each name in a formula, its values and its limits stands for.
#pragma once

#include "exact/formula/question.hpp"
#include "exact/text/expression.hpp"

namespace landen::exact {

/// Each name in these programs is the variable, a symbol, a parameter, or a column as the question
/// spells it. The imaginary unit is an operation, and a number has no prefix.
struct Binding {
  struct Parameter {
    std::string name;
    Expression value;
  };
  struct End {
    int infinity = 0;  ///< 1, -1, or 0 for a finite limit.
    Expression value{};
  };

  Expression function;
  std::string variable{};
  std::vector<std::string> symbols{};
  std::vector<std::size_t> columns{};  ///< Those of the question that are used, in its order.
  /// To be run in order, after the columns. One may replace a column, and use it to do so.
  std::vector<Parameter> parameters{};
  End from{-1};
  End to{1};
  bool is_complex = false;           ///< Whether an imaginary unit occurs anywhere.
  std::vector<std::string> notes{};  ///< For the user: where another reading was possible.
};

/// Does no arithmetic. Throws std::invalid_argument.
Binding bind_names(const Expression& function, const Question& question = {});

}  // namespace landen::exact
