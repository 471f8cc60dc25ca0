#include "generator/print/cpp_function.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "generator/print/wrap.hpp"

namespace landen::gen {
namespace {

struct Element {
  std::string local;    // As "a3".
  std::string indexed;  // As "a[3]".
  bool is_scalar;
};

std::vector<Element> elements_of(const std::vector<Port>& ports) {
  std::vector<Element> elements;
  for (const auto& [name, size, is_scalar] : ports) {
    for (int i = 0; i < size; ++i) {
      elements.push_back({fmt::format("{}{}", name, i), fmt::format("{}[{}]", name, i), is_scalar});
    }
  }
  return elements;
}

enum class Binding { sum, product, atom };

struct Expression {
  std::string text;
  Binding binding = Binding::atom;
  bool is_double = false;  // Made of constants alone, so not of type T.

  std::string as_operand(Binding at_least) const {
    return binding >= at_least ? text : "(" + text + ")";
  }
};

Expression combine(Operation operation, const Expression& left, const Expression& right) {
  if (operation == Operation::multiply) {
    return {left.as_operand(Binding::product) + " * " + right.as_operand(Binding::atom),
            Binding::product};
  }
  return {left.text + (operation == Operation::add ? " + " : " - ") +
              right.as_operand(Binding::product),
          Binding::sum};
}

// A sum that is then multiplied reads better under a name of its own.
std::vector<bool> feeds_a_product(const Circuit& circuit) {
  std::vector<bool> feeds(circuit.instructions.size());
  for (const auto& [operation, left, right] : circuit.instructions) {
    if (operation == Operation::multiply) feeds[left] = feeds[right] = true;
  }
  return feeds;
}

}  // namespace

std::string cpp_parameters(const Circuit& circuit) {
  std::vector<bool> is_read(elements_of(circuit.input_ports).size());
  for (const Instruction& instruction : circuit.instructions) {
    if (instruction.operation == Operation::input) is_read[instruction.left] = true;
  }
  std::vector<std::string> parameters;
  auto first = is_read.begin();
  for (const auto& [name, size, is_scalar] : circuit.input_ports) {
    const bool used = std::find(first, first + size, true) != first + size;
    parameters.push_back(
        fmt::format("const {}* {}", is_scalar ? "Scalar" : "T", used ? name : "/*" + name + "*/"));
    first += size;
  }
  for (const Port& port : circuit.output_ports) parameters.push_back("T* " + port.name);
  return fmt::format("{}", fmt::join(parameters, ", "));
}

std::string cpp_body(const Circuit& circuit, std::string_view indent, Constants constants) {
  const std::vector<Element> inputs = elements_of(circuit.input_ports);
  const std::vector<int> uses = circuit.use_counts();
  const std::vector<bool> multiplied = feeds_a_product(circuit);
  const std::string continuation = std::string(indent) + "    ";
  const auto statement = [&](const std::string& target, const std::string& value) {
    return wrap_sum(fmt::format("{}{} = {};", indent, target, value), continuation) + "\n";
  };

  // A value that is read once stays inside its reader's expression, where compilers fuse it.
  constexpr std::size_t longest_expression = 400;
  std::string reads;
  std::string temporaries;
  int temporary_count = 0;
  std::vector<Expression> expressions;
  for (const auto& [operation, left, right] : circuit.instructions) {
    const std::size_t index = expressions.size();
    if (operation == Operation::input && inputs[left].is_scalar) {
      expressions.push_back({inputs[left].indexed});
    } else if (operation == Operation::input) {
      reads += statement("const T " + inputs[left].local, inputs[left].indexed);
      expressions.push_back({inputs[left].local});
    } else if (operation == Operation::constant) {
      const bool is_double = constants == Constants::doubles;
      expressions.push_back({is_double ? fmt::format("{}.0", left) : fmt::format("T({})", left),
                             Binding::atom, is_double});
    } else {
      Expression expression = combine(operation, expressions[left], expressions[right]);
      expression.is_double = expressions[left].is_double && expressions[right].is_double;
      const bool needs_name = uses[index] > 1 || expression.text.size() > longest_expression ||
                              (multiplied[index] && expression.binding == Binding::sum);
      if (needs_name && !expression.is_double) {
        const std::string name = fmt::format("t{}", temporary_count++);
        temporaries += statement("const T " + name, std::exchange(expression, {name}).text);
      }
      expressions.push_back(std::move(expression));
    }
  }
  std::string writes;
  auto output = circuit.outputs.begin();
  for (const Element& element : elements_of(circuit.output_ports)) {
    writes += statement(element.indexed, expressions[*output++].text);
  }
  return reads + "\n" + temporaries + (temporaries.empty() ? "" : "\n") + writes;
}

std::string describe(Cost cost) {
  return fmt::format("{} multiplications, {} additions", cost.multiplications, cost.additions);
}

}  // namespace landen::gen
