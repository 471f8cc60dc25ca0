// Runs the maps of one shape in up to K words, by kernels or loops, and says how much each rounds.
#pragma once

#include <landen/generated/agm.hpp>

#include "integrals/iterate.hpp"
#include "integrals/kernels.hpp"
#include "integrals/weights.hpp"
#include "ladder/arena.hpp"
#include "numbers/ball.hpp"

namespace landen::detail {

/// The error of a map, relative to its size: the same map on the sizes of its input.
struct MapErrors {
  double step;       ///< Mirror, series and expansion, against the size of each term of the series.
  double to_circle;  ///< In the norm on the circle.
  double circle_step;  ///< In that norm, against the product of the operands' norms.
};

template <class T, int K, class Layout>
class Arithmetic : public Layout {
  using Scalar = typename T::Scalar;
  static constexpr int capacity = Layout::capacity;

 public:
  using Layout::has_kernels;
  using Layout::kernels;
  using Layout::shape;

  /// The two halves of an iterate.
  enum Half { den, num };

  static std::size_t bytes_needed(const Layout& layout, const generated::AgmSchedule& agm) {
    std::size_t bytes = 0;
    for (const Space space : {den_space(layout.shape), num_space(layout.shape)}) {
      if (K == 1 && layout.has_kernels() && layout.shape.form != Form::range) break;
      bytes += Arena<T>::template bytes_for<Scalar>(space.size());
      for (const Weights kind : {Weights::lucas, Weights::circle})
        bytes += Arena<T>::template bytes_for<double>(K * weight_count(kind, space));
    }
    if (layout.shape.form != Form::range) return bytes;
    return bytes + Arena<T>::template bytes_for<Scalar>(agm.steps * agm_stride(layout.shape));
  }

  Arithmetic(const Layout& layout, const generated::AgmSchedule& agm, Arena<T>& arena)
      : Layout(layout) {
    const bool in_loops = K > 1 || !has_kernels();
    if (in_loops || is_range()) write_integer_weights(den, in_loops, arena);
    if (in_loops && !is_range()) write_integer_weights(num, in_loops, arena);
    if (is_range()) write_agm_weights(agm, arena);
  }

  constexpr bool is_range() const { return shape.form == Form::range; }
  constexpr Space space(Half half) const {
    return half == den ? den_space(shape) : num_space(shape);
  }

  /// For numbers of J words, which are cut from K words if J is less.
  template <int J>
  MapErrors errors() const {
    const Sums<J>& sums = sums_in<J>();
    const double cut = J < K ? cut_error<T, J> : 0;
    const double weight = shape.degree > largest_short_weights ? cut_error<T, J> : 0;
    double step = sums.series.error + sums.expansion.error + cut + weight;
    if (is_range()) {
      // One word has its powers of c from the table. More words multiply them up, from a c that
      // may be cut. A mirror has up to c^degree and a weight half that, each in one more product.
      const double product = rounding_of_sum<T, K, 1>.error;
      const double powers =
          K == 1 ? 2 * error_of<T>(2) : 1.5 * shape.degree * (product + cut_error<T, K>);
      step += powers + product + rounding_of_sum<T, J, 1>.error + 2 * cut;
    }
    // In several words every output has the size of the whole, and counts with its conjugate.
    const int outputs = J == 1 ? 1 : 2 * space(den).size();
    // Relative errors e_i compound to at most Σe_i / (1 - Σe_i), of a size that is off by as much.
    const auto compound = [](double sum) {
      return sum < 0.25 ? sum / (1 - 2 * sum) : std::numeric_limits<double>::infinity();
    };
    return {compound(step), compound(outputs * sums.to_circle.error + weight),
            compound(outputs * sums.circle_product.error + cut)};
  }

  /// Fills the second half of f with its mirror, in step n.
  template <class N>
  void mirror(Half half, int n, N* f) const {
    const int size = space(half).size();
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
    const int size = space(half).size();
    for (int k = 0; k < size; ++k)
      f[size + k] = is_range() ? f[k] * size_of(mirror_factor<Number<T, K>>(n, k)) + floor : f[k];
  }

  /// The series of H if u is null, and else of dH or J, in one word.
  void series(Half half, const T* u, const T* a, T* out) const {
    if (!has_kernels()) return series_in_loops(half, u, a, out, PlainStart());
    if (u == nullptr) return kernels->norm(bare(a), bare(out));
    if (half == den || is_range()) return kernels->trace(bare(u), bare(a), bare(out));
    kernels->pair(bare(u), bare(a), bare(out));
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
    const int size = space(half).size();
    Array<N, capacity> sums(arena, size);
    if constexpr (words == 1) {
      if (a != nullptr) series(half, u, a, sums);
      for (int d = 0; a == nullptr && d < size; ++d) sums[d] = -0.0;
      for (int d = 0; terms.allowances != nullptr && d < size; d += space(den).gap())
        sums[d] = sums[d] + terms.allowances[d] * terms.gain;
      expand(half, n, sums, out);
    } else {
      const auto& of_series = sums_in<words>().series;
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
      const auto& of_expansion = sums_in<words>().expansion;
      expand_in_loops(half, n, static_cast<N*>(sums), out,
                      [&](int j) { return Sum<T, words>(out_sizes[j], of_expansion); });
    }
  }

