// Prints a circuit as a C++ function template.
#pragma once

#include <string>
#include <string_view>

#include "generator/circuit/circuit.hpp"

namespace landen::gen {

/// As "const T* a, const T* b, T* h, T* j".
std::string cpp_parameters(const Circuit& circuit);

/// How constants are written. A compiler's own vector types take `4.0` but not `T(4)`, and compile
/// twice as fast as a class around them.
enum class Constants { converted, doubles };

/// The statements between the braces, each line led by `indent`. All inputs but scalars are read
/// before any output is written, so the arrays may overlap.
std::string cpp_body(const Circuit& circuit, std::string_view indent, Constants constants);

/// As "81 multiplications, 60 additions".
std::string describe(Cost cost);

}  // namespace landen::gen
