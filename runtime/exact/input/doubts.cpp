#include "exact/input/doubts.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "exact/input/names.hpp"
#include "exact/input/scanner.hpp"
#include "exact/input/si_prefix.hpp"
#include "exact/input/unexpected.hpp"

namespace landen::exact {
namespace {

using Kind = Operation::Kind;

bool may_be_a_product(const std::string& name) {
  const auto is_plain = [](char c) { return is_ascii_letter(c) || is_digit(c); };
  return name.size() > 1 && std::ranges::all_of(name, is_plain) && !is_greek_name(name) &&
         lower_case(name) != "eps";
}

bool begins_with_unit(const std::string& name) {
  return name.size() > 1 && (name[0] == 'j' || name[0] == 'i') &&
         (name[1] == 'w' || name[1] == 'x' || name.substr(1).starts_with("omega"));
}

// The source from an operation's own text on.
std::string_view text_from(const Expression& expression, const Operation& operation) {
  return expression.source.empty() ? ""
                                   : std::string_view(expression.source).substr(operation.offset);
}

std::string_view text_after(const Expression& expression, const Operation& operation) {
  const std::string_view text = text_from(expression, operation);
  return text.starts_with(operation.text) ? text.substr(operation.text.size()) : "";
}

// A number such as 2E-1, whose letter could be a name.
struct SignedExponent {
  std::string_view text;
  std::string letter;
  bool is_plausible;  // Nobody writes 1E for E, nor 01 for 1.
};

std::optional<SignedExponent> signed_exponent(const Expression& expression,
                                              const Operation& operation) {
  const std::size_t mark = operation.text.find('e');
  if (operation.kind != Kind::number || mark == std::string::npos) return std::nullopt;
  const std::string_view text = text_from(expression, operation);
  if (!text.starts_with(operation.text.substr(0, mark))) return std::nullopt;
  Scanner in(text, text.substr(mark));
  const char32_t letter = in.take();
  if ((letter != 'e' && letter != 'E') || is_digit(in.take())) return std::nullopt;
  const bool is_padded = in.take_while(is_digit).starts_with('0');
  const bool is_one = text[0] == '1' && operation.text.find_first_not_of(".0", 1) == mark;
  return SignedExponent{text.substr(0, in.offset()), letter == 'e' ? "e" : "E",
                        !is_padded && !(is_one && (mark == 1 || text[1] == '.'))};
}

}  // namespace

bool is_suffix(const Expression& expression, const Operation& operation) {
  if (expression.source.empty() || operation.offset == 0) return false;
  const char before = expression.source[operation.offset - 1];
  return is_digit(before) || before == '.';
}

std::optional<std::string> likely_mistake(const Expression& expression, const std::string& name) {
  bool is_always_called = name.size() > 1 && is_ascii_letter(name[1]) && !is_greek_name(name);
  bool is_always_suffix = true;
  for (const Operation& operation : expression.program) {
    if (operation.kind != Kind::name || operation.text != name) continue;
    const std::string_view after = text_after(expression, operation);
    const bool has_lone_argument = after.size() > 2 && is_ascii_letter(after[1]) && after[2] == ')';
    if (after.starts_with('(') && has_lone_argument) return explain_unknown_function(name);
    is_always_called = is_always_called && (after.starts_with('(') || after.starts_with('['));
    is_always_suffix = is_always_suffix && is_suffix(expression, operation);
  }
  if (is_always_called) return explain_unknown_function(name) + ", or give a factor its value";
  const std::vector<std::string> names = expression.names();
  if (name.size() == 2 && name[0] == 'd' && std::ranges::count(names, name.substr(1)) > 0)
    return "leave out the " + name;
  if (begins_with_unit(name))
    return fmt::format("{} has no value; write a product with '*', as in j*w", quote(name));
  if (name == "K" && is_always_suffix) return "'K' has no value; for kilo, write k";
  if (is_always_suffix && name.ends_with("Hz"))
    return "Hz is not read, since it may or may not call for 2π; write the number alone";
  const std::optional<Prefixed> prefixed = read_prefixed("1" + name);
  if (!is_always_suffix || !prefixed) return std::nullopt;
  return fmt::format(
      "{} has no value; an SI prefix is read only in a value or a limit, and only if no name is "
      "spelled the same",
      quote(name));
}

void refuse_two_readings(const Expression& expression) {
  const std::vector<std::string> names = expression.names();
  const bool has_name[]{std::ranges::count(names, "e") > 0, std::ranges::count(names, "E") > 0};
  const std::vector<Operation>& program = expression.program;
  for (std::size_t i = 0; i < program.size(); ++i) {
    const Operation& operation = program[i];
    const std::optional<SignedExponent> number = signed_exponent(expression, operation);
    if (number && number->is_plausible && has_name[number->letter == "E" ? 1 : 0]) {
      expression.fail(operation, fmt::format("{} has two readings, since {} is a name here; write "
                                             "'*' before it, or the number without that letter",
                                             quote(number->text), number->letter));
    }
    if (operation.kind != Kind::imaginary_unit || !is_suffix(expression, operation)) continue;
    const std::string_view after = text_from(expression, operation).substr(1);
    if (after.starts_with('^') || after.starts_with("**") || after.starts_with(".^")) {
      expression.fail(operation,
                      "this has two readings, since in code 2j^2 is (2j)^2; add brackets or '*'");
    }
  }
}

void doubt_names(Binding& binding, bool is_variable_stated) {
  const std::string& variable = binding.variable;
  const Expression& function = binding.function;
  for (const std::string& name : binding.symbols) {
    if (may_be_a_product(name) && name.find(variable) != std::string::npos) {
      binding.notes.push_back(
          fmt::format("{} is taken as one name; a product needs '*'", quote(name)));
    }
  }
  if (is_variable_stated) return;
  const bool takes_parts = std::ranges::any_of(function.program, [](const Operation& operation) {
    return Kind::conjugate <= operation.kind && operation.kind <= Kind::squared_modulus;
  });
  if (takes_parts && begins_with_unit(variable))
    throw std::invalid_argument(likely_mistake(function, variable).value_or(""));
  const auto is_literal = [&](const Operation& operation) {
    return operation.text == variable && is_suffix(function, operation);
  };
  const auto is_x = [](const Binding::Parameter& parameter) { return parameter.name == "x"; };
  const char* doubt = variable == "e"              ? "Euler's number is known only as in e^x"
                      : may_be_a_product(variable) ? "a product needs '*', and a power '^'"
                      : may_be_imaginary_unit(variable) &&
                              (takes_parts || std::ranges::any_of(function.program, is_literal))
                          ? "it is the only name without a value"
                      : variable != list_variable && std::ranges::any_of(binding.parameters, is_x)
                          ? "x has a value"
                          : nullptr;
  if (doubt != nullptr)
    binding.notes.push_back(fmt::format("{} is taken as the variable; {}", quote(variable), doubt));
}

void doubt_value(const Expression& value, const NameSet& given, std::vector<std::string>& notes) {
  if (read_prefixed(value.source) && value.names().size() == 1) {
    notes.push_back(
        fmt::format("{} is taken as a product, since {} has a value and so is no prefix",
                    quote(trim(value.source)), quote(value.names()[0])));
  }
  for (const Operation& operation : value.program) {
    const std::optional<SignedExponent> number = signed_exponent(value, operation);
    if (!number || !number->is_plausible || !given.contains(number->letter)) continue;
    notes.push_back(fmt::format("{} is taken as a number, though {} has a value",
                                quote(number->text), quote(number->letter)));
  }
}

}  // namespace landen::exact
