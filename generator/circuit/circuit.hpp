// A flat straight-line program. Proving, differentiating and printing are each a loop over it.
#pragma once

#include <compare>
#include <span>
#include <string>
#include <vector>

namespace landen::gen {

enum class Operation { input, constant, add, subtract, multiply };

/// For an input, `left` is its position; for a constant, its value. Otherwise `left` and `right`
/// are the indices of earlier instructions.
struct Instruction {
  Operation operation;
  int left;
  int right;

  bool has_operands() const { return operation > Operation::constant; }
  auto operator<=>(const Instruction&) const = default;
};

/// An array that a kernel reads or writes.
struct Port {
  std::string name;
  int size;
  bool is_scalar = false;  ///< Whether it is the same in every SIMD lane.
};

struct Cost {
  int multiplications = 0;  ///< Those by constants included.
  int additions = 0;        ///< Subtractions included.
};

struct Circuit {
  std::vector<Port> input_ports;
  std::vector<Port> output_ports;
  std::vector<Instruction> instructions;
  std::vector<int> outputs;  ///< The instruction behind each element of the output ports.

  Cost cost() const {
    Cost cost;
    for (const Instruction& instruction : instructions) {
      if (!instruction.has_operands()) continue;
      ++(instruction.operation == Operation::multiply ? cost.multiplications : cost.additions);
    }
    return cost;
  }

  /// How often each instruction's value is read.
  std::vector<int> use_counts() const {
    std::vector<int> uses(instructions.size());
    for (const Instruction& instruction : instructions) {
      if (!instruction.has_operands()) continue;
      ++uses[instruction.left];
      ++uses[instruction.right];
    }
    for (const int output : outputs) ++uses[output];
    return uses;
  }

  /// The value of every instruction. Unless `keep_all`, only the outputs' values survive, which
  /// saves memory on large polynomials.
  template <class T>
  std::vector<T> evaluate(std::span<const T> inputs, bool keep_all) const {
    std::vector<int> uses_left = use_counts();
    std::vector<T> values;
    values.reserve(instructions.size());
    for (const Instruction& instruction : instructions) {
      const auto [operation, left, right] = instruction;
      switch (operation) {
        case Operation::input: values.push_back(inputs[left]); break;
        case Operation::constant: values.push_back(T(left)); break;
        case Operation::add: values.push_back(values[left] + values[right]); break;
        case Operation::subtract: values.push_back(values[left] - values[right]); break;
        case Operation::multiply: values.push_back(values[left] * values[right]); break;
      }
      if (keep_all || !instruction.has_operands()) continue;
      for (const int operand : {left, right}) {
        if (--uses_left[operand] == 0) values[operand] = T(0);
      }
    }
    return values;
  }

  /// The output ports' elements, from the input ports' elements.
  template <class T>
  std::vector<T> run(const std::vector<T>& inputs) const {
    const std::vector<T> values = evaluate<T>(inputs, false);
    std::vector<T> results;
    results.reserve(outputs.size());
    for (const int output : outputs) results.push_back(values[output]);
    return results;
  }
};

template <class T>
std::vector<T> join(std::vector<T> first, const std::vector<T>& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

}  // namespace landen::gen
