#include "exact/formula/graph.hpp"

#include <unordered_map>

namespace landen::exact {

using Kind = Operation::Kind;

Graph::Node Graph::apply(Operation operation, Node left, Node right) {
  entries_.push_back({std::move(operation), {left, right}});
  return entries_.size() - 1;
}

Graph::Node Graph::insert(const Expression& expression) {
  std::vector<Node> stack;
  std::vector<Node> kept;
  for (const Operation& operation : expression.program) {
    if (operation.kind == Kind::keep) {
      kept.push_back(stack.back());
    } else if (operation.kind == Kind::recall) {
      stack.push_back(kept[operation.offset]);
    } else {
      Node operands[2] = {0, 0};
      for (int i = operation.operands(); i-- > 0; stack.pop_back()) operands[i] = stack.back();
      stack.push_back(apply(operation, operands[0], operands[1]));
    }
  }
  return stack.back();
}

// Neither walk recurses, since a loop in the user's code makes a deep graph.
Expression Graph::program(Node root) const {
  std::unordered_map<Node, int> uses;
  for (std::vector<Node> pending{root}; !pending.empty();) {
    const Node node = pending.back();
    pending.pop_back();
    const auto& [operation, operands] = entries_[node];
    if (++uses[node] == 1) pending.insert(pending.end(), operands, operands + operation.operands());
  }

  Expression result;
  std::unordered_map<Node, std::size_t> kept;
  for (std::vector<std::pair<Node, bool>> pending{{root, false}}; !pending.empty();) {
    const auto [node, is_ready] = pending.back();
    pending.pop_back();
    const auto& [operation, operands] = entries_[node];
    if (const auto found = kept.find(node); found != kept.end()) {
      result.program.push_back({Kind::recall, "", found->second});
    } else if (is_ready || operation.operands() == 0) {
      result.program.push_back(operation);
      if (!is_ready || uses[node] == 1) continue;
      kept.emplace(node, kept.size());
      result.program.push_back({Kind::keep});
    } else {
      pending.emplace_back(node, true);
      for (int i = operation.operands(); i-- > 0;) pending.emplace_back(operands[i], false);
    }
  }
  return result;
}

}  // namespace landen::exact
