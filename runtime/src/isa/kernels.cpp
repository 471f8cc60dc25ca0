// Compiles the generated kernels that are worth their size.
#include <landen/generated/integrator_table.hpp>

#include "isa/vector.hpp"

namespace landen::detail {
namespace {

// Kernels are about twice as fast as loops, but their size grows with the square of the degree, so
// the narrower instruction sets have fewer. Degrees added to the table always get them.
constexpr int most_coefficients = LANDEN_WIDTH == 8 ? 33 : Vector::has_fma ? 25 : 9;
constexpr int largest_released_degree = 32;

template <int... Degrees>
constexpr bool is_among(int degree, std::integer_sequence<int, Degrees...> /*table*/) {
  return (... || (degree == Degrees));
}
constexpr bool is_in_table(int degree) { return is_among(degree, generated::IntegratorDegrees()); }

// A series depends only on the count of coefficients, and a move only on the polynomial's degree.
// So shapes share those.
template <template <int> class Table, int Degree>
constexpr Kernels<Vector> shared_kernels() {
  using Series = std::conditional_t<Table<Degree>::is_even && is_in_table(Degree / 2),
                                    generated::Line<Degree / 2>, Table<Degree>>;
  auto kernels = Kernels<Vector>::of<Table<Degree>, Degree, (Degree > 16), Series>();
  if constexpr (is_in_table(Degree - 2)) {
    kernels.num_to_circle = Table<Degree - 2>::den_to_circle;
    kernels.num_size = Table<Degree - 2>::den_size;
  }
  return kernels;
}

template <template <int> class Table, int Degree>
const Kernels<Vector>* kernels_of() {
  constexpr int coefficients = (Table<Degree>::is_even ? Degree / 2 : Degree) + 1;
  if constexpr (coefficients <= most_coefficients || Degree > largest_released_degree) {
    static constexpr auto kernels = shared_kernels<Table, Degree>();
    return &kernels;
  } else {
    return nullptr;
  }
}

template <int... Degrees>
const Kernels<Vector>* look_up(Shape shape, std::integer_sequence<int, Degrees...> /*table*/) {
  const Kernels<Vector>* found = nullptr;
  static_cast<void>(
      (... || (shape.degree == Degrees &&
               (found = shape.form == Form::line ? kernels_of<generated::Line, Degrees>()
                                                 : kernels_of<generated::Even, Degrees>(),
                true))));
  return found;
}

}  // namespace

template <>
const Kernels<Vector>* find_kernels(Shape shape) {
  return look_up(shape, generated::IntegratorDegrees());
}

}  // namespace landen::detail
