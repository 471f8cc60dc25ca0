// The order-2 maps that a pass runs: generated kernels where the table has them, and else loops.
#pragma once

#include <landen/detail/circle.hpp>
#include <landen/detail/order_two.hpp>

#include "numbers/precision.hpp"
#include "pass/arena.hpp"

namespace landen::detail {

template <class T>
using Kernel = void (*)(const T* a, const T* b, T* h, T* j);
template <class T>
using AdjointKernel = void (*)(const T* a, const T* b, const T* dh, const T* dj, T* da, T* db);

/// The kernels that compute the value. A null one runs in loops.
template <class T>
struct ValueKernels {
  Kernel<T> step = nullptr;
  Kernel<T> to_circle = nullptr;
  Kernel<T> circle_step = nullptr;
};

/// The kernels that decide when to stop, and bound the error.
template <class T>
struct BoundKernels {
  Kernel<T> magnitude = nullptr;
  AdjointKernel<T> adjoint = nullptr;
  void (*den_to_circle)(const T* a, const T* b, T* h) = nullptr;
  AdjointKernel<T> to_circle_adjoint = nullptr;
  Kernel<T> circle_size = nullptr;
};

/// Each type defines these in a file of its own, since kernels are slow to compile.
template <class T>
ValueKernels<T> value_kernels(Form form, int degree);
template <class T>
BoundKernels<T> bound_kernels(Form form, int degree);

/// Every array holds a denominator and then a numerator. Inputs and outputs must not overlap.
template <class Work>
class Maps {
  using Size = Plain<Work>;

 public:
  Maps(Shape shape, Arena<Size>& arena)
      : shape_(shape),
        split_(shape.den_size()),
        value_(value_kernels<Work>(shape.form, shape.degree)),
        bound_(bound_kernels<Size>(shape.form, shape.degree)),
        work_scratch_(arena.template take<Work>(3 * (shape.degree + 1))),
        scratch_(arena.template take<Size>(shape.degree + 1)) {}

  void step(const Work* in, Work* out) const {
    if (value_.step) return value_.step(in, in + split_, out, out + split_);
    looped_step(in, out);
  }
  void to_circle(const Work* in, Work* out) const {
    if (value_.to_circle) return value_.to_circle(in, in + split_, out, out + split_);
    looped_to_circle(shape_.degree, in, out);
    looped_to_circle(shape_.num_degree(), in + split_, out + split_);
  }
  void circle_step(const Work* in, Work* out) const {
    if (value_.circle_step) return value_.circle_step(in, in + split_, out, out + split_);
    looped_circle_step(in, out);
  }
  void den_to_circle(const Size* in, Size* out) const {
    if (bound_.den_to_circle) return bound_.den_to_circle(in, nullptr, out);
    looped_to_circle(shape_.degree, in, out);
  }
  /// For absolute values.
  void magnitude(const Size* in, Size* out) const {
    if (bound_.magnitude) return bound_.magnitude(in, in + split_, out, out + split_);
    looped_magnitude(in, out);
  }
  /// For absolute values. Gives one size for the denominator and one for the numerator.
  void circle_size(const Size* in, Size* sizes) const {
    if (bound_.circle_size) return bound_.circle_size(in, in + split_, sizes, sizes + 1);
    looped_circle_size(in, sizes);
  }
  void adjoint(const Size* in, const Size* d_out, Size* d_in) const {
    if (!bound_.adjoint) return looped_adjoint(in, d_out, d_in);
    bound_.adjoint(in, in + split_, d_out, d_out + split_, d_in, d_in + split_);
  }
  void to_circle_adjoint(const Size* d_out, Size* d_in) const {
    if (!bound_.to_circle_adjoint) return looped_to_circle_adjoint(d_out, d_in);
    bound_.to_circle_adjoint(nullptr, nullptr, d_out, d_out + split_, d_in, d_in + split_);
  }

 private:
  // Calls visit(half, offset) for the denominator and the numerator.
  template <class Visit>
  void for_both_halves(Visit visit) const {
    visit(HalfStep::denominator(shape_), 0);
    visit(HalfStep::numerator(shape_), split_);
  }

  [[gnu::noinline]] void looped_step(const Work* in, Work* out) const {
    order_two_step(shape_, in, in + split_, out, out + split_, work_scratch_);
  }

  template <class T>
  [[gnu::noinline]] void looped_to_circle(int degree, const T* in, T* out) const {
    detail::to_circle(degree, shape_.stride(), in, out);
  }

  [[gnu::noinline]] void looped_circle_step(const Work* in, Work* out) const {
    detail::circle_step(shape_, in, in + split_, out, out + split_);
  }

  [[gnu::noinline]] void looped_magnitude(const Size* in, Size* out) const {
    for_both_halves([&](const HalfStep& half, int offset) {
      std::fill_n(scratch_, half.degree() + 1, Size(0.0));
      half.for_each_product([&](int d, int i, int k, bool /*negative*/) {
        scratch_[d] = scratch_[d] + in[offset + i] * in[k];
      });
      half.expand(scratch_, out + offset);
    });
  }

  [[gnu::noinline]] void looped_circle_size(const Size* in, Size* sizes) const {
    for_both_halves([&](const HalfStep& half, int offset) {
      Size sum = 0.0;
      for_each_circle_weight<Size>(
          half.degree(), shape_.stride(), [&](int to, int from, Size weight) {
            sum = sum + abs(weight) * in[offset + from] * (to == 0 ? 1.0 : 2.0);
          });
      *sizes++ = sum;
    });
  }

  // The loops of the step, backwards and transposed.
  [[gnu::noinline]] void looped_adjoint(const Size* in, const Size* d_out, Size* d_in) const {
    std::fill_n(d_in, shape_.size(), Size(0.0));
    for_both_halves([&](const HalfStep& half, int offset) {
      Size* series = scratch_;
      half.for_each_output<Size>(
          [&](int i, int d, Size factor) { series[d] = d_out[offset + i] * factor; });
      half.for_each_addition(true,
                             [&](int to, int from) { series[from] = series[from] + series[to]; });
      half.for_each_product([&](int d, int i, int k, bool negative) {
        const Size weight = negative ? -series[d] : series[d];
        d_in[offset + i] = d_in[offset + i] + weight * in[k];
        d_in[k] = d_in[k] + weight * in[offset + i];
      });
    });
  }

  [[gnu::noinline]] void looped_to_circle_adjoint(const Size* d_out, Size* d_in) const {
    std::fill_n(d_in, shape_.size(), Size(0.0));
    for_both_halves([&](const HalfStep& half, int offset) {
      for_each_circle_weight<Size>(
          half.degree(), shape_.stride(), [&](int to, int from, Size weight) {
            d_in[offset + from] = d_in[offset + from] + weight * d_out[offset + to];
          });
    });
  }

  Shape shape_;
  int split_;
  ValueKernels<Work> value_;
  BoundKernels<Size> bound_;
  Work* work_scratch_;
  Size* scratch_;
};

}  // namespace landen::detail
