// A parsed expression: a flat program for a stack machine, which any kind of number can run.
#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "exact/input/tokens.hpp"

namespace landen::exact {

struct Operation {
  enum class Kind { number, name, pi, negate, root, add, subtract, multiply, divide, power };

  Kind kind;
  std::string text{};  ///< An unsigned decimal, or a name.
  std::size_t offset = 0;
};

struct Expression {
  std::string source;  ///< Empty when the program was not parsed from one text.
  std::vector<Operation> program;

  /// In order of first use.
  std::vector<std::string> names() const;

  /// `machine` has number(text), name(text), pi(), negate(x), root(x), and add, multiply,
  /// divide and power for two operands. A std::invalid_argument from it gains the column.
  template <class Machine>
  auto run(Machine& machine) const {
    std::vector<decltype(machine.pi())> stack;
    for (const Operation& operation : program) {
      try {
        apply(operation, machine, stack);
      } catch (const std::invalid_argument& error) {
        if (source.empty()) throw;
        fail_at(source, operation.offset, error.what());
      }
    }
    return std::move(stack.back());
  }

 private:
  template <class Machine, class Value>
  static void apply(const Operation& operation, Machine& machine, std::vector<Value>& stack) {
    using Kind = Operation::Kind;
    switch (operation.kind) {
      case Kind::number: stack.push_back(machine.number(operation.text)); return;
      case Kind::name: stack.push_back(machine.name(operation.text)); return;
      case Kind::pi: stack.push_back(machine.pi()); return;
      case Kind::negate: stack.back() = machine.negate(stack.back()); return;
      case Kind::root: stack.back() = machine.root(stack.back()); return;
      default: break;
    }
    const Value right = std::move(stack.back());
    stack.pop_back();
    Value& left = stack.back();
    switch (operation.kind) {
      case Kind::add: left = machine.add(left, right); break;
      case Kind::subtract: left = machine.add(left, machine.negate(right)); break;
      case Kind::multiply: left = machine.multiply(left, right); break;
      case Kind::divide: left = machine.divide(left, right); break;
      default: left = machine.power(left, right);
    }
  }
};

/// Throws std::invalid_argument, which points at the column.
Expression parse_expression(std::string_view source);

/// The name of the variable in `ratio_of`, which no expression can spell.
inline constexpr std::string_view list_variable = "(x)";

/// num/den for lists of coefficients, highest power first.
Expression ratio_of(const std::vector<Expression>& num, const std::vector<Expression>& den);

/// Returns body(), and puts `place` before the message of a std::invalid_argument from it.
template <class Body>
auto in_place(std::string_view place, Body body) {
  try {
    return body();
  } catch (const std::invalid_argument& error) {
    throw std::invalid_argument(std::string(place) + ": " + error.what());
  }
}

}  // namespace landen::exact
