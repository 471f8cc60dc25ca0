#include "generator/circuit/integrator.hpp"

#include "generator/circuit/circle.hpp"
#include "generator/circuit/derive.hpp"
#include "generator/circuit/proof.hpp"

namespace landen::gen {

std::vector<NamedCircuit> integrator_circuits(Form form, const Formula& formula) {
  const Shape shape{form, formula.pair.p};
  const Circuit step = order_two_circuit(shape);
  if (form == Form::line) {
    prove_step(step, formula);
  } else {
    prove_even_step(step, form, formula);
  }
  const Circuit adjoint = adjoint_of(step);
  prove_adjoint(adjoint, step);

  const Circuit to_circle = to_circle_circuit(shape);
  const Circuit to_circle_adjoint = adjoint_of(to_circle);
  prove_adjoint(to_circle_adjoint, to_circle);
  const Circuit circle_step = circle_step_circuit(shape);
  prove_circle_step(circle_step, to_circle, step, shape);

  return {
      {"step", "One step of order 2.", step},
      {"magnitude", "The step with every sign plus, for absolute values.", magnitude_of(step)},
      {"adjoint", "The step's derivatives, in reverse mode.", adjoint},
      {"to_circle", "Fourier coefficients on the unit circle.", to_circle},
      {"den_to_circle", "The same for the denominator alone.", first_output_of(to_circle)},
      {"to_circle_adjoint", "The derivatives of to_circle.", to_circle_adjoint},
      {"circle_size", "The total of to_circle's terms, for absolute values.",
       circle_size_circuit(shape)},
      {"circle_step", "One step of order 2 on Fourier coefficients.", circle_step},
  };
}

}  // namespace landen::gen
