// The gradient of an integral over the line: steps of order 2 to their limit, and their adjoints
// back. Two runs on different scales of x round differently, and so show how much that matters.
#pragma once

#include <bit>
#include <numbers>

#include "gradients/derivatives.hpp"
#include "integrals/weights.hpp"
#include "ladder/plan.hpp"
#include "numbers/sum.hpp"

namespace landen::detail {

template <class T, int K>
class IntegralSweep {
  using N = Number<T, K>;

 public:
  IntegralSweep(const Rows& rows, int degree)
      : rows_(rows),
        den_{degree, 1},
        num_{degree - 2, 1},
        lucas_(load(Weights::lucas, den_)),
        fibonacci_(load(Weights::fibonacci, num_)) {}

  Gradient<T> gradient() const {
    // With two lanes, one run does for both.
    const Stage first = run(T::gather([](int i) { return i; }));
    const Stage second = T::width > 1 ? first : run(1.0);
    const auto compare = [](const Cells& f, const Cells& g) {
      Derivatives<T> both;
      for (std::size_t k = 0; k < f.size() / 2; ++k) {
        T other = leading(g[k].slope);
        if constexpr (T::width > 1) other = lane(other, 1);
        both.values.push_back(scalar(leading(f[k].slope)));
        both.doubts.push_back(abs(both.values.back() - other));
      }
      return both;
    };
    return {compare(first.b, second.b), compare(first.a, second.a)};
  }

 private:
  // The maps run on these in both directions.
  struct Cell {
    N value = 0.0;
    mutable N slope = 0.0;  ///< The integral's derivative by the value.
  };
  using Cells = std::vector<Cell>;

  struct Forwards {
    void add(const Cell& x, const Cell& y) { sum = sum + x.value * y.value; }
    Cell total() const { return {sum}; }
    N sum = 0.0;
  };
  struct Backwards {
    void add(const Cell& x, const Cell& y) const {
      x.slope = x.slope + output.slope * y.value;
      y.slope = y.slope + output.slope * x.value;
    }
    Cell total() const { return output; }
    Cell output;
  };

  // An iterate with its mirrors, once a and b are multiplied by 2^first, and x by 2^unit.
  struct Stage {
    Cells a;
    Cells b;
    T first = 0.0;
    T unit = 0.0;
  };

  static Cells load(Weights kind, Space space) {
    const int count = weight_count(kind, space);
    std::vector<double> words(static_cast<std::size_t>(K) * count);
    write_weights(kind, space, K, words.data());
    Cells weights(count);
    for (int i = 0; i < count; ++i)
      weights[i].value = from_words<N>([&](int l) { return T(words[l * count + i]); });
    return weights;
  }

  Stage empty_stage() const { return {Cells(2 * den_.size()), Cells(2 * num_.size())}; }

  // Calls visit(cell, mirror, whether that is negated, its factor).
  template <class Visit>
  static void for_each_cell(Stage& x, Visit visit) {
    for (Cells* f : {&x.a, &x.b}) {
      const int size = static_cast<int>(f->size()) / 2;
      for (int k = 0; k < size; ++k) {
        const T power = x.first + x.unit * T(f == &x.a ? k : k + 1);
        visit((*f)[k], (*f)[size + k], k % 2 != 0, power_of_two(power));
      }
    }
  }

  void balance(Stage& x, const T& stretch) const {
    x.first = -exponent(leading(x.a[0].value));
    const T slope = (x.first + exponent(leading(x.a[den_.degree].value))) * (-1.0 / den_.degree);
    x.unit = nearest_integer(slope) + stretch;
    for_each_cell(x, [](Cell& cell, Cell& mirror, bool negated, const T& factor) {
      cell.value = scaled(cell.value, factor);
      mirror.value = negated ? -cell.value : cell.value;
    });
  }
  static void balance_back(Stage& x) {
    for_each_cell(x, [](Cell& cell, Cell& mirror, bool negated, const T& factor) {
      cell.slope = scaled(cell.slope + (negated ? -mirror.slope : mirror.slope), factor);
    });
  }

  // start(out, index) begins a sum.
  template <class Start>
  void correlate(const Stage& x, Stage& series, Start start) const {
    norm_series(den_.size(), x.a.data(), series.a.data(),
                [&](int d) { return start(series.a[d]); });
    pair_series(num_.size(), den_.size(), x.b.data(), x.a.data(), series.b.data(),
                [&](int d) { return start(series.b[d]); });
  }
  template <class Start>
  void expand(const Stage& series, Stage& next, Start start) const {
    const auto half = [&](Space space, const Cells& weights, const Cells& terms, Cells& out) {
      expand_series(
          space, terms.data(), [&](int i) { return weights[i]; }, out.data(),
          [&](int j) { return start(out[j]); });
    };
    half(den_, lucas_, series.a, next.a);
    half(num_, fibonacci_, series.b, next.b);
  }

  bool are_alike(const Stage& x, const Stage& y) const {
    T change = 0.0;
    T size = 0.0;
    for (int k = 0; k < den_.size(); ++k) {
      const T term = leading(x.a[k].value) * leading(y.a[0].value);
      change = change + abs(term - leading(y.a[k].value) * leading(x.a[0].value));
      size = size + abs(term);
    }
    return !any(!(change < size * 0x1p-20));
  }

  // The given integrand, with its slopes. They are NaN if the iteration does not settle.
  Stage run(const T& stretch) const {
    std::vector<Stage> stages{empty_stage()};
    for (int k = 0; k < den_.size(); ++k) stages[0].a[k].value = value_at(rows_.den, 0, k);
    for (int k = 0; k < num_.size(); ++k) stages[0].b[k].value = value_at(rows_.num, 0, k);
    balance(stages[0], stretch);

    // A step halves the harmonics of B and of any change to A, and squares what is left of A's.
    int steps_left = std::bit_width(static_cast<unsigned>(den_.degree)) + 2;
    constexpr std::size_t most_steps = 40 + 30 * K;
    Stage series = empty_stage();
    while (steps_left > 0 && stages.size() < most_steps) {
      Stage next = empty_stage();
      const auto start = [](const Cell& /*output*/) { return Forwards(); };
      correlate(stages.back(), series, start);
      expand(series, next, start);
      balance(next, 0.0);
      if (are_alike(next, stages.back())) --steps_left;
      stages.push_back(std::move(next));
    }

    // In the limit, B/A is b₀/a₀ over 1 + x².
    Stage& last = stages.back();
    const N inverse = rough_reciprocal(last.a[0].value);
    last.b[0].slope =
        inverse * N(steps_left > 0 ? std::numeric_limits<double>::quiet_NaN() : std::numbers::pi);
    last.a[0].slope = -(last.b[0].slope * inverse * last.b[0].value);
    for (balance_back(last); stages.size() > 1; balance_back(stages.back())) {
      series = empty_stage();
      const auto start = [](const Cell& output) { return Backwards{output}; };
      expand(series, stages.back(), start);
      stages.pop_back();
      correlate(stages.back(), series, start);
    }
    return std::move(stages[0]);
  }

  const Rows& rows_;
  Space den_;
  Space num_;
  Cells lucas_;
  Cells fibonacci_;
};

}  // namespace landen::detail