  /// The size of `to_circle`, in the norm on the circle.
  T circle_size(Half half, const T* sizes) const {
    T total = 0.0;
    if (!has_kernels()) {
      for (int k = 0; k < space(half).size(); ++k)
        total = total + sizes[k] * T(circle_sizes_[table(half)][k]);
    } else if (table(half) == den) {
      kernels->den_size(bare(sizes), bare(&total));
    } else {
      kernels->num_size(bare(sizes), bare(&total));
    }
    return total;
  }

  /// Here and below, `size` is that of the map, and `allowance` is added to the constant term.
  template <class N>
  void to_circle(Half half, const N* f, const T& size, const T& allowance, N* out) const {
    const auto loops = [&](auto start) {
      const int count = weight_count(Weights::circle, space(half));
      const auto weight = [&](int i) { return load<N>(circle_weights_[table(half)], count, i); };
      move_to_circle(space(half), f, weight, out, start);
    };
    if constexpr (word_count<N> == 1) {
      if (!has_kernels()) {
        loops(PlainStart());
      } else if (table(half) == den) {
        kernels->den_to_circle(bare(f), bare(out));
      } else {
        kernels->num_to_circle(bare(f), bare(out));
      }
      out[0] = out[0] + allowance;
    } else {
      loops(CircleStart<word_count<N>>(sums_in<word_count<N>>().to_circle, size, allowance));
    }
  }

  /// Whether `circle_product` on such numbers reads the mirror of a.
  template <class N>
  constexpr bool needs_circle_mirror() const {
    return word_count<N> > 1 || !has_kernels();
  }
  template <class N>
  void mirror_on_circle(N* a) const {
    const int size = space(den).size();
    for (int i = 0; i < size; ++i) a[size + i] = space(den).harmonic(i) % 2 == 0 ? a[i] : -a[i];
  }

  /// The even harmonics of u(θ)a(θ + π), where a null u stands for a.
  template <class N>
  void circle_product(Half half, const N* u, const N* a, const T& size, const T& allowance, N* out,
                      Arena<T> arena) const {
    const auto loops = [&](auto start) {
      const int count = space(den).size();
      Array<N, capacity> doubled(arena, count);
      for (int i = 0; u == nullptr && i < count; ++i) doubled[i] = scaled(a[count + i], 2.0);
      detail::circle_product(space(half), space(den), u == nullptr ? a : u, a + count,
                             u == nullptr ? static_cast<const N*>(doubled) : nullptr, out, start);
    };
    if constexpr (word_count<N> == 1) {
      if (!has_kernels()) {
        loops(PlainStart());
      } else if (u == nullptr) {
        kernels->circle_norm(bare(a), bare(out));
      } else if (table(half) == den) {
        kernels->circle_trace(bare(u), bare(a), bare(out));
      } else {
        kernels->circle_pair(bare(u), bare(a), bare(out));
      }
      out[0] = out[0] + allowance;
    } else {
      loops(CircleStart<word_count<N>>(sums_in<word_count<N>>().circle_product, size, allowance));
    }
  }

 private:
  // The last term or rounding of each is that of the allowance.
  template <int J>
  struct Sums {
    constexpr explicit Sums(MapRoundings most)
        : series(most.series + 1),
          expansion(most.expansion + 1),
          to_circle(most.to_circle + 1),
          circle_product(most.circle_product + 1) {}
    SumRounding<T, J> series, expansion, to_circle, circle_product;
  };

  constexpr MapRoundings roundings(int words) const {
    if (words > 1 || !has_kernels()) return terms_in_loops(space(den));
    return {kernels->series_roundings, kernels->expansion_roundings, kernels->to_circle_roundings,
            kernels->circle_roundings};
  }
  template <int J>
  const Sums<J>& sums_in() const {
    if constexpr (J == K) {
      return value_sums_;
    } else {
      return bound_sums_;
    }
  }

  struct PlainStart {
    Sum<T, 1> operator()(int /*index*/) const { return {0.0, rounding_of_sum<T, 1, 1>}; }
  };

  template <int J>
  struct CircleStart {
    CircleStart(const SumRounding<T, J>& rounding, const T& size, const T& its_allowance)
        : empty(size + abs(its_allowance), rounding), allowance(its_allowance) {}
    LANDEN_INLINE Sum<T, J> operator()(int index) const {
      Sum<T, J> sum = empty;
      if (index == 0) sum.add(allowance);
      return sum;
    }
    Sum<T, J> empty;
    T allowance;
  };

  static const typename T::Bare* bare(const T* x) {
    return reinterpret_cast<const typename T::Bare*>(x);
  }
  static typename T::Bare* bare(T* x) { return reinterpret_cast<typename T::Bare*>(x); }

  // On a range, a numerator is the same kind of polynomial as a denominator.
  constexpr Half table(Half half) const { return is_range() ? den : half; }

