// The order-2 step in loops, for any degree and scalar type. Not part of the public interface.
//
// With t = x - 1/x = 2y, H is A(x)A(-1/x), and J is 2x B(x)A(-1/x), less its image under
// x -> -1/x, over x + 1/x. So each is a correlation of coefficients, which gives a series in
//   Lucas polynomials      L_d(t) = x^d + (-1/x)^d, or
//   Fibonacci polynomials  F_d(t) = (x^d - (-1/x)^d) / (x + 1/x),
// followed by an expansion of that series in powers of y, which needs only additions.
#pragma once

#include <algorithm>

namespace landen::detail {

/// What a step works on.
enum class Form {
  line,   ///< B/A on the whole line, as in the paper.
  even,   ///< The same for even A and B, with only the even powers stored.
  range,  ///< Even N/A of equal degree under Gauss's weight. The step gives dH[N] in place of J.
};

/// The coefficients of one integrand, highest power first.
struct Shape {
  Form form;
  int degree;

  /// The gap between stored powers.
  constexpr int stride() const { return form == Form::line ? 1 : 2; }
  constexpr int num_degree() const { return form == Form::range ? degree : degree - 2; }
  constexpr int den_size() const { return (form == Form::line ? degree : degree / 2) + 1; }
  constexpr int num_size() const {
    return den_size() - (form == Form::line ? 2 : form == Form::even ? 1 : 0);
  }
  constexpr int size() const { return den_size() + num_size(); }
};

/// Half of a step: the map from (U, A) to the new U, where U is A itself or the numerator.
class HalfStep {
 public:
  static constexpr HalfStep denominator(Shape shape) { return {shape, Kind::norm}; }
  static constexpr HalfStep numerator(Shape shape) {
    return {shape, shape.form == Form::range ? Kind::trace : Kind::fibonacci};
  }

  constexpr int degree() const { return kind_ == Kind::norm ? shape_.degree : shape_.num_degree(); }
  constexpr int size() const { return degree() / shape_.stride() + 1; }

  /// The product u[i]*a[k] lies on diagonal i + (last index of a) - k, negated if this is true.
  constexpr bool is_odd_power(int k) const { return shape_.form == Form::line && k % 2 != 0; }
  /// The norm's other diagonals mirror these.
  constexpr int diagonals() const {
    return shape_.den_size() + (kind_ == Kind::norm ? 0 : size() - 1);
  }

  /// Calls visit(d, diagonal, negative) for each diagonal in term d of the series.
  template <class Visit>
  constexpr void for_each_diagonal(Visit visit) const {
    const int shift = kind_ == Kind::fibonacci ? 1 : 0;
    for (int diagonal = 0; diagonal < diagonals(); ++diagonal) {
      const int power = degree() + shift - shape_.stride() * diagonal;
      if (power == 0 && kind_ == Kind::fibonacci) continue;
      visit((power < 0 ? -power : power) - shift, diagonal, power < 0 && (shift - power) % 2 != 0);
    }
  }

  /// Calls visit(d, i, k, negative) for each product u[i]*a[k] in term d of the series.
  template <class Visit>
  constexpr void for_each_product(Visit visit) const {
    const int last = shape_.den_size() - 1;
    for_each_diagonal([&](int d, int diagonal, bool negative) {
      for (int i = std::max(0, diagonal - last); i <= std::min(diagonal, size() - 1); ++i) {
        const int k = i + last - diagonal;
        visit(d, i, k, negative != is_odd_power(k));
      }
    });
  }

  /// Turns series[0..degree] into coefficients of t, in place, by calls of add(to, from).
  template <class Add>
  constexpr void for_each_addition(Add add) const {
    const int top = degree();
    const int stride = shape_.stride();
    // L_d = F_(d+1) + F_(d-1), and L_0 = 2 F_1, which the norm counts only once.
    if (kind_ == Kind::trace) add(0, 0);
    for (int d = 2; kind_ != Kind::fibonacci && d <= top; d += stride) add(d - 2, d);
    // Each pass uses F_(d+1) = t F_d + F_(d-1) to split off one power of t.
    for (int pass = 0; pass < top - 1; ++pass) {
      for (int d = top; d >= pass + 2; d -= stride) add(d - 2, d);
    }
  }

  /// Calls visit(i, d, factor): output i is `factor` times the coefficient of t^d.
  template <class T, class Visit>
  constexpr void for_each_output(Visit visit) const {
    T factor(kind_ == Kind::fibonacci ? 2 : 1);
    for (int d = 0; d <= degree(); d += shape_.stride()) {
      visit((degree() - d) / shape_.stride(), d, factor);
      factor = factor * T(2 * shape_.stride());
    }
  }

  /// Expands series[0..degree], which it overwrites, into the new coefficients.
  template <class T>
  void expand(T* series, T* out) const {
    for_each_addition([&](int to, int from) { series[to] = series[to] + series[from]; });
    for_each_output<T>([&](int i, int d, const T& factor) { out[i] = series[d] * factor; });
  }

  /// The new coefficients from the sums along the diagonals. `series` holds degree + 1 values.
  template <class T>
  void fold(const T* sums, T* out, T* series) const {
    std::fill_n(series, degree() + 1, T(0));
    for_each_diagonal([&](int d, int diagonal, bool negative) {
      series[d] = negative ? T(series[d] - sums[diagonal]) : T(series[d] + sums[diagonal]);
    });
    expand(series, out);
  }

  /// `scratch` holds 3 * (the shape's degree + 1) values.
  template <class T>
  void apply(const T* u, const T* a, T* out, T* scratch) const {
    T* sums = scratch + degree() + 1;
    std::fill_n(sums, diagonals(), T(0));
    for (int k = 0; k < shape_.den_size(); ++k) {
      const T factor = is_odd_power(k) ? T(T(0) - a[k]) : a[k];
      const int first = shape_.den_size() - 1 - k;
      const int count = std::min(size(), diagonals() - first);
      for (int i = 0; i < count; ++i) sums[first + i] = sums[first + i] + u[i] * factor;
    }
    fold(sums, out, scratch);
  }

 private:
  enum class Kind { norm, trace, fibonacci };
  constexpr HalfStep(Shape shape, Kind kind) : shape_(shape), kind_(kind) {}

  Shape shape_;
  Kind kind_;
};

/// `scratch` holds 3 * (degree + 1) values.
template <class T>
void order_two_step(Shape shape, const T* a, const T* b, T* h, T* j, T* scratch) {
  HalfStep::denominator(shape).apply(a, a, h, scratch);
  HalfStep::numerator(shape).apply(b, a, j, scratch);
}

}  // namespace landen::detail
