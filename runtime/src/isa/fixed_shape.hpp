// A layout whose shape is known at compile time. The loops around the kernels unroll, and the
// coefficients stay in registers, which makes a pass at a low degree two or three times as fast.
#pragma once

#include <type_traits>

#include "isa/table.hpp"
#include "pass/state.hpp"

namespace landen::detail {

/// The interface of `Maps` for doubles, with the kernels called directly so that they are inlined.
template <class Table, int Split>
struct DirectMaps {
  DirectMaps(Shape /*shape*/, Arena<Vector>& /*arena*/) {}

  static void step(const Vector* in, Vector* out) {
    Table::step(bare(in), bare(in + Split), bare(out), bare(out + Split));
  }
  static void to_circle(const Vector* in, Vector* out) {
    Table::to_circle(bare(in), bare(in + Split), bare(out), bare(out + Split));
  }
  static void circle_step(const Vector* in, Vector* out) {
    Table::circle_step(bare(in), bare(in + Split), bare(out), bare(out + Split));
  }
  static void den_to_circle(const Vector* in, Vector* out) {
    Table::den_to_circle(bare(in), bare(in), bare(out));
  }
  static void magnitude(const Vector* in, Vector* out) {
    Table::magnitude(bare(in), bare(in + Split), bare(out), bare(out + Split));
  }
  static void circle_size(const Vector* in, Vector* sizes) {
    Table::circle_size(bare(in), bare(in + Split), bare(sizes), bare(sizes + 1));
  }
  static void adjoint(const Vector* in, const Vector* d_out, Vector* d_in) {
    Table::adjoint(bare(in), bare(in + Split), bare(d_out), bare(d_out + Split), bare(d_in),
                   bare(d_in + Split));
  }
  static void to_circle_adjoint(const Vector* d_out, Vector* d_in) {
    Table::to_circle_adjoint(bare(d_out), bare(d_out), bare(d_out), bare(d_out + Split), bare(d_in),
                             bare(d_in + Split));
  }
};

template <class Work, Form TheForm, int Degree>
struct FixedShape {
  static constexpr Shape shape{TheForm, Degree};
  static constexpr int capacity = shape.size();

  FixedShape(const Plan& /*plan*/, Arena<Vector>& arena) : maps(shape, arena) {}

  using Table = std::conditional_t<
      TheForm == Form::line, generated::Line<Degree>,
      std::conditional_t<TheForm == Form::even, generated::Even<Degree>, generated::Range<Degree>>>;
  /// Inlining gains only while the coefficients fit in the registers.
  static constexpr bool is_direct = std::is_same_v<Work, Vector> && capacity <= 18;
  std::conditional_t<is_direct, DirectMaps<Table, shape.den_size()>, Maps<Work>> maps;
};

}  // namespace landen::detail
