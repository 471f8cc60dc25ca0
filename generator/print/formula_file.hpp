// The JSON formula file. Every format that was ever released stays readable.
#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

#include "generator/formula/expansion.hpp"

namespace landen::gen {

inline constexpr int formula_file_format = 1;

/// A file's content is not what its format calls for.
struct Malformed : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// A file was written in a format that this release does not know yet.
struct NewerFormat : std::invalid_argument {
  NewerFormat(std::string_view file, long long found, int known);
};

std::string print_formula_file(const Expansion& expansion);

/// Reads H and J of the pair. Throws Malformed, or NewerFormat naming `file`.
Expansion read_formula_file(std::string_view json, Pair pair, std::string_view file);

}  // namespace landen::gen
