// Factored circuits for one Landen step, from ports (a, b) to ports (h, j).
#pragma once

#include <landen/detail/order_two.hpp>

#include "generator/circuit/circuit.hpp"
#include "generator/pair.hpp"

namespace landen::gen {

using detail::Form;
using detail::Shape;

/// Two ports with the sizes of a denominator and a numerator.
std::vector<Port> ports_for(Shape shape, const char* den_name, const char* num_name);

Circuit order_two_circuit(Shape shape);
Circuit step_circuit(Pair pair);

}  // namespace landen::gen
