#include "generator/circuit/proof.hpp"

#include <stdexcept>

#include "generator/formula/norm_route.hpp"

namespace landen::gen {
namespace {

void require_equal(const Coefficients& found, const Coefficients& expected,
                   const std::string& claim) {
  if (found != expected) throw std::logic_error("could not prove that " + claim);
}

Coefficients fresh_variables(const Circuit& circuit) {
  int count = 0;
  for (const Port& port : circuit.input_ports) count += port.size;
  Coefficients variables;
  for (int i = 0; i < count; ++i) variables.push_back(Polynomial::variable(i, count));
  return variables;
}

Coefficients even_powers(const Coefficients& coefficients) {
  Coefficients even;
  for (std::size_t i = 0; i < coefficients.size(); i += 2) even.push_back(coefficients[i]);
  return even;
}

// The terms that hold no coefficient of an odd power of A or B.
Polynomial even_part(Polynomial f, int p) {
  for (int variable = 1; variable < 2 * p; ++variable) {
    const int position = variable <= p ? variable : variable - (p + 1);
    if (position % 2 != 0 && !f.is_zero()) f = f.coefficients(variable, f.degree(variable)).back();
  }
  return f;
}

}  // namespace

void prove_step(const Circuit& circuit, const Formula& formula) {
  const Symbols symbols(formula.pair.p);
  require_equal(circuit.run(join(symbols.a, symbols.b)), join(formula.h, formula.j),
                "the kernel " + formula.pair.name() + " gives H and J");
}

void prove_even_step(const Circuit& circuit, Form form, const Formula& formula) {
  const int p = formula.pair.p;
  const Symbols symbols(p);
  Coefficients numerator = even_powers(symbols.b);
  Coefficients h;
  for (const Polynomial& coefficient : even_powers(formula.h))
    h.push_back(even_part(coefficient, p));
  Coefficients j;
  if (form == Form::range) {
    numerator.push_back(symbols.z);  // N has one more coefficient than B.
    Coefficients direction(p + 1);
    for (std::size_t i = 0; i < numerator.size(); ++i) direction[2 * i] = numerator[i];
    for (const Polynomial& coefficient : h)
      j.push_back(directional_derivative(coefficient, direction));
  } else {
    for (const Polynomial& coefficient : even_powers(formula.j))
      j.push_back(even_part(coefficient, p));
  }
  require_equal(circuit.run(join(even_powers(symbols.a), numerator)), join(h, j),
                "an even kernel " + formula.pair.name() + " follows from H and J");
}

void prove_adjoint(const Circuit& adjoint, const Circuit& circuit) {
  const Coefficients variables = fresh_variables(adjoint);
  const Coefficients outputs = circuit.run(variables);
  const std::size_t input_count = variables.size() - outputs.size();
  Polynomial pairing;
  for (std::size_t i = 0; i < outputs.size(); ++i) {
    pairing = pairing + outputs[i] * variables[input_count + i];
  }
  Coefficients expected;
  for (std::size_t i = 0; i < input_count; ++i) {
    expected.push_back(pairing.derivative(static_cast<int>(i)));
  }
  require_equal(adjoint.run(variables), expected, "an adjoint kernel gives the derivatives");
}

void prove_circle_step(const Circuit& circle_step, const Circuit& to_circle, const Circuit& step,
                       Shape shape) {
  const Coefficients variables = fresh_variables(step);
  Coefficients found = circle_step.run(to_circle.run(variables));
  if (shape.form == Form::range) {  // dH[N] is twice the numerator of the mean.
    for (int i = shape.den_size(); i < shape.size(); ++i) found[i] = found[i] * 2;
  }
  require_equal(found, to_circle.run(step.run(variables)),
                "the step on the circle is the same map");
}

}  // namespace landen::gen