  // A table holds the leading words of its `count` numbers, then their second words, and so on.
  template <class N, class Entry>
  LANDEN_INLINE static N load(const Entry* words, int count, int index) {
    return from_words<N>([&](int l) { return T(words[l * count + index]); });
  }

  // A step's table has the weights of the expansion, and then the mirror's c^2k.
  static constexpr int agm_count(Shape shape) {
    return triangle_index(shape.den_size(), 0) + shape.den_size();
  }
  static constexpr int agm_stride(Shape shape) { return K * agm_count(shape); }
  template <class N>
  LANDEN_INLINE N mirror_factor(int n, int k) const {
    return load<N>(agm_weights_ + n * agm_stride(shape), agm_count(shape),
                   triangle_index(shape.den_size(), 0) + k);
  }

  template <class N, class Start>
  void series_in_loops(Half half, const N* u, const N* a, N* out, Start start) const {
    if (u == nullptr) return norm_series(space(den).size(), a, out, start);
    pair_series(space(half).size(), space(den).size(), u, a, out, start);
  }

  void expand(Half half, int n, const T* sums, T* out) const {
    if (!has_kernels()) return expand_in_loops(half, n, sums, out, PlainStart());
    if (is_range()) {
      if constexpr (requires { kernels->expand_weighted(bare(sums), agm_weights_, bare(out)); })
        kernels->expand_weighted(bare(sums), agm_weights_ + n * agm_stride(shape), bare(out));
    } else if (half == den) {
      kernels->expand_den(bare(sums), bare(out));
    } else {
      kernels->expand_num(bare(sums), bare(out));
    }
  }

  template <class N, class Start>
  void expand_in_loops(Half half, int n, const N* sums, N* out, Start start) const {
    const int count = weight_count(Weights::lucas, space(half));
    const auto expand_with = [&](const auto* table, int entries) {
      expand_series(
          space(half), sums, [=](int i) { return load<N>(table, entries, i); }, out, start);
    };
    if (is_range()) return expand_with(agm_weights_ + n * agm_stride(shape), agm_count(shape));
    expand_with(series_weights_[half], count);
  }

  [[gnu::noinline]] void write_integer_weights(Half half, bool with_circle, Arena<T>& arena) {
    const auto write = [&](Weights kind) {
      auto* weights = arena.template take<double>(K * weight_count(kind, space(half)));
      write_weights(kind, space(half), K, weights);
      return weights;
    };
    series_weights_[half] = write(half == den ? Weights::lucas : Weights::fibonacci);
    if (!with_circle) return;
    const double* weights = circle_weights_[half] = write(Weights::circle);
    if (has_kernels()) return;
    Scalar* sizes = circle_sizes_[half] = arena.template take<Scalar>(space(half).size());
    for (int k = 0; k < space(half).size(); ++k) {
      T total = 0.0;
      for (int h = 0; h <= space(half).top_harmonic(); ++h)
        total = total + abs(T(weights[circle_index(space(half), k, h)])) * (h == 0 ? 1.0 : 2.0);
      sizes[k] = scalar(total);
    }
  }

  [[gnu::noinline]] void write_agm_weights(const generated::AgmSchedule& agm, Arena<T>& arena) {
    using Value = Number<T, K>;
    const int size = shape.den_size();
    const int count = triangle_index(size, 0);
    agm_weights_ = arena.template take<Scalar>(agm.steps * agm_stride(shape));
    Arena<T> scratch = arena;
    Array<Value, 2 * capacity> powers(scratch, 2 * size);
    for (int n = 0; n < agm.steps; ++n) {
      if constexpr (K == 1) {
        for (int m = 0; m <= shape.degree; ++m) powers[m] = generated::quick_agm_powers[n][m];
      } else {
        const Value c = to_ball<T, K>(agm.step[n].c).mid;
        powers[0] = 1.0;
        for (int m = 1; m <= shape.degree; ++m) powers[m] = powers[m - 1] * c;
      }
      const auto store = [&](int index, Value value) {
        // The sums take their sizes from leading words. A product has no cancellation to spoil
        // those, but near underflow the bounds of sum.hpp do not show that, so it is checked.
        if constexpr (K > 1) {
          value = select(size_of(value) <= leading(value) * (17.0 / 16), value,
                         Value(std::numeric_limits<double>::quiet_NaN()));
        }
        for (int l = 0; l < K; ++l)
          agm_weights_[n * agm_stride(shape) + l * agm_count(shape) + index] =
              scalar(word(value, l));
      };
      for (int d = 0; d < size; ++d) {
        store(count + d, powers[2 * d]);
        for (int j = 0; j <= d; ++j) {
          const int index = triangle_index(d, j);
          store(index, load<Value>(series_weights_[den], count, index) * powers[d - j]);
        }
      }
    }
  }

  Sums<K> value_sums_{roundings(K)};
  Sums<words_of_bounds(K)> bound_sums_{roundings(words_of_bounds(K))};
  const double* series_weights_[2] = {};
  const double* circle_weights_[2] = {};
  Scalar* circle_sizes_[2] = {};
  Scalar* agm_weights_ = nullptr;
};

}  // namespace landen::detail
