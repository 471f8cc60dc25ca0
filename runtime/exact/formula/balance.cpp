#include "exact/formula/balance.hpp"

#include <bit>

namespace landen::exact {

Expression balanced(const Expression& expression) {
  using Kind = Operation::Kind;
  const std::vector<Operation>& program = expression.program;
  const auto family = [&](std::size_t i) {
    return program[i].kind == Kind::subtract ? Kind::add : program[i].kind;
  };
  // A chain is a run of sums, or of products, each of which is the left operand of the next.
  const std::vector<std::size_t> starts = expression.starts();
  std::vector<std::size_t> terms(program.size(), 0);
  std::vector<bool> is_continued(program.size(), false);
  for (std::size_t i = 0; i < program.size(); ++i) {
    if (family(i) != Kind::add && family(i) != Kind::multiply) continue;
    const std::size_t left = starts[i - 1] - 1;
    is_continued[left] = family(left) == family(i);
    terms[i] = is_continued[left] ? terms[left] + 1 : 2;
  }

  Expression result{expression.source, {}};
  for (std::size_t i = 0; i < program.size(); ++i) {
    if (terms[i] == 0) {
      result.program.push_back(program[i]);
      continue;
    }
    if (program[i].kind == Kind::subtract)
      result.program.push_back({Kind::negate, "", program[i].offset});
    // The stack holds one partial result for each binary digit of the count, and carries as it
    // does.
    const int joins =
        std::countr_zero(terms[i]) + (is_continued[i] ? 0 : std::popcount(terms[i]) - 1);
    result.program.insert(result.program.end(), joins, {family(i), "", program[i].offset});
  }
  return result;
}

}  // namespace landen::exact
