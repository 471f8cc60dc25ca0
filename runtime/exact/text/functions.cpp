#include "exact/text/functions.hpp"

#include <map>
#include <string>

#include "exact/text/characters.hpp"
#include "exact/text/names.hpp"

namespace landen::exact {
namespace {

std::map<std::string, FunctionName> all_functions() {
  std::map<std::string, FunctionName> table;
  const auto add = [&](Function function, std::initializer_list<const char*> reserved,
                       std::initializer_list<const char*> others) {
    for (const char* word : reserved) table[word] = {function, true};
    for (const char* word : others) table[word] = {function, false};
  };
  add(Function::root, {"sqrt"}, {});
  add(Function::modulus, {"abs"}, {"absolute", "fabs"});
  add(Function::squared_modulus, {}, {"abs2"});
  add(Function::conjugate, {"conj"}, {"conjugate"});
  add(Function::real_part, {}, {"re", "real"});
  add(Function::imaginary_part, {}, {"im", "imag"});
  add(Function::cosine, {"cos"}, {});
  add(Function::sine, {"sin"}, {});
  add(Function::tangent, {"tan"}, {});
  add(Function::cotangent, {"cot"}, {});
  add(Function::secant, {"sec"}, {});
  add(Function::cosecant, {"csc"}, {});
  add(Function::exponential, {"exp"}, {});
  add(Function::square, {}, {"square"});
  add(Function::reciprocal, {}, {"inv", "reciprocal"});
  add(Function::identity, {}, {"float", "float64", "double", "mpf", "integer"});
  add(Function::power, {"pow"}, {"power"});
  add(Function::quotient, {}, {"rational", "fraction", "divide"});
  add(Function::complex, {}, {"complex"});
  add(Function::not_rational,
      {"asin", "acos", "atan",  "arcsin", "arccos", "arctan", "sinh", "cosh",  "tanh", "sech",
       "log",  "ln",   "log10", "log2",   "erf",    "sinc",   "cbrt", "floor", "ceil", "sign"},
      {"coth", "erfc", "expm1", "log1p", "heaviside", "sgn", "angle", "arg", "factorial"});
  return table;
}

}  // namespace

std::optional<FunctionName> find_function(std::string_view word) {
  static const std::map<std::string, FunctionName> table = all_functions();
  const auto found = table.find(lower_case(word));
  return found == table.end() ? std::nullopt : std::optional(found->second);
}

bool is_integrator(std::string_view word) {
  static const NameSet words{"int", "integral", "integrate", "nintegrate", "quad", "quadgk"};
  return words.contains(lower_case(word));
}

}  // namespace landen::exact
