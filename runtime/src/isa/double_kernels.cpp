#include "isa/table.hpp"

namespace landen::detail {

template <>
ValueKernels<Vector> value_kernels(Form form, int degree) {
  ValueKernels<Vector> kernels;
  const auto found = [&]<class Table>(Table /*table*/, int /*size*/) {
    kernels = {on_bare_vectors<Table::template step<Vector::Doubles>>,
               on_bare_vectors<Table::template to_circle<Vector::Doubles>>,
               on_bare_vectors<Table::template circle_step<Vector::Doubles>>};
  };
  look_up(form, degree, found, generated::IntegratorDegrees());
  return kernels;
}

template <>
BoundKernels<Vector> bound_kernels(Form form, int degree) {
  BoundKernels<Vector> kernels;
  const auto found = [&]<class Table>(Table /*table*/, int /*size*/) {
    kernels = {on_bare_vectors<Table::template magnitude<Vector::Doubles>>,
               on_bare_vectors<Table::template adjoint<Vector::Doubles>>,
               on_bare_vectors<Table::template den_to_circle<Vector::Doubles>>,
               on_bare_vectors<Table::template to_circle_adjoint<Vector::Doubles>>,
               on_bare_vectors<Table::template circle_size<Vector::Doubles>>};
  };
  look_up(form, degree, found, generated::IntegratorDegrees());
  return kernels;
}

}  // namespace landen::detail
