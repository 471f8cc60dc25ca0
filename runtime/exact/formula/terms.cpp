#include "exact/formula/terms.hpp"

#include "exact/formula/graph.hpp"

namespace landen::exact {
namespace {

using Kind = Operation::Kind;
using Node = Graph::Node;

// Shared parts are written out in each term, and may not make the whole longer than this.
constexpr std::size_t most_growth = 64;
// The square of fewer is quicker whole.
constexpr double least_amplitudes = 5;

struct Form {
  double weight = 0;  // The operations that hold the variable, with shared ones counted again.
  bool is_fraction = false;
  double terms = 1;
  int side = 0;  // The operand that holds the terms, unless this is the sum.
};

bool is_sum(Kind kind) { return kind == Kind::add || kind == Kind::subtract; }

bool is_linear(Kind kind) {
  return kind == Kind::negate || kind == Kind::conjugate || kind == Kind::real_part ||
         kind == Kind::imaginary_part;
}

class Splitter {
 public:
  explicit Splitter(const Binding& binding) : root_(graph_.insert(binding.function)) {
    for (Node node = 0; node < graph_.size(); ++node)
      forms_.push_back(form_of(graph_[node], binding.variable));
  }

  Terms split(int least) && {
    if (forms_[root_].terms < least || forms_[root_].terms > static_cast<double>(most_length_))
      return {};
    Terms terms{name_constants()};
    std::size_t length = 0;
    for (const Node term : terms_at(root_)) {
      length += terms.each.emplace_back(graph_.program(term)).program.size();
      if (length > most_length_) return {};
    }
    return graph_.size() > most_length_ ? Terms{} : terms;
  }

 private:
  // It ends early once the graph is too long.
  std::vector<Node> terms_at(Node root) {
    // Each place stands for an operand of `node`, which stands at the place `above`.
    struct Place {
      Node node;
      int side;
      std::size_t above;
    };
    std::vector<Place> places(1);
    std::vector<Node> terms;
    std::vector<std::pair<Node, std::size_t>> pending{{root, 0}};
    while (!pending.empty() && graph_.size() <= most_length_) {
      auto [node, place] = pending.back();
      pending.pop_back();
      const Kind kind = graph_[node].operation.kind;
      if (node >= forms_.size() || forms_[node].terms == 1) {
        for (; place != 0; place = places[place].above)
          node = with_operand(graph_[places[place].node], places[place].side, node);
        terms.push_back(node);
      } else if (kind == Kind::squared_modulus) {
        for (const Node term : square_of(terms_at(graph_[node].operands[0])))
          pending.emplace_back(term, place);
      } else {
        for (const int side : {1, 0}) {
          if (!is_sum(kind) && side != forms_[node].side) continue;
          const bool is_plain = kind == Kind::add || (kind == Kind::subtract && side == 0);
          if (!is_plain) places.push_back({node, side, place});
          pending.emplace_back(graph_[node].operands[side], is_plain ? place : places.size() - 1);
        }
      }
    }
    return terms;
  }

  Node with_operand(Graph::Entry entry, int side, Node term) {
    if (entry.operation.kind == Kind::subtract) return graph_.apply({Kind::negate}, term);
    entry.operands[side] = term;
    return graph_.apply(entry.operation, entry.operands[0], entry.operands[1]);
  }

  // |a + b|² = |a|² + |b|² + 2 Re(a conj b).
  std::vector<Node> square_of(const std::vector<Node>& amplitudes) {
    std::vector<Node> terms;
    for (std::size_t i = 0; i < amplitudes.size(); ++i) {
      terms.push_back(graph_.apply({Kind::squared_modulus}, amplitudes[i]));
      const Node twice = graph_.apply({Kind::multiply}, graph_.apply({Kind::number, "2"}),
                                      graph_.apply({Kind::conjugate}, amplitudes[i]));
      for (std::size_t j = 0; j < i; ++j)
        terms.push_back(
            graph_.apply({Kind::real_part}, graph_.apply({Kind::multiply}, twice, amplitudes[j])));
    }
    return terms;
  }

  Form form_of(const Graph::Entry& entry, const std::string& variable) {
    const auto& [operation, operands] = entry;
    const Kind kind = operation.kind;
    if (operation.operands() == 0)
      return {kind == Kind::name && operation.text == variable ? 1.0 : 0.0};
    const Form left = forms_[operands[0]];
    const Form right = operation.operands() == 2 ? forms_[operands[1]] : Form{};
    if (left.weight + right.weight == 0) return {};
    Form form{left.weight + right.weight + 1,
              left.is_fraction || right.is_fraction || (kind == Kind::divide && right.weight > 0) ||
                  (kind == Kind::power && graph_[operands[1]].operation.kind != Kind::number)};
    if (is_sum(kind) && form.is_fraction) {
      form.terms = left.terms + right.terms;
    } else if (is_linear(kind) ||
               (kind == Kind::power && graph_[operands[1]].operation.text == "1") ||
               ((kind == Kind::multiply || kind == Kind::divide) &&
                2 * right.weight <= left.weight)) {
      form.terms = left.terms;
    } else if (kind == Kind::multiply && 2 * left.weight <= right.weight) {
      form.terms = right.terms;
      form.side = 1;
    } else if (kind == Kind::squared_modulus && left.terms >= least_amplitudes) {
      form.terms = left.terms * (left.terms + 1) / 2;
    }
    return form;
  }

  // No expression can spell these names.
  std::vector<Binding::Parameter> name_constants() {
    std::vector<Binding::Parameter> constants;
    for (Node node = 0; node < graph_.size(); ++node) {
      if (forms_[node].weight > 0 || graph_[node].operation.operands() == 0) continue;
      constants.push_back({"(" + std::to_string(node) + ")", graph_.program(node)});
      graph_[node] = {{Kind::name, constants.back().name}};
    }
    return constants;
  }

  Graph graph_;
  Node root_;
  std::size_t most_length_ = most_growth * graph_.size();
  std::vector<Form> forms_;
};

}  // namespace

Terms terms_of(const Binding& binding, int least) { return Splitter(binding).split(least); }

Terms entries_of(const Binding& binding, std::size_t count) {
  Graph graph;
  Node rest = graph.insert(binding.function);
  Terms terms{{}, std::vector<Expression>(count)};
  for (; count-- > 1; rest = graph[rest].operands[0])
    terms.each[count] = graph.program(graph[rest].operands[1]);
  terms.each[0] = graph.program(rest);
  return terms;
}

}  // namespace landen::exact
