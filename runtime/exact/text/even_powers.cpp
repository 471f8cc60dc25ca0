#include "exact/text/even_powers.hpp"

#include <algorithm>

namespace landen::exact {
namespace {

using Kind = Operation::Kind;

// The magnitude of an exponent that ends at `last`, if it is written as a short integer.
std::optional<long> written_integer(const std::vector<Operation>& program, std::size_t last) {
  const Operation& number = program[program[last].kind == Kind::negate ? last - 1 : last];
  if (number.kind != Kind::number) return std::nullopt;
  const std::size_t length = std::min(number.text.find_first_of(".e"), number.text.size());
  if (length == 0 || length > 9 || number.text.find_first_not_of(".0", length) != std::string::npos)
    return std::nullopt;
  return std::stol(number.text);
}

// As 0.5 and 1/2 are.
bool is_written_fraction(const std::vector<Operation>& program, std::size_t last) {
  if (program[last].kind == Kind::negate) --last;
  return program[last].kind == Kind::number ||
         (program[last].kind == Kind::divide && program[last - 1].kind == Kind::number &&
          program[last - 2].text == "1");
}

// For each operation, whether its value is a product with an odd power of a modulus in it.
std::vector<bool> find_odd_moduli(const std::vector<Operation>& program,
                                  const std::vector<std::size_t>& starts) {
  std::vector<bool> odd(program.size());
  for (std::size_t i = 0; i < program.size(); ++i) {
    switch (program[i].kind) {
      case Kind::modulus: odd[i] = true; break;
      case Kind::negate: odd[i] = odd[i - 1]; break;
      case Kind::multiply:
      case Kind::divide: odd[i] = odd[i - 1] || odd[starts[i - 1] - 1]; break;
      case Kind::power:
        odd[i] = odd[starts[i - 1] - 1] && written_integer(program, i - 1).value_or(0) % 2 != 0;
        break;
      default: break;
    }
  }
  return odd;
}

}  // namespace

// Goes from the result towards the operands, each of which is wanted either as it is or squared.
void square_moduli(Expression& expression) {
  if (!expression.has(Kind::modulus)) return;
  std::vector<Operation>& program = expression.program;
  const std::vector<std::size_t> starts = expression.starts();
  const std::vector<bool> odd = find_odd_moduli(program, starts);
  std::vector<bool> squared(program.size());
  std::vector<Operation> reversed;
  for (std::size_t i = program.size(); i-- > 0;) {
    Operation operation = program[i];
    const auto with_two = [&](Kind kind) {
      reversed.push_back({kind, "", operation.offset});
      reversed.push_back({Kind::number, "2", operation.offset});
    };
    const std::size_t left = operation.operands() == 2 ? starts[i - 1] - 1 : 0;
    if (squared[i] && odd[i]) {
      if (operation.kind == Kind::modulus) operation.kind = Kind::squared_modulus;
      if (operation.operands() == 2) squared[left] = true;
      if (operation.kind != Kind::squared_modulus && operation.kind != Kind::power)
        squared[i - 1] = true;
      if (operation.kind != Kind::negate) reversed.push_back(operation);
      continue;
    }
    if (squared[i]) with_two(Kind::power);
    reversed.push_back(operation);
    if (operation.kind != Kind::power || !odd[left] || odd[i]) continue;
    if (const std::optional<long> exponent = written_integer(program, i - 1)) {
      squared[left] = true;
      program[starts[i - 1]].text = std::to_string(*exponent / 2);
    } else if (program[left].kind == Kind::modulus && !is_written_fraction(program, i - 1)) {
      // The base is not negative, so any exponent may be halved.
      squared[left] = true;
      with_two(Kind::divide);
    }
  }
  program.assign(reversed.rbegin(), reversed.rend());
}

}  // namespace landen::exact
