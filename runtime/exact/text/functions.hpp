// The names of functions, in the spellings of mathematics and of the common languages.
#pragma once

#include <optional>
#include <string_view>

namespace landen::exact {

enum class Function {
  root,
  modulus,
  squared_modulus,
  conjugate,
  real_part,
  imaginary_part,
  cosine,
  sine,
  tangent,
  cotangent,
  secant,
  cosecant,
  exponential,
  square,
  reciprocal,
  identity,
  // Of two arguments.
  power,
  quotient,
  complex,
  // Known only to be refused by name.
  not_rational
};

struct FunctionName {
  Function function;
  bool is_reserved;  ///< Otherwise the word may name a parameter too, as Re does.
};

/// In any case of letters.
std::optional<FunctionName> find_function(std::string_view word);

/// Such as quad and NIntegrate.
bool is_integrator(std::string_view word);

}  // namespace landen::exact
