// Runs the maps on the circle in up to K words, by kernels or loops, and says how much they round.
//
// The norm ‖f‖ adds the sizes of the real and imaginary parts of all harmonics, conjugates too. It
// bounds |f|, and ‖fg‖ ≤ ‖f‖‖g‖. The swing is the norm without the constant term f₀.
#pragma once

#include "integrals/iterate.hpp"
#include "integrals/kernels.hpp"
#include "integrals/weight_table.hpp"

namespace landen::detail {

/// Upper bounds, with a floor for underflow.
template <class T>
struct Norms {
  T swing;
  T whole;
};

/// Two words are the total of a sum here, so the leading one is their size.
template <int K, class N>
LANDEN_INLINE inline Norms<WordOf<N>> norms_of(int size, const N* f) {
  using T = WordOf<N>;
  const auto part = [&](int i) {
    return word_count<N> == 2 && K == 2 ? abs(leading(f[i])) : size_of(f[i]);
  };
  const T swing = sum_over<T>(1, size, part) * (2 * rounded_up<T>(size + 5)) + least_size<T, K>();
  return {swing, part(0) + swing};
}

/// The norm of `move_to_circle` on sizes.
template <class T, class Weight>
T size_of_move(Space space, const T* sizes, Weight weight) {
  T total = 0.0;
  for (int k = 0; k < space.size(); ++k) {
    const T column = sum_over<T>(1, space.top_harmonic() + 1,
                                 [&](int h) { return abs(weight(circle_index(space, k, h))); });
    total = total + sizes[k] * (column * 2.0 + abs(weight(circle_index(space, k, 0))));
  }
  return total;
}

enum class Factors { square, other, transposed };

template <class T, int K, class Layout>
class CircleMaps : public Layout {
  static constexpr int capacity = Layout::capacity;
  template <Half Which>
  using Table = WeightTable<T, K, Layout, Weights::circle, Which>;

 public:
  using Layout::has_kernels;
  using Layout::kernels;
  using Layout::shape;

  static std::size_t bytes_needed(Shape shape) {
    return Table<den>::bytes_needed(shape) + Table<num>::bytes_needed(shape);
  }
  CircleMaps(const Layout& layout, Arena<T>& arena)
      : Layout(layout), den_weights_(shape, arena), num_weights_(shape, arena) {}

  constexpr int size(Half half) const { return space_of(shape, half).size(); }

  /// Of `move` in J words, in the norm, against `size_after_move`.
  template <int J>
  double move_error() const {
    return compound(outputs(J) * sums_.template in<J>().move.error + weight_error<T, J>(shape)) *
           stage_slack<T>(size(den));
  }

  /// Of a product in J words, in the norm, against the product of the operands' norms. It counts so
  /// many operands as cut to J words, or in one word as rounded.
  template <int J>
  double product_error(Factors kind, int cuts) const {
    const SumRounding<T, J>& rounding = sums_.template in<J>().product;
    const Space space = den_space(shape);
    double sum = J == 1 ? rounding.error : 0;
    for (int j = 0; J > 1 && j <= space.top_harmonic(); ++j) {
      const int terms =
          terms_of_harmonic(space, kind == Factors::transposed ? 0 : j, kind == Factors::square);
      sum += (j == 0 ? 1 : 2 * space.gap()) * rounding.error_with(terms);
    }
    return compound(sum + cuts * cut_error<T, J> / (J == 1 ? 2 : 1)) * stage_slack<T>(size(den));
  }

  /// The norm of `move` on sizes. Its floor is for underflow, times the largest weight.
  template <class N>
  T size_after_move(Half half, const N* f, Arena<T> arena) const {
    Array<T, capacity> sizes(arena, size(half));
    for (int k = 0; k < size(half); ++k) sizes[k] = size_of(f[k]);
    T total = 0.0;
    if (!has_kernels()) {
      with_weights<T>(half, [&](auto weight) {
        total = size_of_move<T>(space_of(shape, half), sizes, weight);
      });
    } else if (is_like_den(half)) {
      kernels->den_size(bare(&sizes[0]), bare(&total));
    } else {
      kernels->num_size(bare(&sizes[0]), bare(&total));
    }
    const int bits = shape.degree - circle_shift(shape);
    return total +
           least_size<T, K>() * power_of_two(T(bits < T::max_exponent ? bits : T::max_exponent));
  }

