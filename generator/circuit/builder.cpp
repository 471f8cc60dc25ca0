#include "generator/circuit/builder.hpp"

#include <algorithm>

namespace landen::gen {

using flint::Integer;

Node::Node(Integer factor, Builder* builder, int instruction)
    : factor_(std::move(factor)),
      builder_(factor_.is_zero() ? nullptr : builder),
      instruction_(instruction) {}

Node Node::emit_with(Operation operation, const Node& other) const {
  Builder* builder = is_constant() ? other.builder_ : builder_;
  const int left = builder->emit_unsigned(*this);
  const int right = builder->emit_unsigned(other);
  const int left_sign = factor_.sign();
  const int right_sign = other.factor_.sign();
  if (operation == Operation::multiply) {
    return {left_sign * right_sign, builder,
            builder->emit(operation, std::min(left, right), std::max(left, right))};
  }
  if (left_sign == right_sign) return {left_sign, builder, builder->emit(operation, left, right)};
  return {1, builder,
          left_sign > 0 ? builder->emit(Operation::subtract, left, right)
                        : builder->emit(Operation::subtract, right, left)};
}

Node operator+(const Node& x, const Node& y) {
  if (x.is_zero()) return y;
  if (y.is_zero()) return x;
  if (x.is_like(y)) return {x.factor_ + y.factor_, x.builder_, x.instruction_};
  const Integer size = x.factor_.abs();
  if (size == 1 || size != y.factor_.abs()) return x.emit_with(Operation::add, y);
  return Node(size) * (Node(x.factor_.sign(), x.builder_, x.instruction_) +
                       Node(y.factor_.sign(), y.builder_, y.instruction_));
}

Node operator*(const Node& x, const Node& y) {
  if (x.is_constant()) return {x.factor_ * y.factor_, y.builder_, y.instruction_};
  if (y.is_constant()) return y * x;
  return x.emit_with(Operation::multiply, y);
}

Node schedule_sum(std::vector<Node> terms, std::size_t longest_chain) {
  std::erase_if(terms, [](const Node& term) { return term.is_zero(); });
  // Terms with the same constant end up adjacent, where the constant is factored out.
  std::ranges::stable_sort(terms, std::greater(),
                           [](const Node& term) { return term.factor().abs(); });
  const std::size_t chains = (terms.size() + longest_chain - 1) / longest_chain;
  Node total;
  for (std::size_t chain = 0; chain < chains; ++chain) {
    Node sum;
    const std::size_t end = (chain + 1) * terms.size() / chains;
    for (std::size_t i = chain * terms.size() / chains; i < end; ++i) sum = sum + terms[i];
    total = total + sum;
  }
  return total;
}

Builder::Builder(std::vector<Port> input_ports) {
  circuit_.input_ports = std::move(input_ports);
  for (const Port& port : circuit_.input_ports) {
    for (int i = 0; i < port.size; ++i) {
      inputs_.push_back({1, this, emit(Operation::input, static_cast<int>(inputs_.size()))});
    }
  }
}

std::vector<Node> Builder::port(std::size_t index) const {
  auto first = inputs_.begin();
  for (std::size_t i = 0; i < index; ++i) first += circuit_.input_ports[i].size;
  return {first, first + circuit_.input_ports[index].size};
}

int Builder::emit(Operation operation, int left, int right) {
  const Instruction instruction{operation, left, right};
  const auto [place, is_new] =
      known_.try_emplace(instruction, static_cast<int>(circuit_.instructions.size()));
  if (is_new) circuit_.instructions.push_back(instruction);
  return place->second;
}

// A scalar type is only asked to convert an int, so larger constants are built from digits.
int Builder::emit_constant(const Integer& value) {
  constexpr int digit_bits = 30;
  if (value.bits() <= digit_bits + 1) {
    return emit(Operation::constant, static_cast<int>(fmpz_get_si(value.get())));
  }
  Integer high;
  fmpz_tdiv_q_2exp(high.get(), value.get(), digit_bits);
  const Integer low = value - (high << digit_bits);
  const int high_part = emit_constant(high);
  const int shifted = emit(Operation::multiply, high_part, emit_constant(1 << digit_bits));
  return low.is_zero() ? shifted : emit(Operation::add, shifted, emit_constant(low));
}

int Builder::emit_unsigned(const Node& node) {
  return emit_signed({node.factor_.abs(), node.builder_, node.instruction_});
}

int Builder::emit_signed(const Node& node) {
  if (node.is_constant()) return emit_constant(node.factor_);
  if (node.factor_ == 1) return node.instruction_;
  if (node.factor_ != -1) {
    return emit(Operation::multiply, emit_constant(node.factor_), node.instruction_);
  }
  return emit(Operation::subtract, emit_constant(0), node.instruction_);
}

Circuit Builder::finish(std::vector<Port> output_ports, const std::vector<Node>& outputs) {
  Circuit circuit{circuit_.input_ports, std::move(output_ports), {}, {}};
  for (const Node& output : outputs) circuit.outputs.push_back(emit_signed(output));

  const std::vector<Instruction>& all = circuit_.instructions;
  std::vector<bool> needed(all.size());
  for (const int output : circuit.outputs) needed[output] = true;
  for (std::size_t i = all.size(); i-- > 0;) {
    if (needed[i] && all[i].has_operands()) needed[all[i].left] = needed[all[i].right] = true;
  }
  std::vector<int> new_index(all.size());
  for (std::size_t i = 0; i < all.size(); ++i) {
    if (!needed[i]) continue;
    Instruction instruction = all[i];
    if (instruction.has_operands()) {
      instruction.left = new_index[instruction.left];
      instruction.right = new_index[instruction.right];
    }
    new_index[i] = static_cast<int>(circuit.instructions.size());
    circuit.instructions.push_back(instruction);
  }
  for (int& output : circuit.outputs) output = new_index[output];
  return circuit;
}

}  // namespace landen::gen
