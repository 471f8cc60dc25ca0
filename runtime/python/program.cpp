#include "python/program.hpp"

#include <span>

namespace landen::python {
namespace {

using exact::Operation;
using Kind = Operation::Kind;

constexpr std::pair<std::string_view, Kind> operations[] = {
    {"add", Kind::add},
    {"subtract", Kind::subtract},
    {"multiply", Kind::multiply},
    {"divide", Kind::divide},
    {"power", Kind::power},
    {"negate", Kind::negate},
    {"keep", Kind::keep},
    {"pi", Kind::pi},
    {"imaginary_unit", Kind::imaginary_unit},
    {"root", Kind::root},
    {"conjugate", Kind::conjugate},
    {"real_part", Kind::real_part},
    {"imaginary_part", Kind::imaginary_part},
    {"modulus", Kind::modulus},
    {"squared_modulus", Kind::squared_modulus},
    {"cosine", Kind::cosine},
    {"sine", Kind::sine},
    {"tangent", Kind::tangent},
    {"exponential", Kind::exponential}};

Operation read_word(const std::string& word, const std::string& variable) {
  if (word == "variable") return {Kind::name, variable};
  if (word.starts_with('$')) return {Kind::name, word.substr(1)};
  if (word.starts_with('@')) return {Kind::recall, "", std::stoul(word.substr(1))};
  if (!word.empty() && word.find_first_not_of("0123456789") == std::string::npos)
    return {Kind::number, word};
  for (const auto& [name, kind] : operations) {
    if (name == word) return {kind};
  }
  throw std::invalid_argument("there is no operation " + word);
}

// The libraries trust a program to have each operand ready.
bool is_well_formed(const std::vector<Operation>& program) {
  int depth = 0;
  std::size_t kept = 0;
  for (const Operation& operation : program) {
    if (depth < operation.operands()) return false;
    if (operation.kind == Kind::recall && operation.offset >= kept) return false;
    depth += 1 - operation.operands();
    if (operation.kind == Kind::keep) ++kept;
  }
  return depth == 1;
}

exact::Expression read_program(std::span<const std::string> words, const std::string& variable) {
  exact::Expression expression;
  expression.program.reserve(words.size());
  for (const std::string& word : words) expression.program.push_back(read_word(word, variable));
  if (!is_well_formed(expression.program)) throw std::invalid_argument("the program is malformed");
  return expression;
}

exact::Grid read_grid(const std::vector<Words>& matrix, const std::string& variable) {
  exact::Grid grid;
  for (const Words& row : matrix) {
    std::vector<exact::Expression> entries;
    entries.reserve(row.size());
    for (const std::string& word : row) entries.push_back(read_program({&word, 1}, variable));
    grid.append(std::move(entries));
  }
  return grid;
}

}  // namespace

exact::Expression to_expression(const Function& function, const std::string& variable) {
  if (const auto* text = std::get_if<std::string>(&function)) return exact::parse_expression(*text);
  if (const auto* words = std::get_if<Words>(&function)) return read_program(*words, variable);
  const auto grid = [&](std::size_t i) {
    return read_grid(std::get<Matrices>(function)[i], variable);
  };
  return exact::sum_of_transfer_functions({grid(0), grid(1), grid(2), grid(3)}, variable);
}

bool is_discrete(const std::string& text, const std::vector<std::string>& given) {
  try {
    const exact::Binding binding = bind_names(exact::parse_expression(text), {.columns = given});
    return binding.function.time == Time::discrete || binding.variable == "z";
  } catch (const std::invalid_argument&) {
    return false;  // Binding it in earnest will say why.
  }
}

}  // namespace landen::python
