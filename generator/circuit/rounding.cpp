#include "generator/circuit/rounding.hpp"

#include <algorithm>
#include <bit>
#include <cstdlib>

namespace landen::gen {

int most_roundings(const Circuit& circuit) {
  // Adding zero is exact, and so is multiplying by a power of two, which is at least 1 here.
  const auto is_neutral = [&](int index, Operation operation) {
    const Instruction& operand = circuit.instructions[index];
    if (operand.operation != Operation::constant) return false;
    const auto size = static_cast<unsigned>(std::abs(operand.left));
    return operation == Operation::multiply ? std::has_single_bit(size) : size == 0;
  };
  std::vector<int> roundings;
  roundings.reserve(circuit.instructions.size());
  for (const Instruction& instruction : circuit.instructions) {
    const auto [operation, left, right] = instruction;
    if (!instruction.has_operands()) {
      roundings.push_back(0);
      continue;
    }
    const int inherited = operation == Operation::multiply
                              ? roundings[left] + roundings[right]
                              : std::max(roundings[left], roundings[right]);
    const bool is_exact = is_neutral(left, operation) || is_neutral(right, operation);
    roundings.push_back(inherited + (is_exact ? 0 : 1));
  }
  int most = 0;
  for (const int output : circuit.outputs) most = std::max(most, roundings[output]);
  return most;
}

Circuit magnitude_of(Circuit circuit) {
  for (Instruction& instruction : circuit.instructions) {
    if (instruction.operation == Operation::subtract) instruction.operation = Operation::add;
    if (instruction.operation == Operation::constant) instruction.left = std::abs(instruction.left);
  }
  return circuit;
}

}  // namespace landen::gen
