// The formats of `landen-gen formula`.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "generator/formula/expansion.hpp"

namespace landen::gen {

struct Format {
  std::string_view name;
  std::string (*print)(const Expansion&);
  bool shows_steps;  ///< Whether it can hold E, Z and C besides H and J.
};

std::span<const Format> formats();

std::string print_text(const Expansion& expansion);

}  // namespace landen::gen
