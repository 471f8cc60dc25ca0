#include "generator/circuit/circle.hpp"

#include <landen/detail/circle.hpp>

#include "generator/circuit/builder.hpp"

namespace landen::gen {
namespace {

// Builds one output port from the denominator's degree and port, and one from the numerator's.
template <class Half>
Circuit by_halves(Shape shape, std::vector<Port> outputs, Half half) {
  Builder builder(ports_for(shape, "a", "b"));
  const std::vector<Node> a = builder.port(0);
  const std::vector<Node> h = half(shape.degree, a, a);
  const std::vector<Node> j = half(shape.num_degree(), builder.port(1), a);
  return builder.finish(std::move(outputs), join(h, j));
}

// Σ weight(key) * value(key) for each row of weights.
template <class Key, class Value>
std::vector<Node> weighted_sums(const std::vector<std::map<Key, Node>>& rows, Value value) {
  std::vector<Node> sums;
  for (const auto& row : rows) {
    std::vector<Node> terms;
    terms.reserve(row.size());
    for (const auto& [key, weight] : row) terms.push_back(weight * value(key));
    sums.push_back(schedule_sum(terms));
  }
  return sums;
}

}  // namespace

Circuit to_circle_circuit(Shape shape) {
  return by_halves(shape, ports_for(shape, "h", "j"), [&](int degree, const auto& u, const auto&) {
    // Mirrored coefficients have the same weight up to sign, so their sum or difference is shared.
    const int last = static_cast<int>(u.size()) - 1;
    std::vector<std::vector<Node>> weights(u.size(), std::vector<Node>(u.size()));
    detail::for_each_circle_weight<Node>(
        degree, shape.stride(), [&](int to, int from, const Node& w) { weights[to][from] = w; });
    std::vector<Node> circle;
    for (const std::vector<Node>& row : weights) {
      std::vector<Node> terms;
      for (int i = 0; 2 * i <= last; ++i) {
        const Node mirror(row[i].factor() == row[last - i].factor() ? 1 : -1);
        terms.push_back(row[i] * (2 * i == last ? u[i] : u[i] + mirror * u[last - i]));
      }
      circle.push_back(schedule_sum(terms));
    }
    return circle;
  });
}

Circuit circle_size_circuit(Shape shape) {
  return by_halves(shape, {{"h", 1}, {"j", 1}}, [&](int degree, const auto& u, const auto&) {
    std::map<int, Node> weights;
    detail::for_each_circle_weight<Node>(
        degree, shape.stride(), [&](int to, int from, const Node& w) {
          weights[from] = weights[from] + Node(to == 0 ? 1 : 2) * Node(w.factor().abs());
        });
    return weighted_sums<int>({weights}, [&](int from) { return u[from]; });
  });
}

Circuit circle_step_circuit(Shape shape) {
  return by_halves(
      shape, ports_for(shape, "h", "j"), [&](int degree, const auto& u, const auto& a) {
        using Product = std::pair<int, int>;
        std::vector<std::map<Product, Node>> weights(u.size());
        const auto count = [&](int to, int i, int k, bool negative) {
          Node& weight = weights[to][&u == &a && i > k ? Product(k, i) : Product(i, k)];
          weight = weight + Node(negative ? -1 : 1);
        };
        detail::for_each_circle_product(degree / 2, shape.degree / 2, shape.form != Form::line,
                                        count);
        return weighted_sums(weights, [&](Product at) { return u[at.first] * a[at.second]; });
      });
}

}  // namespace landen::gen
