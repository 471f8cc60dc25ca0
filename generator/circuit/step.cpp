#include "generator/circuit/step.hpp"

#include <landen/detail/any_order.hpp>

#include "generator/circuit/builder.hpp"

namespace landen::gen {
namespace {

using detail::HalfStep;

std::vector<Node> half_step(const HalfStep& half, const std::vector<Node>& u,
                            const std::vector<Node>& a) {
  std::vector<std::vector<Node>> products(half.degree() + 1);
  half.for_each_product([&](int d, int i, int k, bool negative) {
    products[d].push_back(Node(negative ? -1 : 1) * (u[i] * a[k]));
  });
  // The looped form expands the series by additions. Here they collapse into a triangular matrix
  // of constants, which takes half as many operations.
  std::vector<std::vector<Node>> terms(half.size());
  for (int d = half.degree(); d >= 0; --d) {
    const Node series_term = schedule_sum(products[d]);
    std::vector<Node> unit(half.degree() + 1);
    std::vector<Node> column(half.size());
    unit[d] = 1;
    half.expand(unit.data(), column.data());
    for (int i = 0; i < half.size(); ++i) terms[i].push_back(column[i] * series_term);
  }
  std::vector<Node> result;
  result.reserve(terms.size());
  for (const std::vector<Node>& row : terms) result.push_back(schedule_sum(row));
  return result;
}

void order_two(Shape shape, std::vector<Node>& a, std::vector<Node>& b) {
  std::vector<Node> h = half_step(HalfStep::denominator(shape), a, a);
  b = half_step(HalfStep::numerator(shape), b, a);
  a = std::move(h);
}

Circuit compose(Shape shape, const std::vector<int>& primes) {
  Builder builder(ports_for(shape, "a", "b"));
  std::vector<Node> a = builder.port(0);
  std::vector<Node> b = builder.port(1);
  for (const int prime : primes) {
    if (prime == 2) {
      order_two(shape, a, b);
    } else {
      detail::determinant_step(prime, a, b);
    }
  }
  return builder.finish(ports_for(shape, "h", "j"), join(a, b));
}

}  // namespace

std::vector<Port> ports_for(Shape shape, const char* den_name, const char* num_name) {
  return {{den_name, shape.den_size()}, {num_name, shape.num_size()}};
}

Circuit order_two_circuit(Shape shape) { return compose(shape, {2}); }

Circuit step_circuit(Pair pair) {
  return compose({Form::line, pair.p}, detail::prime_factors(pair.m));
}

}  // namespace landen::gen
