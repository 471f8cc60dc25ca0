#include "generator/archive/spot_check.hpp"
#include "generator/circuit/builder.hpp"
#include "generator/circuit/proof.hpp"
#include "generator/circuit/rounding.hpp"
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
  for (const Form form : {Form::even, Form::range}) {
    Circuit swapped = order_two_circuit({form, 6});
    std::swap(swapped.outputs.back(), swapped.outputs[swapped.outputs.size() - 2]);
    EXPECT_THROW(prove_even_step(swapped, form, formula), std::logic_error);
  }
}

TEST(Circuit, TheIntegratorsProofSeesEveryKernelOfAMap) {
  const Formula formula = derive_formula({6, 2});
  using Kernels = IntegratorCircuits;
  for (const Form form : {Form::line, Form::even}) {
    const Kernels right({form, 6});
    EXPECT_NO_THROW(prove_integrator(right, formula));
    for (const auto kernel :
         {&Kernels::norm, &Kernels::trace, &Kernels::pair, &Kernels::expand_den,
          &Kernels::expand_num, &Kernels::expand_weighted, &Kernels::den_to_circle,
          &Kernels::num_to_circle, &Kernels::circle_norm, &Kernels::circle_trace,
          &Kernels::circle_pair}) {
      Kernels wrong = right;
      std::vector<int>& outputs = (wrong.*kernel).outputs;
      if (outputs.empty()) continue;
      std::swap(outputs[0], outputs[1]);
      EXPECT_THROW(prove_integrator(wrong, formula), std::logic_error);
    }
  }
}

TEST(Circuit, RoundingsAreCountedAlongTheWorstPath) {
  Builder builder({{"a", 4}});
  const std::vector<Node>& a = builder.inputs();
  const auto count = [&](const Node& output) {
    return most_roundings(builder.finish({{"h", 1}}, {output}));
  };
  EXPECT_EQ(count(Node(-4) * a[0]), 0);
  EXPECT_EQ(count(Node(3) * a[0]), 1);
  EXPECT_EQ(count(a[0] * a[1] + a[2] + a[3]), 3);
  EXPECT_EQ(count((a[0] + a[1]) + (a[2] + a[3])), 2);
  EXPECT_EQ(count((a[0] + a[1]) * (a[2] - a[3])), 3);
}

TEST(Circuit, MagnitudeTurnsEverySignPlus) {
  // h = (4 a0 a2, 2 a1 a2 - 2 a0 a1, (a0 + a2)² - a1²) and j = 2 b0 (a0 + a2).
  EXPECT_EQ(magnitude_of(step_circuit({2, 2})).run<long>({1, 4, 15, 3}),
            (std::vector<long>{60, 128, 272, 96}));
}

TEST(Circuit, CircleNumbersAreFourierCoefficients) {
  // 4 (x² + 4x + 15)/(1 + x²) = 32 - 28 cos θ + 8 sin θ at x = cot(θ/2).
  const IntegratorCircuits kernels({Form::line, 2});
  EXPECT_EQ(kernels.den_to_circle.run<long>({15, 4, 1}), (std::vector<long>{32, -14, -4}));
  // With every sign plus, that is 32 + 32 cos θ + 8 sin θ.
  EXPECT_EQ(kernels.den_size.run<long>({15, 4, 1}), std::vector<long>{72});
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
