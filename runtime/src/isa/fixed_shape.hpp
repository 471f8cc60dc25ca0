// A layout whose shape is known at compile time. The loops around the kernels unroll, and the
// coefficients stay in registers, which makes a pass at a low degree two or three times as fast.
#pragma once

#include <type_traits>

#include "isa/table.hpp"
#include "pass/state.hpp"

namespace landen::detail {

template <class Work, Form TheForm, int Degree>
struct FixedShape {
  static constexpr Shape shape{TheForm, Degree};
  static constexpr int capacity = shape.size();

  /// The interface of `Maps`. Double-double kernels are too large to gain from being inlined.
  class DirectMaps {
    using Table = std::conditional_t<
        TheForm == Form::line, generated::Line<Degree>,
        std::conditional_t<TheForm == Form::even, generated::Even<Degree>, generated::Range<Degree>>>;
    static constexpr bool is_double = std::is_same_v<Work, Vector>;
    static constexpr int split = shape.den_size();

   public:
    DirectMaps(const Plan& plan, Arena<Vector>& arena) : general_(plan, arena) {}

    void step(const Work* in, Work* out) const {
      if constexpr (is_double) {
        Table::step(bare(in), bare(in + split), bare(out), bare(out + split));
      } else {
        general_.maps.step(in, out);
      }
    }
    void to_circle(const Work* in, Work* out) const {
      if constexpr (is_double) {
        Table::to_circle(bare(in), bare(in + split), bare(out), bare(out + split));
      } else {
        general_.maps.to_circle(in, out);
      }
    }
    void circle_step(const Work* in, Work* out) const {
      if constexpr (is_double) {
        Table::circle_step(bare(in), bare(in + split), bare(out), bare(out + split));
      } else {
        general_.maps.circle_step(in, out);
      }
    }
    static void den_to_circle(const Vector* in, Vector* out) { Table::den_to_circle(bare(in), bare(in), bare(out)); }
    static void magnitude(const Vector* in, Vector* out) {
      Table::magnitude(bare(in), bare(in + split), bare(out), bare(out + split));
    }
    static void circle_size(const Vector* in, Vector* sizes) {
      Table::circle_size(bare(in), bare(in + split), bare(sizes), bare(sizes + 1));
    }
    static void adjoint(const Vector* in, const Vector* d_out, Vector* d_in) {
      Table::adjoint(bare(in), bare(in + split), bare(d_out), bare(d_out + split), bare(d_in), bare(d_in + split));
    }
    static void to_circle_adjoint(const Vector* d_out, Vector* d_in) {
      Table::to_circle_adjoint(bare(d_out), bare(d_out), bare(d_out), bare(d_out + split), bare(d_in), bare(d_in + split));
    }

   private:
    struct Nothing {
      Nothing(const Plan& /*plan*/, Arena<Vector>& /*arena*/) {}
    };
    std::conditional_t<is_double, Nothing, AnyShape<Work>> general_;
  };

  FixedShape(const Plan& plan, Arena<Vector>& arena) : maps(plan, arena) {}

  DirectMaps maps;
};

}  // namespace landen::detail
