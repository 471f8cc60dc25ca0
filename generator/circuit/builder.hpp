// Builds a circuit from ordinary arithmetic on nodes. It simplifies as it goes: constants are
// folded, signs and common constant factors are pulled out, and equal instructions are shared.
#pragma once

#include <map>
#include <vector>

#include "generator/circuit/circuit.hpp"
#include "support/flint/integer.hpp"

namespace landen::gen {

class Builder;

/// A constant, or a constant times the value of an instruction.
class Node {
 public:
  Node(int constant = 0) : factor_(constant) {}
  explicit Node(flint::Integer constant) : factor_(std::move(constant)) {}

  bool is_constant() const { return builder_ == nullptr; }
  bool is_zero() const { return factor_.is_zero(); }
  /// Whether the two differ only in their constants.
  bool is_like(const Node& other) const {
    return builder_ == other.builder_ && (is_constant() || instruction_ == other.instruction_);
  }
  /// The constant itself, or the one in front of the instruction.
  const flint::Integer& factor() const { return factor_; }

  friend Node operator+(const Node& x, const Node& y);
  friend Node operator-(const Node& x, const Node& y) { return x + Node(-1) * y; }
  friend Node operator*(const Node& x, const Node& y);

 private:
  friend class Builder;
  Node(flint::Integer factor, Builder* builder, int instruction);
  Node emit_with(Operation operation, const Node& other) const;

  flint::Integer factor_;
  Builder* builder_ = nullptr;
  int instruction_ = 0;
};

/// Adds the terms in a few chains of bounded length. A chain fuses into multiply-adds, and
/// separate chains run side by side in the processor.
Node schedule_sum(std::vector<Node> terms, std::size_t longest_chain = 10);

class Builder {
 public:
  explicit Builder(std::vector<Port> input_ports);
  Builder(const Builder&) = delete;
  Builder& operator=(const Builder&) = delete;

  /// The elements of all input ports.
  const std::vector<Node>& inputs() const { return inputs_; }
  /// The elements of one input port.
  std::vector<Node> port(std::size_t index) const;
  /// The circuit for these outputs, without the instructions that they do not need.
  Circuit finish(std::vector<Port> output_ports, const std::vector<Node>& outputs);

 private:
  friend class Node;
  int emit(Operation operation, int left, int right = 0);
  int emit_constant(const flint::Integer& value);
  /// The instruction for the node with its factor's sign dropped.
  int emit_unsigned(const Node& node);
  int emit_signed(const Node& node);

  Circuit circuit_;
  std::map<Instruction, int> known_;
  std::vector<Node> inputs_;
};

}  // namespace landen::gen
