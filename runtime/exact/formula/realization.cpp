#include "exact/formula/realization.hpp"

#include <span>

#include "exact/formula/graph.hpp"

namespace landen::exact {
namespace {

using Kind = Operation::Kind;
using Node = Graph::Node;
/// A vector, or a polynomial with its highest power first.
using Nodes = std::vector<Node>;

class Berkowitz {
 public:
  Berkowitz(const Grid& a, bool about_one) : about_one_(about_one) {
    for (std::size_t i = 0; i < a.rows; ++i) {
      rows_.push_back(row(a, i));
      rows_[i][i] = shifted(rows_[i][i]);
    }
    for (std::size_t k = 0; k < a.rows; ++k) {
      Nodes above;
      for (std::size_t i = 0; i < k; ++i) above.push_back(rows_[i][k]);
      // Bordering takes the determinant p to sp - (ap + R adj S).
      Nodes next = determinant_;
      next.push_back(zero_);
      const Nodes taken = numerator(rows_[k], above, rows_[k][k]);
      for (std::size_t i = 0; i <= k; ++i)
        next[i + 1] = graph_.apply({Kind::subtract}, next[i + 1], taken[i]);
      determinant_ = std::move(next);
    }
  }

  std::vector<Expression> entries(const Realization& system, const std::string& variable,
                                  bool as_sum) {
    const Grid& d = system.d;
    const bool has_d = d.rows == system.c.rows && d.columns == system.b.columns;
    const Node s = shifted(graph_.apply({Kind::name, variable}));
    const Node den = at(determinant_, s);
    const Grid inputs = system.b.transposed();
    Nodes roots;
    for (std::size_t k = 0; k < system.c.rows * inputs.rows; ++k) {
      const Nodes top = numerator(row(system.c, k / inputs.rows), row(inputs, k % inputs.rows),
                                  has_d ? graph_.insert(d.entries[k]) : zero_);
      const Node entry = graph_.apply({Kind::divide}, at(top, s), den);
      if (as_sum && k > 0) {
        roots[0] = graph_.apply({Kind::add}, roots[0], entry);
      } else {
        roots.push_back(entry);
      }
    }
    std::vector<Expression> programs;
    for (const Node root : roots) programs.push_back(graph_.program(root));
    return programs;
  }

 private:
  Node shifted(Node x) {
    return about_one_ ? graph_.apply({Kind::subtract}, x, graph_.apply({Kind::number, "1"})) : x;
  }

  Nodes row(const Grid& grid, std::size_t i) {
    Nodes nodes;
    for (std::size_t j = 0; j < grid.columns; ++j)
      nodes.push_back(graph_.insert(grid.entries[i * grid.columns + j]));
    return nodes;
  }

  // Over the length of the second.
  Node dot(std::span<const Node> x, std::span<const Node> y) {
    Node sum = graph_.apply({Kind::multiply}, x[0], y[0]);
    for (std::size_t i = 1; i < y.size(); ++i)
      sum = graph_.apply({Kind::add}, sum, graph_.apply({Kind::multiply}, x[i], y[i]));
    return sum;
  }

  // Of d + c (sI - A)⁻¹ b, for the leading block of A that has the size of b: the polynomial part
  // of its determinant times the series d + cb/s + cAb/s² + …
  Nodes numerator(const Nodes& c, Nodes b, Node d) {
    Nodes reversed_series{d};
    Nodes top{dot(determinant_, reversed_series)};
    while (top.size() <= b.size()) {
      reversed_series.insert(reversed_series.begin(), dot(c, b));
      top.push_back(dot(determinant_, reversed_series));
      Nodes product;
      for (std::size_t i = 0; i < b.size(); ++i) product.push_back(dot(rows_[i], b));
      b = std::move(product);
    }
    return top;
  }

  Node at(const Nodes& polynomial, Node s) {
    Node value = polynomial[0];
    for (const Node next : std::span(polynomial).subspan(1))
      value = graph_.apply({Kind::add}, graph_.apply({Kind::multiply}, value, s), next);
    return value;
  }

  bool about_one_;
  Graph graph_;
  Node zero_ = graph_.apply({Kind::number, "0"});
  Nodes determinant_{graph_.apply({Kind::number, "1"})};
  std::vector<Nodes> rows_;
};

}  // namespace

std::vector<Expression> transfer_functions(const Realization& system, const std::string& variable) {
  return Berkowitz(system.a, false).entries(system, variable, false);
}

Expression sum_of_transfer_functions(const Realization& system, const std::string& variable) {
  return Berkowitz(system.a, variable == "z").entries(system, variable, true).at(0);
}

}  // namespace landen::exact
