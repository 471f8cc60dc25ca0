// Finds a shape in the generated table. The files in this folder are compiled once for each
// instruction set, with LANDEN_WIDTH set to its number of lanes.
#pragma once

#include <landen/generated/integrator_table.hpp>

#include "numbers/lanes.hpp"
#include "pass/kernels.hpp"

namespace landen::detail {

using Vector = Lanes<LANDEN_WIDTH>;

inline const Vector::Doubles* bare(const Vector* lanes) {
  return reinterpret_cast<const Vector::Doubles*>(lanes);
}
inline Vector::Doubles* bare(Vector* lanes) { return reinterpret_cast<Vector::Doubles*>(lanes); }

/// Runs a kernel on the vectors inside the lanes, which spares the compiler 100,000 inlined calls.
template <auto Function, class... Arrays>
void on_bare_vectors(Arrays... arrays) {
  Function(bare(arrays)...);
}

/// Calls found(kernels, size) with the generated struct and the constant size of its denominator.
template <class Found, int... Degrees>
void look_up(Form form, int degree, Found found, std::integer_sequence<int, Degrees...> /*table*/) {
  const auto try_degree = [&]<int Degree>(std::integral_constant<int, Degree> /*tag*/) {
    if (degree != Degree) return;
    if (form == Form::line)
      found(generated::Line<Degree>(), std::integral_constant<int, Degree + 1>());
    if (form == Form::even)
      found(generated::Even<Degree>(), std::integral_constant<int, Degree / 2 + 1>());
    if (form == Form::range)
      found(generated::Range<Degree>(), std::integral_constant<int, Degree / 2 + 1>());
  };
  (try_degree(std::integral_constant<int, Degrees>()), ...);
}

}  // namespace landen::detail
