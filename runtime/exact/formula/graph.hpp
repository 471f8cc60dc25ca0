// Programs as a graph, for rewrites that take a formula apart or use a value many times.
#pragma once

#include <vector>

#include "exact/text/expression.hpp"

namespace landen::exact {

class Graph {
 public:
  /// Operands come before what uses them.
  using Node = std::size_t;
  struct Entry {
    Operation operation;  ///< Neither `keep` nor `recall`.
    Node operands[2] = {0, 0};
  };

  Node insert(const Expression& expression);
  Node apply(Operation operation, Node left = 0, Node right = 0);

  Entry& operator[](Node node) { return entries_[node]; }
  std::size_t size() const { return entries_.size(); }

  /// Computes each node that the root needs once. It has no source.
  Expression program(Node root) const;

 private:
  std::vector<Entry> entries_;
};

}  // namespace landen::exact
