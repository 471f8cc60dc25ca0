#include "generator/archive/spot_check.hpp"
#include "generator/circuit/builder.hpp"
#include "generator/circuit/circle.hpp"
#include "generator/circuit/derive.hpp"
#include "generator/circuit/proof.hpp"
#include "generator/print/cpp_files.hpp"
#include "tests/support/checks.hpp"

namespace landen::gen {
namespace {

Circuit with_one_sign_changed(Circuit circuit) {
  std::ranges::find(circuit.instructions, Operation::subtract, &Instruction::operation)->operation =
      Operation::add;
  return circuit;
}

TEST(Circuit, StepsStayWithinTheirBudgetsAndAreProved) {
  for (const auto& [pair, budget] : {std::pair(Pair{6, 2}, 120), {{24, 2}, 1500}, {{8, 5}, 6000}}) {
    const Circuit circuit = step_circuit(pair);
    EXPECT_LE(circuit.cost().multiplications, budget);
    EXPECT_NO_THROW(prove_step(circuit, derive_formula(pair)));
  }
}

TEST(Circuit, EveryProofRejectsAWrongCircuit) {
  const Formula formula = derive_formula({6, 2});
  const Shape line{Form::line, 6};
  const Circuit step = order_two_circuit(line);
  EXPECT_THROW(prove_step(with_one_sign_changed(step), formula), std::logic_error);
  EXPECT_THROW(prove_adjoint(with_one_sign_changed(adjoint_of(step)), step), std::logic_error);
  EXPECT_THROW(prove_circle_step(with_one_sign_changed(circle_step_circuit(line)),
                                 to_circle_circuit(line), step, line),
               std::logic_error);
  for (const Form form : {Form::even, Form::range}) {
    Circuit swapped = order_two_circuit({form, 6});
    std::swap(swapped.outputs.back(), swapped.outputs[swapped.outputs.size() - 2]);
    EXPECT_THROW(prove_even_step(swapped, form, formula), std::logic_error);
  }
}

TEST(Circuit, MagnitudeTurnsEverySignPlus) {
  // h = (4 a0 a2, 2 a1 a2 - 2 a0 a1, (a0 + a2)² - a1²) and j = 2 b0 (a0 + a2).
  EXPECT_EQ(magnitude_of(step_circuit({2, 2})).run<long>({1, 4, 15, 3}),
            (std::vector<long>{60, 128, 272, 96}));
}

TEST(Circuit, CircleNumbersAreFourierCoefficients) {
  // 4 (x² + 4x + 15)/(1 + x²) = 32 - 28 cos θ + 8 sin θ at x = cot(θ/2).
  EXPECT_EQ(to_circle_circuit({Form::line, 2}).run<long>({1, 4, 15, 3}),
            (std::vector<long>{32, -14, -4, 3}));
}

TEST(Circuit, BuilderFoldsAndShares) {
  Builder builder({{"a", 2}});
  const Node x = builder.inputs()[0];
  const Node y = builder.inputs()[1];
  const Circuit circuit =
      builder.finish({{"h", 2}}, {x * y - y * x + Node(3) * x + Node(3) * y, x * 1 + 0});
  EXPECT_EQ(circuit.cost().multiplications, 1);
  EXPECT_EQ(circuit.cost().additions, 1);
  EXPECT_EQ(circuit.run<long>({5, 7}), (std::vector<long>{36, 5}));
}

TEST(Circuit, PrintedKernelsKeepLargeConstantsExactAndStateTheirCost) {
  for (const Pair pair : {Pair{40, 2}, {70, 2}, {4, 7}, {2, 37}}) {
    const Circuit circuit = step_circuit(pair);
    const Cost counted = SpotCheck(pair).check_kernel(kernel_file(pair, circuit));
    EXPECT_EQ(counted.multiplications, circuit.cost().multiplications);
    EXPECT_EQ(counted.additions, circuit.cost().additions);
  }
}

}  // namespace
}  // namespace landen::gen
