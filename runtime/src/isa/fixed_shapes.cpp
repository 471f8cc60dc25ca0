// Passes whose shape is known at compile time. The loops unroll and the coefficients stay in
// registers, which makes a low degree two or three times as fast. Each costs a second or so to
// compile, so only the common shapes have one.
#define LANDEN_FLATTEN [[gnu::flatten]]

#include <landen/generated/integrator/p16.hpp>
#include <landen/generated/integrator/p2.hpp>
#include <landen/generated/integrator/p4.hpp>
#include <landen/generated/integrator/p6.hpp>
#include <landen/generated/integrator/p8.hpp>

#include "integrals/pass.hpp"
#include "isa/vector.hpp"
#include "norms/pass.hpp"

namespace landen::detail {
namespace {

template <Form TheForm, int Degree>
struct FixedShape {
  static constexpr Shape shape{TheForm, Degree};
  static constexpr int capacity = shape.den_size();

  using Table =
      std::conditional_t<TheForm == Form::line, generated::Line<Degree>, generated::Even<Degree>>;
  static constexpr Table table{};
  static constexpr const Table* kernels = &table;

  static constexpr bool has_kernels() { return true; }
};

template <int K, Form TheForm, int Degree>
[[gnu::flatten, gnu::noinline]] void integrate_in(const FixedShape<TheForm, Degree>& layout,
                                                  const Tuning& tuning, Task& task,
                                                  Arena<Vector> arena) {
  IntegralPass<Vector, K, FixedShape<TheForm, Degree>, TheForm == Form::range>::run(layout, tuning,
                                                                                    task, arena);
}

template <int K, Form TheForm, int... Degrees>
bool try_integrals(Task& task) {
  const auto run = [&]<int Degree>(FixedShape<TheForm, Degree> layout) {
    run_tuned<Vector, K, TheForm == Form::range>(layout, task, integrate_in<K, TheForm, Degree>);
    return true;
  };
  return task.plan.form == TheForm &&
         (... || (task.plan.degree == Degrees && run(FixedShape<TheForm, Degrees>())));
}

template <bool Discrete, int Order>
[[gnu::flatten, gnu::noinline]] bool find_norms(Task& task) {
  NormPass<Vector, 1, Discrete, Order>::run(task);
  return true;
}

template <bool Discrete, int... Orders>
bool try_norms(Task& task) {
  return !has_radii(*task.rows) &&
         (... || (task.plan.degree == Orders && find_norms<Discrete, Orders>(task)));
}

}  // namespace

template <>
bool run_fixed_shape<Vector, 1>([[maybe_unused]] Task& task) {
#if LANDEN_HAS_FMA
  if (task.plan.route == Route::h2_continuous) return try_norms<false, 1, 2, 3, 4, 8>(task);
  if (task.plan.route == Route::h2_discrete) return try_norms<true, 2, 4>(task);
  return try_integrals<1, Form::line, 2, 4, 6, 8>(task) ||
         try_integrals<1, Form::even, 4, 8, 16>(task) || try_integrals<1, Form::range, 8, 16>(task);
#else
  return false;
#endif
}

template <>
bool run_fixed_shape<Vector, 2>([[maybe_unused]] Task& task) {
#if LANDEN_HAS_FMA
  if (is_norm(task.plan)) return false;
#if LANDEN_WIDTH == 8  // These gain a fifth, which pays for their size only once.
  if (try_integrals<2, Form::even, 16>(task) || try_integrals<2, Form::range, 16>(task))
    return true;
#endif
  return try_integrals<2, Form::line, 2, 4, 8>(task) || try_integrals<2, Form::even, 4, 8>(task) ||
         try_integrals<2, Form::range, 8>(task);
#else
  return false;
#endif
}

}  // namespace landen::detail
