// One pass over some rows: load them, step on the line, step on the circle, and report. Every
// precision, instruction set and kind of integral is an instance of this.
#pragma once

#include "integrals/circle_steps.hpp"
#include "integrals/flat_steps.hpp"
#include "integrals/line_steps.hpp"

namespace landen::detail {

/// The choices that a pass is free to make. They change its speed and its reach, never its truth.
template <class T, int K>
struct Tuning {
  explicit Tuning(const Task& task) {
    // How an absolute tolerance compares with the value is not known beforehand.
    const double wanted = task.abs_tol > 0 && task.rel_tol < 1e-10 ? 1e-10 : task.rel_tol;
    constexpr double u = unit_roundoff<T>;
    const auto between = [](double x, double low, double high) {
      return x < low ? low : x > high ? high : x;
    };
    if constexpr (K == 1) {
      eta = between(task.rel_tol / 256, 64 * u, 1.0 / 16);
      // A peak that takes n steps to flatten is about 2^-n wide, and loses 4^n to rounding.
      most_steps =
          static_cast<int>(lane(exponent(T(between(wanted / u, 0x1p13, 0x1p53))), 0)) / 2 - 2;
    } else {
      // More words leave room for an integral that cancels.
      constexpr double room = two_to_the(-(K - 2) * T::digits * 3 / 8);
      eta = between(task.rel_tol / 1024, u / 1024, 64 * u) * room;
      most_steps = K * T::digits / 2 + 5;
    }
    // An even denominator's peaks at ±1 collide in the first step, which squares their condition.
    // That is just where a lone resonance lands, so every other precision starts off centre.
    stretch = task.plan.form == Form::even && K % 2 == 0 ? 1 : 0;
  }

  /// A longer reach serves poles of more different sizes, and costs a step for each doubling.
  static const generated::AgmSchedule& agm() {
    return generated::agm_schedules[T::max_exponent > 1023 ? 3 : K > 3 ? 2 : K - 1];
  }

  double eta;
  int most_steps;
  double stretch;
};

template <class T, int K, class Layout>
class IntegralPass {
  using State = Iterate<T, K, Layout::capacity>;
  using Mask = typename T::Mask;
  // The result is a double, so two words are enough for the last quotient.
  static constexpr int result_words = K == 1 ? 1 : 2;
  using Result = Ball<T, result_words>;

 public:
  static void run(Task& task) {
    const Layout layout(Shape{task.plan.form, task.plan.degree});
    if (K == 1 && layout.shape.form == Form::range &&
        layout.shape.degree > generated::quick_agm_degree)
      return for_each_vector<T>(task, [](const RowVector<T>& /*rows*/) { return Findings<T>(); });
    Arena<T>::open(bytes_needed(layout), [&](Arena<T> arena) { run_in(layout, task, arena); });
  }

  static std::size_t bytes_needed(const Layout& layout) {
    const std::size_t tables = Arithmetic<T, K, Layout>::bytes_needed(layout, Tuning<T, K>::agm());
    if (Layout::capacity > 0) return tables;
    // Three iterates of eight arrays, and the scratch of the deepest stage.
    const std::size_t size = layout.shape.den_size();
    return tables + 29 * Arena<T>::template bytes_for<Number<T, K>>(size) +
           10 * Arena<T>::template bytes_for<T>(size);
  }

  static void run_in(const Layout& layout, Task& task, Arena<T> arena) {
    const Tuning<T, K> tuning(task);
    const generated::AgmSchedule& agm = tuning.agm();
    const Arithmetic<T, K, Layout> maps(layout, agm, arena);
    const LineSteps<T, K, Layout> on_line(maps, agm, tuning.eta);
    const CircleSteps<T, K, Layout> on_circle(maps, tuning.eta, maps.is_range() ? agm.deviation : 0,
                                              tuning.most_steps);
    const FlatSteps<T, K, Layout> when_flat(maps, task.rel_tol / 4);
    // From the mean on the circle to the integral: 4π, as A has 2² more of the circle's scale than
    // B.
    const TwoDoubles mass = maps.is_range() ? agm.constant : generated::four_pi;
    const Result constant = scaled(to_ball<T, result_words>(mass, 0x1p-105), T(task.plan.factor));

    for_each_vector<T>(task, [&](const RowVector<T>& vector) {
      Arena<T> scratch = arena;
      State x(scratch, layout.shape.den_size());
      State circle(scratch, layout.shape.den_size());
      const Integrand<T, K, Layout> given(layout, task, vector, tuning.stretch, x.a, x.b, scratch);
      Findings<T> found;
      on_line.begin(given, x, scratch);
      const Mask alive = on_line.run(x, given.is_in_range, !given.has_radii, found.steps, scratch);
      on_line.move_to_circle(x, circle, scratch);
      Flat<T, K, Layout::capacity> flat(scratch, layout.shape.den_size());
      on_circle.run(circle, alive, flat, found.steps, scratch);
      const auto mean = when_flat.run(flat, found.steps, scratch);
      found.set(times_quotient(constant, mean.top, mean.bottom),
                (flat.error + mean.error) * constant.magnitude() * rounded_up<T>(7), given.gain,
                mean.known);
      found.set_zero(given.is_zero && mean.known);
      return found;
    });
  }
};

}  // namespace landen::detail
