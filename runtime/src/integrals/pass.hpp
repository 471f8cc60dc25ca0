// One pass over some rows: load them, step on the coefficients, step on the circle, and report.
// Every precision, instruction set and kind of integral is an instance of this.
#pragma once

#include "integrals/circle_steps.hpp"
#include "integrals/flat_steps.hpp"
#include "integrals/gauge_steps.hpp"
#include "integrals/line_steps.hpp"

namespace landen::detail {

/// K is the words on the circle. With one, the line still gives two to the coefficients of A.
template <class T, int K, class Layout, bool IsRange>
class IntegralPass {
  using FirstSteps = std::conditional_t<K == 1 && IsRange, GaugeSteps<T, Layout>,
                                        LineSteps<T, K + (K == 1), K, Layout>>;
  using OnCircle = CircleMaps<T, K, Layout>;
  // The result is a double, so two words are enough for the last quotient.
  static constexpr int result_words = K == 1 ? 1 : 2;

 public:
  static std::size_t bytes_needed(Shape shape, const Tuning& tuning) {
    const std::size_t tables =
        FirstSteps::Maps::bytes_needed(shape, *tuning.agm) + OnCircle::bytes_needed(shape);
    if (Layout::capacity > 0) return tables;
    // Two iterates of eight arrays and the scratch of a step, or else one and the circle's.
    const std::size_t array =
        Arena<T>::template bytes_for<typename FirstSteps::State::Den>(shape.den_size());
    const std::size_t on_circle =
        CircleSteps<T, K, Layout>::bytes_needed(shape, tuning) + 18 * array;
    return tables + (on_circle > 28 * array ? on_circle : 28 * array) + 4 * array;
  }

  static void run(const Layout& layout, const Tuning& tuning, Task& task, Arena<T> arena) {
    const typename FirstSteps::Maps line_maps(layout, *tuning.agm, arena);
    const OnCircle circle_maps(layout, arena);
    const FirstSteps on_coefficients(line_maps, tuning);
    const CircleSteps<T, K, Layout> on_circle(circle_maps, tuning);
    const FlatSteps<T, K, Layout> when_flat(circle_maps, task.rel_tol / 4);
    // From the mean to the integral: 4π, as A has 2² more of the circle's scale than B.
    const TwoDoubles mass = line_maps.is_range() ? tuning.agm->constant : generated::four_pi;
    const auto constant = scaled(to_ball<T, result_words>(mass, 0x1p-105), T(task.plan.factor));

    for_each_vector<T>(task, [&](const RowVector<T>& vector) {
      Arena<T> scratch = arena;
      typename FirstSteps::State x(scratch, layout.shape.den_size());
      const typename FirstSteps::Given given(layout, task, vector, tuning.stretch, x.a, x.b,
                                             scratch);
      Findings<T> found;
      const Disturbance<T> disturbance = on_coefficients.run(given, x, found.steps, scratch);
      auto harmonics = on_circle.iterate(scratch);
      const Flat<T, K> flat = on_circle.run(x, disturbance, harmonics, found.steps, scratch);
      if (!any(flat.known)) return found;
      const auto mean = when_flat.run(flat, found.steps, scratch);
      found.set(times_quotient(constant, mean.top, mean.bottom),
                (flat.error + mean.error) * constant.magnitude() * rounded_up<T>(7), given.gain,
                mean.known);
      found.set_zero(given.is_zero && mean.known &&
                     flat.error < std::numeric_limits<double>::infinity());
      return found;
    });
  }
};

/// Calls run(layout, tuning, task, arena), which is that of the pass.
template <class T, int K, bool IsRange, class Layout, class Run>
void run_tuned(const Layout& layout, Task& task, Run run) {
  const Tuning tuning = Tuner<T>::template of<K>(task);
  Arena<T>::open(IntegralPass<T, K, Layout, IsRange>::bytes_needed(layout.shape, tuning),
                 [&](Arena<T> arena) { run(layout, tuning, task, arena); });
}

/// The pass for any shape.
template <class T, int K>
void run_integrals(Task& task) {
  const AnyShape<T> layout(Shape{task.plan.form, task.plan.degree});
  if constexpr (K == 1) {
    if (layout.shape.form == Form::range) {
      if (layout.shape.degree > generated::quick_agm_degree)
        return for_each_vector<T>(task, [](const RowVector<T>& /*rows*/) { return Findings<T>(); });
      return run_tuned<T, K, true>(layout, task, IntegralPass<T, K, AnyShape<T>, true>::run);
    }
  }
  run_tuned<T, K, false>(layout, task, IntegralPass<T, K, AnyShape<T>, false>::run);
}

}  // namespace landen::detail
