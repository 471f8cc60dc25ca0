// A parsed expression: a flat program for a stack machine, which any kind of number can run.
#pragma once

#include <cstddef>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include <landen/landen.hpp>

#include "exact/base/errors.hpp"
#include "exact/text/names.hpp"

namespace landen::exact {

struct Operation {
  /// In order of their number of operands.
  enum class Kind {
    number,
    name,
    pi,
    imaginary_unit,
    recall,  ///< Pushes kept value number `offset` again.
    keep,    ///< Keeps a copy of its operand. With these two, a program can share its parts.
    negate,
    root,
    conjugate,
    real_part,
    imaginary_part,
    modulus,
    squared_modulus,
    cosine,
    sine,
    tangent,
    cotangent,
    exponential,
    add,
    subtract,
    multiply,
    divide,
    power
  };

  Kind kind;
  std::string text{};  ///< An unsigned decimal, or a name.
  std::size_t offset = 0;

  int operands() const { return kind < Kind::keep ? 0 : kind < Kind::add ? 1 : 2; }
  /// Whether it is abs, conj, re or im, which are not analytic.
  bool takes_part() const { return Kind::conjugate <= kind && kind <= Kind::squared_modulus; }
  bool is_wave() const { return Kind::cosine <= kind && kind <= Kind::exponential; }
};

/// Throws std::invalid_argument, which names an operation that a machine does not have.
[[noreturn]] void refuse_operation(Operation::Kind kind);

/// Both are empty for an integral sign without limits.
struct WrittenRange {
  std::string from;
  std::string to;
};

/// A place with two readings, unless the roles of the names rule one out.
struct SecondReading {
  std::size_t offset;
  std::string problem;
  NameSet unless_variable{};  ///< It is ruled out if one of these is the variable,
  std::string if_constant{};  ///< or unless this name is Euler's number or the unit.
};

struct Expression {
  std::string source;  ///< Empty when the program was not parsed from one text.
  std::vector<Operation> program;

  // What the text around the formula said.
  std::vector<std::string> arguments{};  ///< As in "lambda x, a:". One of them is the variable.
  std::optional<WrittenRange> range{};   ///< On an integral sign, or in a call such as quad(…).
  std::optional<Time> time{};            ///< In the caption of a transfer function.
  /// Words that were not read as names, but would be if they had a value: the Re of Re(x), or RC
  /// in LaTeX.
  std::vector<std::string> possible_names{};
  std::vector<std::string> notes{};  ///< For the user: where the text could be read otherwise.
  std::vector<SecondReading> second_readings{};

  /// In order of first use.
  std::vector<std::string> names() const;
  bool has(Operation::Kind kind) const;
  bool takes_parts() const;
  /// Whether it has cos, sin, tan, cot or exp.
  bool has_waves() const;
  /// For each operation, the index of the first one that goes into its value.
  std::vector<std::size_t> starts() const;
  /// Throws std::invalid_argument, which points at the operation if there is a source.
  [[noreturn]] void fail(const Operation& operation, const std::string& problem) const;

  /// `machine` has number(text), name(text), pi(), negate(x), root(x), and add, multiply, divide
  /// and power for two operands. It may have the other kinds, under their names; one that it lacks
  /// is refused. A std::invalid_argument from it gains the column.
  template <class Machine>
  auto run(Machine& machine) const {
    return run(machine, machine);
  }

  /// The same, where `waves` has the cosine, sine and exponential. A tangent or a cotangent calls
  /// the sine and then the cosine.
  template <class Machine, class Waves>
  auto run(Machine& machine, Waves& waves) const {
    std::vector<decltype(machine.pi())> stack;
    decltype(stack) kept;
    for (const Operation& operation : program) {
      try {
        if (operation.kind == Kind::keep) {
          kept.push_back(stack.back());
        } else if (operation.kind == Kind::recall) {
          stack.push_back(kept[operation.offset]);
        } else if (operation.operands() == 0) {
          stack.push_back(load(operation, machine));
        } else if (operation.is_wave()) {
          stack.back() = apply_wave(operation.kind, machine, waves, stack.back());
        } else if (operation.operands() == 1) {
          stack.back() = apply(operation.kind, machine, stack.back());
        } else {
          const auto right = std::move(stack.back());
          stack.pop_back();
          stack.back() = apply(operation.kind, machine, stack.back(), right);
        }
      } catch (const std::invalid_argument& error) {
        fail(operation, error.what());
      }
    }
    return std::move(stack.back());
  }

 private:
  using Kind = Operation::Kind;

  template <class Machine>
  static auto load(const Operation& operation, Machine& machine) -> decltype(machine.pi()) {
    if (operation.kind == Kind::number) return machine.number(operation.text);
    if (operation.kind == Kind::name) return machine.name(operation.text);
    if (operation.kind == Kind::pi) return machine.pi();
    if constexpr (requires { machine.imaginary_unit(); }) return machine.imaginary_unit();
    refuse_operation(operation.kind);
  }

  template <class Machine, class Value>
  static Value apply(Kind kind, Machine& machine, const Value& x) {
    if (kind == Kind::negate) return machine.negate(x);
    if (kind == Kind::root) return machine.root(x);
#define LANDEN_IF_PRESENT(function)                         \
  if constexpr (requires { machine.function(x); }) {        \
    if (kind == Kind::function) return machine.function(x); \
  }
    LANDEN_IF_PRESENT(conjugate)
    LANDEN_IF_PRESENT(real_part)
    LANDEN_IF_PRESENT(imaginary_part)
    LANDEN_IF_PRESENT(modulus)
    LANDEN_IF_PRESENT(squared_modulus)
#undef LANDEN_IF_PRESENT
    refuse_operation(kind);
  }

  template <class Machine, class Waves, class Value>
  static Value apply_wave(Kind kind, Machine& machine, Waves& waves, const Value& x) {
    if constexpr (requires { waves.sine(x); }) {
      if (kind == Kind::exponential) return waves.exponential(x);
      if (kind == Kind::cosine) return waves.cosine(x);
      Value sine = waves.sine(x);
      if (kind == Kind::sine) return sine;
      const Value cosine = waves.cosine(x);
      return kind == Kind::tangent ? machine.divide(sine, cosine) : machine.divide(cosine, sine);
    }
    refuse_operation(kind);
  }

  template <class Machine, class Value>
  static Value apply(Kind kind, Machine& machine, const Value& left, const Value& right) {
    switch (kind) {
      case Kind::add: return machine.add(left, right);
      case Kind::subtract: return machine.add(left, machine.negate(right));
      case Kind::multiply: return machine.multiply(left, right);
      case Kind::divide: return machine.divide(left, right);
      default: return machine.power(left, right);
    }
  }
};

/// Reads plain text, code, LaTeX, or a display of several lines. A word in `known` is a name,
/// whatever else it could be. Throws std::invalid_argument, which points at the column.
Expression parse_expression(std::string_view source, const NameSet& known = {});

/// The same for a formula with nothing around it, such as an entry of a matrix.
Expression parse_constant(std::string_view source);

/// The name of the variable in `ratio_of`, which no expression can spell.
inline constexpr std::string_view list_variable = "(x)";

/// num/den for lists of coefficients, highest power first.
Expression ratio_of(const std::vector<Expression>& num, const std::vector<Expression>& den);

}  // namespace landen::exact
