#include "generator/print/formula_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

namespace landen::gen {
namespace {

using nlohmann::json;

void require(bool holds, const char* otherwise) {
  if (!holds) throw Malformed(otherwise);
}

int read_int(const json& value, int least, int most, const char* otherwise) {
  require(value.is_number_integer() && value >= least && value <= most, otherwise);
  return value.get<int>();
}

Term read_term(const json& entry, Pair pair) {
  const char* complaint = "a term is not an integer and m indices of variables";
  require(entry.is_array() && entry.size() == 2 && entry[0].is_string() && entry[1].is_array() &&
              std::ssize(entry[1]) == pair.m,
          complaint);
  const auto& digits = entry[0].get_ref<const std::string&>();
  const std::size_t sign = digits.starts_with('-') ? 1 : 0;
  require(digits.size() > sign && digits.find_first_not_of("0123456789", sign) == std::string::npos,
          complaint);
  Term term{Integer::parse(digits), {}};
  for (const json& index : entry[1]) {
    term.factors.push_back(read_int(index, 0, 2 * pair.p - 1, complaint));
  }
  std::ranges::sort(term.factors);
  return term;
}

NamedPolynomial read_polynomial(const json& file, char letter, int size, Pair pair) {
  const json& coefficients = file.at(std::string(1, letter));
  require(coefficients.is_array() && std::ssize(coefficients) == size,
          "H or J has the wrong number of coefficients");
  NamedPolynomial polynomial{letter, {}};
  for (const json& terms : coefficients) {
    require(terms.is_array(), "a coefficient is not a list of terms");
    Sum& sum = polynomial.coefficients.emplace_back();
    for (const json& term : terms) sum.push_back(read_term(term, pair));
  }
  return polynomial;
}

}  // namespace

NewerFormat::NewerFormat(std::string_view file, long long found, int known)
    : std::invalid_argument(fmt::format(
          "{} is in format {}, and this landen-gen reads up to format {}; use a newer release",
          file, found, known)) {}

// Written directly: a tree of half a million terms would take most of the time and memory.
std::string print_formula_file(const Expansion& expansion) {
  const Pair pair = expansion.pair;
  std::string text =
      fmt::format(R"({{"format": {}, "p": {}, "m": {}, "variables": ["{}"])", formula_file_format,
                  pair.p, pair.m, fmt::join(pair.variable_names(), "\", \""));
  for (const auto& [letter, coefficients] : expansion.polynomials) {
    text += fmt::format(",\n \"{}\": [", letter);
    for (const Sum& sum : coefficients) {
      text += &sum == coefficients.data() ? "\n  [" : ",\n  [";
      for (const Term& term : sum) {
        fmt::format_to(std::back_inserter(text), "{}[\"{}\", [{}]]",
                       &term == sum.data() ? "" : ", ", term.coefficient.str(),
                       fmt::join(term.factors, ", "));
      }
      text += "]";
    }
    text += "]";
  }
  return text + "}\n";
}

Expansion read_formula_file(std::string_view json_text, Pair pair, std::string_view file_name) try {
  constexpr int huge = 1'000'000;
  const json file = json::parse(json_text);
  const int format = read_int(file.at("format"), 1, huge, "the format is not a version number");
  if (format > formula_file_format) throw NewerFormat(file_name, format, formula_file_format);
  require(file.at("p") == pair.p && file.at("m") == pair.m, "it holds another pair");
  require(std::ssize(file.at("variables")) / 2 == pair.p &&
              file.at("variables") == json(pair.variable_names()),
          "the variables do not fit p");
  Expansion expansion{pair, {}};
  expansion.polynomials.push_back(read_polynomial(file, 'h', pair.p + 1, pair));
  expansion.polynomials.push_back(read_polynomial(file, 'j', pair.p - 1, pair));
  return expansion;
} catch (const json::exception& error) {
  throw Malformed(fmt::format("not a formula file: {}", error.what()));
}

}  // namespace landen::gen
