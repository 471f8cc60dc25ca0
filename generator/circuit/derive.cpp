#include "generator/circuit/derive.hpp"

#include <cstdlib>

#include "generator/circuit/builder.hpp"

namespace landen::gen {
namespace {

std::vector<Port> derivative_ports(std::vector<Port> ports) {
  for (Port& port : ports) port.name.insert(0, "d");
  return ports;
}

}  // namespace

Circuit magnitude_of(const Circuit& circuit) {
  Circuit magnitude = circuit;
  for (Instruction& instruction : magnitude.instructions) {
    if (instruction.operation == Operation::subtract) instruction.operation = Operation::add;
    if (instruction.operation == Operation::constant) instruction.left = std::abs(instruction.left);
  }
  // Rebuilding drops the additions of zero that negations have become.
  Builder builder(circuit.input_ports);
  return builder.finish(circuit.output_ports, magnitude.run(builder.inputs()));
}

Circuit adjoint_of(const Circuit& circuit) {
  Builder builder(join(circuit.input_ports, derivative_ports(circuit.output_ports)));
  const std::vector<Node>& inputs = builder.inputs();
  const std::size_t input_count = inputs.size() - circuit.outputs.size();
  const std::vector<Node> values = circuit.evaluate<Node>(inputs, true);

  std::vector<std::vector<Node>> shares(values.size());
  for (std::size_t i = 0; i < circuit.outputs.size(); ++i) {
    shares[circuit.outputs[i]].push_back(inputs[input_count + i]);
  }
  std::vector<Node> derivatives(input_count);
  for (std::size_t i = values.size(); i-- > 0;) {
    if (values[i].is_constant()) continue;
    const Node derivative = schedule_sum(shares[i]);
    const auto [operation, left, right] = circuit.instructions[i];
    if (operation == Operation::input) {
      derivatives[left] = derivative;
    } else if (operation != Operation::multiply) {
      shares[left].push_back(derivative);
      shares[right].push_back(Node(operation == Operation::add ? 1 : -1) * derivative);
    } else if (left == right) {
      shares[left].push_back((Node(2) * derivative) * values[left]);
    } else {
      shares[left].push_back(derivative * values[right]);
      shares[right].push_back(derivative * values[left]);
    }
  }
  return builder.finish(derivative_ports(circuit.input_ports), derivatives);
}

Circuit first_output_of(const Circuit& circuit) {
  Builder builder(circuit.input_ports);
  std::vector<Node> outputs = circuit.run(builder.inputs());
  outputs.resize(circuit.output_ports.front().size);
  return builder.finish({circuit.output_ports.front()}, outputs);
}

}  // namespace landen::gen
