// Runs the maps of a step on the coefficients in up to K words, by kernels or loops, and says how
// much they round.
#pragma once

#include "integrals/agm_weights.hpp"
#include "integrals/iterate.hpp"
#include "integrals/kernels.hpp"

namespace landen::detail {

template <class T, int K, class Layout>
class LineMaps : public Layout {
  static constexpr int capacity = Layout::capacity;
  using Lucas = WeightTable<T, K, Layout, Weights::lucas, den>;
  using Fibonacci = WeightTable<T, K, Layout, Weights::fibonacci, num>;

 public:
  using Layout::has_kernels;
  using Layout::kernels;
  using Layout::shape;

  static std::size_t bytes_needed(Shape shape, const generated::AgmSchedule& agm) {
    return Lucas::bytes_needed(shape) + Fibonacci::bytes_needed(shape) +
           AgmWeights<T, K>::bytes_needed(shape, agm);
  }

  LineMaps(const Layout& layout, const generated::AgmSchedule& agm, Arena<T>& arena)
      : Layout(layout), lucas_(shape, arena), fibonacci_(shape, arena), agm_(shape, agm, arena) {
    if (is_range()) agm_.write(shape, agm, lucas_.template reader<Number<T, K>>());
  }

  constexpr bool is_range() const { return shape.form == Form::range; }

  /// Of mirror, series and expansion, against the size of each term of the series. If J is less
  /// than K, so many operands are cut to J words.
  template <int J>
  double error(int cuts = 1) const {
    const double cut = J < K ? cut_error<T, J> : 0;
    const double sum = sums_.template in<J>().series.error +
                       sums_.template in<J>().expansion.error + cuts * cut +
                       weight_error<T, J>(shape);
    if (!is_range()) return compound(sum);
    return compound(sum + AgmWeights<T, K>::error(shape) + rounding_of_sum<T, J, 1>.error +
                    2 * cut);
  }

  /// Fills the second half of f with its mirror, in step n.
  template <class N>
  void mirror(Half half, int n, N* f) const {
    const int size = space_of(shape, half).size();
    if (is_range()) {
      for (int k = 0; k < size; ++k) f[size + k] = f[k] * mirror_factor<N>(n, k);
    } else if (shape.form == Form::line) {
      f[size] = f[0];
      for (int k = 1; k < size; k += 2) {
        f[size + k] = -f[k];
        f[size + k + 1] = f[k + 1];
      }
    } else {
      for (int k = 0; k < size; ++k) f[size + k] = f[k];
    }
  }
  /// The same for sizes, which have no signs, and are at least `floor`.
  void mirror_sizes(Half half, int n, const T& floor, T* f) const {
    const int size = space_of(shape, half).size();
    for (int k = 0; k < size; ++k)
      f[size + k] =
          is_range()
              ? f[k] * (size_of(mirror_factor<Number<T, K>>(n, k)) + least_sum<T, K>()) + floor
              : f[k];
  }

  /// The series of H if u is null, and else of dH or J, in one word.
  void series(Half half, const T* u, const T* a, T* out) const {
    if (!has_kernels()) return series_in_loops(half, u, a, out, plain_start<T>());
    if (u == nullptr) return kernels->norm(bare(a), bare(out));
    if (half == den || is_range()) return kernels->trace(bare(u), bare(a), bare(out));
    kernels->pair(bare(u), bare(a), bare(out));
  }

  /// From a series to coefficients, in one word.
  void expand(Half half, int n, const T* sums, T* out) const {
    if (!has_kernels()) return expand_in_loops(half, n, sums, out, plain_start<T>());
    if (is_range()) {
      if constexpr (requires {
                      kernels->expand_weighted(bare(sums), agm_.leading_words(n), bare(out));
                    })
        kernels->expand_weighted(bare(sums), agm_.leading_words(n), bare(out));
    } else if (half == den) {
      kernels->expand_den(bare(sums), bare(out));
    } else {
      kernels->expand_num(bare(sums), bare(out));
    }
  }

  /// Multiples of two arrays: term d of a series has the size size·sizes[d], and gains the
  /// allowance gain·allowances[d], if there are any and its polynomial is even.
  struct Allowances {
    const T* sizes;
    T size;
    const T* allowances;
    T gain;
  };

  /// Half of step n: the series with its allowances, expanded into coefficients. In one word, a
  /// null `a` stands for a series of zeros.
  template <class N>
  void step(Half half, int n, const N* u, const N* a, const Allowances& terms, N* out,
            Arena<T> arena) const {
    constexpr int words = word_count<N>;
    const int size = space_of(shape, half).size();
    Array<N, capacity> sums(arena, size);
    if constexpr (words == 1) {
      if (a != nullptr) series(half, u, a, sums);
      for (int d = 0; a == nullptr && d < size; ++d) sums[d] = -0.0;
      for (int d = 0; terms.allowances != nullptr && d < size; d += den_space(shape).gap())
        sums[d] = sums[d] + terms.allowances[d] * terms.gain;
      expand(half, n, sums, out);
    } else {
      const auto& of_series = sums_.template in<words>().series;
      series_in_loops(half, u, a, static_cast<N*>(sums), [&](int d) LANDEN_INLINE {
        const bool has_allowance =
            terms.allowances != nullptr && (shape.form != Form::line || d % 2 == 0);
        const T allowance = has_allowance ? rounded_product(terms.allowances[d], terms.gain) : 0.0;
        Sum<T, words> sum(terms.sizes[d] * terms.size + abs(allowance), of_series);
        if (has_allowance) sum.add(allowance);
        return sum;
      });
      Array<T, capacity> sum_sizes(arena, size);
      Array<T, capacity> out_sizes(arena, size);
      for (int d = 0; d < size; ++d) sum_sizes[d] = size_of(sums[d]);
      expand(half, n, sum_sizes, out_sizes);
      const auto& of_expansion = sums_.template in<words>().expansion;
      expand_in_loops(half, n, static_cast<N*>(sums), out,
                      [&](int j) { return Sum<T, words>(out_sizes[j], of_expansion); });
    }
  }

 private:
  // A series may have an allowance as one more term.
  template <int J>
  struct Sums {
    constexpr explicit Sums(MapRoundings most)
        : series(most.series + (K > 1 ? 1 : 0)), expansion(most.expansion) {}
    SumRounding<T, J> series, expansion;
  };

  template <class N>
  LANDEN_INLINE N mirror_factor(int n, int k) const {
    return agm_.template reader<N>(n)(triangle_index(shape.den_size(), 0) + k);
  }

  template <class N, class Start>
  void series_in_loops(Half half, const N* u, const N* a, N* out, Start start) const {
    if (u == nullptr) return norm_series(shape.den_size(), a, out, start);
    pair_series(space_of(shape, half).size(), shape.den_size(), u, a, out, start);
  }

  template <class N, class Start>
  void expand_in_loops(Half half, int n, const N* sums, N* out, Start start) const {
    const auto expand_with = [&](auto weight) {
      expand_series(space_of(shape, half), sums, weight, out, start);
    };
    if (is_range()) return expand_with(agm_.template reader<N>(n));
    if (half == den) return expand_with(lucas_.template reader<N>());
    expand_with(fibonacci_.template reader<N>());
  }

  ByWords<Sums, K> sums_{*this};
  Lucas lucas_;
  Fibonacci fibonacci_;
  AgmWeights<T, K> agm_;
};

}  // namespace landen::detail
