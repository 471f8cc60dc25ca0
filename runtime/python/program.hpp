// A function as the Python package writes it: text, or the words of a recorded program.
#pragma once

#include <array>
#include <string>
#include <variant>
#include <vector>

#include "exact/door/reading.hpp"

namespace landen::python {

/// A word is an operation by its name, an unsigned integer, "variable", $name, or @n for the nth
/// value kept.
using Words = std::vector<std::string>;
/// A, B, C and D, with a word for each entry. They stand for the sum of their transfer functions.
using Matrices = std::array<std::vector<Words>, 4>;
using Function = std::variant<std::string, Words, Matrices>;

/// Throws std::invalid_argument.
exact::Expression to_expression(const Function& function, const std::string& variable);

/// Whether a transfer function in text says that it is discrete, by its variable or its caption.
bool is_discrete(const std::string& text, const std::vector<std::string>& given);

}  // namespace landen::python
