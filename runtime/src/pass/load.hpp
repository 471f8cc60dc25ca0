// Stage 1: reads a vector of rows, and forms the integrand that their plan calls for.
#pragma once

#include "moebius.hpp"
#include "pass/state.hpp"

namespace landen::detail {

template <class State>
class Loader {
  using Work = typename State::Work;
  using Size = typename State::Size;
  using Mask = typename State::Mask;
  using Number = typename State::Number;

 public:
  /// `rows` has one index for each lane.
  Loader(State& state, const std::size_t* rows)
      : state_(state), input_(*state.task.rows), rows_(rows) {}

  /// Fills `next` and `radius`. Returns false in the lanes of systems not shown to be stable.
  Mask load() {
    if (state_.shape.form == Form::even && state_.task.plan.route != Route::as_given)
      return load_spectrum();
    if (state_.shape.form == Form::range) {
      load_range();
    } else {
      load_as_given();
    }
    return everywhere();
  }

 private:
  static Mask everywhere() { return Size(0.0) < Size(1.0); }

  Size column(const double* array, const Numbers& numbers, int power) const {
    if (power >= numbers.size) return 0.0;
    const double* first = array + (numbers.size - 1 - power);
    return Size::gather([&](int lane) { return first[rows_[lane] * numbers.stride]; });
  }

  Number number(const Numbers& numbers, int power) const {
    const Size value = column(numbers.value, numbers, power);
    if (numbers.radius == nullptr) return {Precision<Work>::sum_of(value, 0.0), 0.0};
    const Size low = column(numbers.low, numbers, power);
    const Size dropped = Precision<Work>::is_double ? abs(low) : abs(value) * roundoff<Work>;
    return {Precision<Work>::sum_of(value, low), column(numbers.radius, numbers, power) + dropped};
  }

  // Lowest power first.
  [[gnu::noinline]] void read(const Numbers& numbers, int degree, Number* out) const {
    for (int power = 0; power <= degree; ++power) out[power] = number(numbers, power);
  }

  void put(int index, const Number& coefficient) {
    state_.next[index] = coefficient.mid;
    state_.radius[index] = coefficient.radius;
  }

  void load_as_given() {
    const Shape shape = state_.shape;
    state_.has_radius = input_.num.radius != nullptr || input_.den.radius != nullptr;
    if (state_.has_radius || input_.num.size <= shape.num_degree()) return load_with_checks();
    const auto copy = [&](const Numbers& numbers, int degree, Work* out) {
      const double* starts[Size::width];
      for (int i = 0; i < Size::width; ++i)
        starts[i] = numbers.value + rows_[i] * numbers.stride + (numbers.size - 1 - degree);
      for (int k = 0; k <= degree; k += shape.stride()) {
        *out++ =
            Precision<Work>::sum_of(Size::gather([&](int lane) { return starts[lane][k]; }), 0.0);
      }
    };
    copy(input_.den, shape.degree, state_.next);
    copy(input_.num, shape.num_degree(), state_.next + shape.den_size());
  }

  // For a short numerator, or numbers with a radius.
  void load_with_checks() {
    const Shape shape = state_.shape;
    Number* numbers = state_.numbers;
    read(input_.den, shape.degree, numbers);
    read(input_.num, shape.num_degree(), numbers + shape.degree + 1);
    for (int i = 0; i < shape.den_size(); ++i) put(i, numbers[shape.degree - i * shape.stride()]);
    for (int i = 0; i < shape.num_size(); ++i)
      put(shape.den_size() + i, numbers[2 * shape.degree - 1 - i * shape.stride()]);
  }

  // With G on [0, ∞), the integrand is t²G(t²), so its coefficients are those of xG(x).
  void load_range() {
    const Plan& plan = state_.task.plan;
    const int degree = state_.shape.degree / 2;
    Number* den = state_.numbers;
    Number* num = den + degree + 1;
    read(input_.den, degree, den);
    read(input_.num, degree - 2, num);
    if (plan.route != Route::positive_axis) map_to_positive_axis(den, num, degree);
    state_.has_radius = true;
    for (int power = 0; power <= degree; ++power) {
      put(degree - power, den[power]);
      put(2 * degree + 1 - power, power == 0 || power == degree ? Number(0.0) : num[power - 1]);
    }
  }

  [[gnu::noinline]] void map_to_positive_axis(Number* den, Number* num, int degree) {
    const Plan& plan = state_.task.plan;
    const bool segment = plan.route == Route::segment;
    const Number start = number(plan.anchored_at_to ? input_.to : input_.from, 0);
    const Number slope = segment ? number(input_.to, 0) : Number(plan.leftwards ? -1.0 : 1.0);
    Number* scratch = num + degree + 1;
    substitute_moebius(den, degree, start, slope, segment ? 1 : 0, scratch);
    substitute_moebius(num, degree - 2, start, slope, segment ? 1 : 0, scratch);
    if (!segment) return;
    // The difference of two near limits is far more exact than their sizes suggest.
    Number length = slope - start;
    if (input_.from.radius == nullptr && input_.to.radius == nullptr) {
      length.radius = length.size() * roundoff<Work>;
    }
    for (int power = 0; power <= degree - 2; ++power) num[power] = num[power] * length;
  }

  // |N(iω)|² / |D(iω)|².
  [[gnu::noinline]] Mask load_spectrum() {
    const int order = state_.shape.degree / 2;
    Number* den = state_.numbers;
    Number* num = den + order + 1;
    read(input_.den, order, den);
    read(input_.num, order - 1, num);
    if (state_.task.plan.route == Route::h2_discrete) {
      substitute_bilinear(den, order - 1, num + order + 1);
      substitute_bilinear(num, order - 1, num + order + 1);
      multiply_by_one_plus_s(den, order);
    }
    state_.has_radius = true;
    put_squared_modulus(den, order, 0);
    put_squared_modulus(num, order - 1, order + 1);
    return state_.task.known_stable ? everywhere() : passes_routh(den, order);
  }

  void put_squared_modulus(const Number* f, int degree, int offset) {
    for (int k = 0; k <= degree; ++k) {
      Number cross = 0.0;
      for (int gap = 1; gap <= k && k + gap <= degree; ++gap) {
        const Number product = f[k - gap] * f[k + gap];
        cross = gap % 2 == 0 ? cross + product : cross - product;
      }
      put(offset + degree - k, f[k] * f[k] + (cross + cross));
    }
  }

  // Overwrites f, which is lowest power first, with the first column of Routh's table.
  static Mask passes_routh(Number* f, int degree) {
    const Size sign = select(f[degree].approximation() < 0.0, Size(-1.0), Size(1.0));
    Mask stable = everywhere();
    for (int top = degree; top >= 0; --top) {
      stable = stable && f[top].radius * 2.0 < f[top].approximation() * sign;
      if (top < 3) continue;
      const Number ratio = f[top] / f[top - 1];
      for (int power = top - 2; power > 0; power -= 2) f[power] = f[power] - ratio * f[power - 1];
    }
    return stable;
  }

  State& state_;
  const Rows& input_;
  const std::size_t* rows_;
};

}  // namespace landen::detail
