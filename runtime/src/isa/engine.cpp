// The passes for any shape, in each precision.
#include "integrals/pass.hpp"
#include "integrals/real_poles.hpp"
#include "isa/vector.hpp"
#include "norms/pass.hpp"

namespace landen::detail {

template <>
const Engine& engine<4>();

namespace {

template <int K, Pass General>
void fixed_or(Task& task) {
  if constexpr (K <= 2) {
    if (run_fixed_shape<Vector, K>(task)) return;
  }
  General(task);
}

template <Pass Rung::*Which>
void on_four_lanes(Task& task) {
  (engine<4>().rungs[std::size(rung_words) - 1].*Which)(task);
}

// Too few rows reach the last rung to fill eight lanes, or to pay for its code.
template <int K>
requires(K > 3 && LANDEN_WIDTH == 8) constexpr Rung rung() {
  return {on_four_lanes<&Rung::integrate>, on_four_lanes<&Rung::norm>,
          on_four_lanes<&Rung::look_for_poles>};
}

template <int K>
constexpr Rung rung() {
  Rung passes{fixed_or<K, run_integrals<Vector, K>>, fixed_or<K, run_norms<Vector, K>>, nullptr};
  // The first two precisions cost too little to be worth sparing.
  if constexpr (K > 2) passes.look_for_poles = look_for_poles<Vector, K>;
  return passes;
}

}  // namespace

template <>
const Engine& engine<LANDEN_WIDTH>() {
  static constexpr Engine passes{
      {rung<rung_words[0]>(), rung<rung_words[1]>(), rung<rung_words[2]>(), rung<rung_words[3]>()}};
  return passes;
}

}  // namespace landen::detail