  /// From coefficients to harmonics. Here and below, `total` is the size of the map.
  template <class N>
  void move(Half half, const N* f, const T& total, N* out) const {
    if constexpr (word_count<N> == 1) {
      if (has_kernels()) {
        if (is_like_den(half)) return kernels->den_to_circle(bare(f), bare(out));
        return kernels->num_to_circle(bare(f), bare(out));
      }
    }
    const SameStart<T, word_count<N>> start{{total, sums_.template in<word_count<N>>().move}};
    with_weights<N>(
        half, [&](auto weight) { move_to_circle(space_of(shape, half), f, weight, out, start); });
  }

  /// a(θ + π), times a power of two.
  template <class N>
  void mirror(const N* a, const T& scale, N* out) const {
    const T negated = -scale;
    for (int i = 0; i < size(den); ++i)
      out[i] = scaled(a[i], den_space(shape).harmonic(i) % 2 == 0 ? scale : negated);
  }

  /// The even harmonics of a times its own mirror. In all three products, `out` may be the first
  /// operand.
  template <class N>
  void square(const N* a, const N* mirror, const T& total, N* out, Arena<T> arena) const {
    if constexpr (word_count<N> == 1) {
      if (has_kernels()) return kernels->circle_norm(bare(a), bare(mirror), bare(out));
    }
    Array<N, capacity> doubled(arena, size(den));
    for (int i = 0; i < size(den); ++i) doubled[i] = scaled(mirror[i], 2.0);
    in_loops(den, total, out, arena, [&](N* result, auto start) {
      circle_product(den_space(shape), den_space(shape), a, mirror, &doubled[0], result, start);
    });
  }

  /// The even harmonics of u times a mirror.
  template <class N>
  void product(Half half, const N* u, const N* mirror, const T& total, N* out,
               Arena<T> arena) const {
    if constexpr (word_count<N> == 1) {
      if (has_kernels()) {
        if (is_like_den(half)) return kernels->circle_trace(bare(u), bare(mirror), bare(out));
        return kernels->circle_pair(bare(u), bare(mirror), bare(out));
      }
    }
    in_loops(half, total, out, arena, [&](N* result, auto start) {
      circle_product<N>(space_of(shape, half), den_space(shape), u, mirror, nullptr, result, start);
    });
  }

  /// The transpose of `product`, on polynomials of the denominator's degree.
  template <class N>
  void transposed(const N* w, const N* mirror, const T& total, N* out, Arena<T> arena) const {
    if constexpr (word_count<N> == 1) {
      if (has_kernels()) return kernels->circle_transposed(bare(w), bare(mirror), bare(out));
    }
    in_loops(den, total, out, arena, [&](N* result, auto start) {
      circle_transposed(den_space(shape), w, mirror, result, start);
    });
  }

  /// Of f times a polynomial w of the denominator's degree. It rounds by `mean_error`.
  template <class N>
  N mean_of_product(Half half, const N* f, const N* w, const T& total) const {
    const Space space = space_of(shape, half);
    const SumRounding<T, word_count<N>> rounding(size(den));
    Sum<T, word_count<N>> sum(total, rounding);
    sum.add(scaled(f[0], 0.5), w[0]);
    for (int i = 1; i < space.size(); ++i)
      sum.add(
          f[i],
          w[i <= space.top_harmonic() ? i : den_space(shape).top_harmonic() + space.harmonic(i)]);
    return scaled(sum.total(), 2.0);
  }
  template <int J>
  double mean_error() const {
    return compound((J == 1 ? 1 : 2) * SumRounding<T, J>(size(den)).error) *
           stage_slack<T>(size(den));
  }

 private:
  template <int J>
  struct Sums {
    constexpr explicit Sums(MapRoundings most)
        : move(most.to_circle), product(most.circle_product) {}
    SumRounding<T, J> move, product;
  };

  // In several words every output has the size of the whole, and counts with its conjugate.
  constexpr int outputs(int words) const { return words == 1 ? 1 : 2 * size(den); }

  // On a range, a numerator is the same kind of polynomial as a denominator.
  constexpr bool is_like_den(Half half) const { return half == den || shape.form == Form::range; }

  template <class N, class Use>
  void with_weights(Half half, Use use) const {
    if (is_like_den(half)) return use(den_weights_.template reader<N>());
    use(num_weights_.template reader<N>());
  }

  template <class N, class Loops>
  void in_loops(Half half, const T& total, N* out, Arena<T> arena, Loops loops) const {
    Array<N, capacity> result(arena, size(half));
    loops(result, SameStart<T, word_count<N>>{{total, sums_.template in<word_count<N>>().product}});
    for (int i = 0; i < size(half); ++i) out[i] = result[i];
  }

  ByWords<Sums, K> sums_{*this};
  Table<den> den_weights_;
  Table<num> num_weights_;
};

}  // namespace landen::detail
