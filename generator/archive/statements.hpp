// Runs the assignments in a text formula or a kernel's body on integers.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "generator/circuit/circuit.hpp"
#include "generator/pair.hpp"
#include "support/flint/integer.hpp"

namespace landen::gen {

/// Throws Malformed for anything but assignments of polynomial expressions, and # comments.
class Statements {
 public:
  Statements(Pair pair, const std::vector<std::string>& names,
             const std::vector<flint::Integer>& values);

  void run(std::string_view text);
  std::vector<flint::Integer> values(const std::vector<std::string>& names) const;
  Cost cost() const { return cost_; }

 private:
  flint::Integer sum(int depth);
  flint::Integer product(int depth);
  flint::Integer factor(int depth);
  const flint::Integer& value(std::string_view name) const;
  std::string_view word();
  void skip_blanks();
  bool accept(std::string_view token);
  void require(bool holds) const;

  int order_;
  slong most_bits_;  // Keeps a changed file from using all memory.
  std::map<std::string, flint::Integer, std::less<>> values_;
  std::string_view rest_;
  Cost cost_;
};

}  // namespace landen::gen
