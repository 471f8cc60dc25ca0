// The order-2 kernels that the runtime's proved pass needs for one degree. They are the maps of
// the runtime's integrals/maps.hpp, named and laid out as there.
#pragma once

#include "generator/circuit/step.hpp"
#include "integrals/maps.hpp"

namespace landen::gen {

struct IntegratorCircuits {
  /// For the line, or for even integrands, whose kernels also serve ranges.
  explicit IntegratorCircuits(Shape its_shape);

  /// The worst case over the circuits of each map.
  detail::MapRoundings roundings() const;

  Shape shape;
  Circuit norm, trace, pair;
  Circuit expand_den, expand_num, expand_weighted;
  Circuit den_to_circle, num_to_circle, den_size, num_size;
  Circuit circle_norm, circle_trace, circle_pair, circle_transposed;
};

}  // namespace landen::gen
