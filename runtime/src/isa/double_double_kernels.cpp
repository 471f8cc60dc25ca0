#include "isa/table.hpp"

namespace landen::detail {

template <>
ValueKernels<DoubleDouble<Vector>> value_kernels(Form form, int degree) {
  // An operation is ten instructions or more here, so loops cost little, and a large kernel would
  // fill the instruction cache and take minutes to compile.
  constexpr int most_coefficients = LANDEN_HAS_FMA ? 9 : 5;
  ValueKernels<DoubleDouble<Vector>> kernels;
  const auto found = [&]<class Table, class Size>(Table /*table*/, Size /*size*/) {
    if constexpr (Size::value <= most_coefficients) {
      kernels = {Table::step, Table::to_circle, Table::circle_step};
    } else if constexpr (LANDEN_HAS_FMA && Size::value < 2 * most_coefficients) {
      kernels = {nullptr, Table::to_circle, Table::circle_step};
    }
  };
  look_up(form, degree, found, generated::IntegratorDegrees());
  return kernels;
}

}  // namespace landen::detail
