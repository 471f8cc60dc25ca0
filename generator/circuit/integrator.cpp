#include "generator/circuit/integrator.hpp"

#include <algorithm>

#include "generator/circuit/builder.hpp"
#include "generator/circuit/rounding.hpp"
#include "integrals/weights.hpp"

namespace landen::gen {
namespace {

using detail::Space;
using detail::Weights;
using Nodes = std::vector<Node>;

// Short chains round less, and a kernel has enough sums to keep the processor busy.
constexpr std::size_t longest_chain = 8;

// Stands in for the runtime's sums.
class NodeSum {
 public:
  void add(const Node& x, const Node& y) { include(x * y); }
  void subtract(const Node& x, const Node& y) { include(Node(-1) * (x * y)); }
  Node total() const { return schedule_sum(terms_, longest_chain); }

 private:
  void include(const Node& term) {
    const auto like = std::ranges::find_if(terms_, [&](const Node& x) { return x.is_like(term); });
    if (like == terms_.end()) return terms_.push_back(term);
    *like = *like + term;
  }

  Nodes terms_;
};

NodeSum start(int /*index*/) { return {}; }

Nodes weights_of(Weights kind, Space space) {
  Nodes weights(detail::weight_count(kind, space));
  Nodes scratch(2 * (static_cast<std::size_t>(space.degree) + 1));
  detail::for_each_weight(kind, space, scratch.data(),
                          [&](int index, const Node& weight) { weights[index] = weight; });
  return weights;
}

// fill(builder, out) writes the `size` outputs.
template <class Fill>
Circuit build(std::vector<Port> inputs, int size, Fill fill) {
  Builder builder(std::move(inputs));
  Nodes out(size);
  fill(builder, out.data());
  return builder.finish({{"out", size}}, out);
}

Circuit norm_circuit(Space den) {
  return build({{"a", 2 * den.size()}}, den.size(), [&](const Builder& in, Node* out) {
    detail::norm_series(den.size(), in.port(0).data(), out, start);
  });
}

Circuit pair_circuit(Space of_u, Space den) {
  return build({{"u", 2 * of_u.size()}, {"a", 2 * den.size()}}, of_u.size(),
               [&](const Builder& in, Node* out) {
                 detail::pair_series(of_u.size(), den.size(), in.port(0).data(), in.port(1).data(),
                                     out, start);
               });
}

Circuit expansion_circuit(Weights kind, Space space) {
  const Nodes weights = weights_of(kind, space);
  return build({{"s", space.size()}}, space.size(), [&](const Builder& in, Node* out) {
    detail::expand_series(
        space, in.port(0).data(), [&](int i) { return weights[i]; }, out, start);
  });
}

// Only the weights of 1 are known beforehand, as they have no power of c.
Circuit weighted_expansion_circuit(Space space) {
  const int count = detail::weight_count(Weights::lucas, space);
  return build({{"s", space.size()}, {"w", count, true}}, space.size(),
               [&](const Builder& in, Node* out) {
                 Nodes weights = in.port(1);
                 for (int d = 0; d < space.size(); ++d) weights[detail::triangle_index(d, d)] = 1;
                 detail::expand_series(
                     space, in.port(0).data(), [&](int i) { return weights[i]; }, out, start);
               });
}

// Coefficients at the same distance from the two ends have the same weights up to sign, so their
// sum and their difference are shared.
Circuit to_circle_circuit(Space space) {
  const Nodes weights = weights_of(Weights::circle, space);
  const int last = space.size() - 1;
  return build({{"f", space.size()}}, space.size(), [&](const Builder& in, Node* out) {
    const Nodes f = in.port(0);
    for (int index = 0; index <= last; ++index) {
      const auto weight = [&](int k) {
        return weights[detail::circle_index(space, k, space.harmonic(index))];
      };
      NodeSum sum;
      for (int k = index > space.top_harmonic() ? 1 : 0; 2 * k <= last; k += space.gap()) {
        const Node sign(weight(k).factor() == weight(last - k).factor() ? 1 : -1);
        sum.add(weight(k), 2 * k == last ? f[k] : f[k] + sign * f[last - k]);
      }
      out[index] = sum.total();
    }
  });
}

// The norm of the magnitudes of `to_circle`, in which a harmonic counts with its conjugate.
Circuit size_circuit(const Circuit& to_circle) {
  const Circuit magnitude = magnitude_of(to_circle);
  const int size = to_circle.input_ports.front().size;
  return build({{"f", size}}, 1, [&](const Builder& in, Node* out) {
    NodeSum sum;
    for (int k = 0; k < size; ++k) {
      Nodes unit(size);
      unit[k] = 1;
      const Nodes column = magnitude.run(unit);
      Node weight = column[0];
      for (int index = 1; index < size; ++index) weight = weight + Node(2) * column[index];
      sum.add(weight, in.inputs()[k]);
    }
    *out = sum.total();
  });
}

// In a square, u is the polynomial that is mirrored, up to a factor.
Circuit circle_product_circuit(Space of_u, Space den, bool is_square) {
  return build({{"u", of_u.size()}, {"m", den.size()}}, of_u.size(),
               [&](const Builder& in, Node* out) {
                 Nodes doubled = in.port(1);
                 for (Node& harmonic : doubled) harmonic = Node(2) * harmonic;
                 detail::circle_product<Node>(of_u, den, in.port(0).data(), in.port(1).data(),
                                              is_square ? doubled.data() : nullptr, out, start);
               });
}

Circuit transposed_circuit(Space den) {
  return build(
      {{"w", den.size()}, {"m", den.size()}}, den.size(), [&](const Builder& in, Node* out) {
        detail::circle_transposed<Node>(den, in.port(0).data(), in.port(1).data(), out, start);
      });
}

}  // namespace

IntegratorCircuits::IntegratorCircuits(Shape its_shape) : shape(its_shape) {
  const Space den = detail::den_space(shape);
  const Space num = detail::num_space(shape);
  norm = norm_circuit(den);
  trace = pair_circuit(den, den);
  pair = pair_circuit(num, den);
  expand_den = expansion_circuit(Weights::lucas, den);
  expand_num = expansion_circuit(Weights::fibonacci, num);
  if (shape.form == Form::even) expand_weighted = weighted_expansion_circuit(den);
  den_to_circle = to_circle_circuit(den);
  num_to_circle = to_circle_circuit(num);
  den_size = size_circuit(den_to_circle);
  num_size = size_circuit(num_to_circle);
  circle_norm = circle_product_circuit(den, den, true);
  circle_trace = circle_product_circuit(den, den, false);
  circle_pair = circle_product_circuit(num, den, false);
  circle_transposed = transposed_circuit(den);
}

detail::MapRoundings IntegratorCircuits::roundings() const {
  const auto most = [](const auto&... circuits) { return std::max({most_roundings(circuits)...}); };
  return {most(norm, trace, pair), most(expand_den, expand_num, expand_weighted),
          most(den_to_circle, num_to_circle),
          most(circle_norm, circle_trace, circle_pair, circle_transposed)};
}

}  // namespace landen::gen
