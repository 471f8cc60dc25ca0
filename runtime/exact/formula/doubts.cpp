#include "exact/formula/doubts.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "exact/text/names.hpp"
#include "exact/text/scanner.hpp"
#include "exact/text/si_prefix.hpp"
#include "exact/text/unexpected.hpp"

namespace landen::exact {
namespace {

using Kind = Operation::Kind;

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

// "dx", if the name is that or its d, and the rest is another name.
std::optional<std::string> differential_with(const Expression& expression,
                                             const std::string& name) {
  if (!name.starts_with('d')) return std::nullopt;
  const std::vector<Operation>& program = expression.program;
  const auto is_used = [&](const std::string& other, std::ptrdiff_t least) {
    return std::ranges::count(program, other, &Operation::text) >= least;
  };
  if (name.size() == 2 && is_ascii_letter(name[1]) && is_used(name.substr(1), 1)) return name;
  if (name != "d" || is_used(name, 2)) return std::nullopt;
  auto next = std::ranges::find(program, name, &Operation::text);
  const std::size_t start = next->offset;
  next =
      std::find_if(next + 1, program.end(), [](const Operation& o) { return o.operands() == 0; });
  const bool is_adjacent = next != program.end() && next->offset > start &&
                           expression.source.find_first_not_of("}", start + 1) == next->offset;
  if (!is_adjacent || next->kind != Kind::name || !is_used(next->text, 2)) return std::nullopt;
  return "d" + next->text;
}

// In code 2j is one number, and in mathematics a product.
void refuse_raised_literal(const Expression& expression, std::size_t i) {
  const Operation& unit = expression.program[i];
  const std::string_view after = text_from(expression, unit).substr(1);
  if (after.starts_with('^') || after.starts_with("**") || after.starts_with(".^"))
    expression.fail(unit,
                    "this has two readings, since in code 2j^2 is (2j)^2; add brackets or '*'");
  const Operation& before = expression.program[i == 0 ? 0 : i - 1];
  if (before.kind == Kind::power && text_from(expression, before).starts_with("**"))
    expression.fail(unit,
                    "this has two readings, since in code x**2j is x**(2j); add brackets or '*'");
}

// Notes numbers such as 2E-1 and 2j, where the letter is among `names`.
void doubt_numbers(const Expression& expression, const NameSet& names,
                   std::vector<std::string>& notes) {
  NameSet noted;
  for (const Operation& operation : expression.program) {
    const std::optional<SignedExponent> number = signed_exponent(expression, operation);
    if (number && names.contains(number->letter) && noted.insert(number->letter).second) {
      notes.push_back(fmt::format("{} is taken as a number, though {} is a name too",
                                  quote(number->text), quote(number->letter)));
    }
    const bool may_be_literal =
        operation.kind == Kind::name && operation.text == "j" && is_suffix(expression, operation);
    if (may_be_literal && names.contains("j") && noted.insert("j").second)
      notes.emplace_back("'j' after a number is taken as a factor, since it has a value");
  }
}

}  // namespace

bool is_suffix(const Expression& expression, const Operation& operation) {
  if (expression.source.empty() || operation.offset == 0) return false;
  const char before = expression.source[operation.offset - 1];
  return is_digit(before) || before == '.';
}

std::optional<std::string> likely_mistake(const Expression& expression, const std::string& name) {
  if (std::optional<std::string> differential = differential_with(expression, name))
    return "leave out the " + *differential + ", or write the integral sign too";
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
  if (name.ends_with("_bar"))
    return fmt::format("{} has no value; for a conjugate, write conj(…)", quote(name));
  if (name == "i0" || name == "j0") return std::string(no_infinitesimal);
  const bool is_unit_times_number =
      name.size() > 1 && may_be_imaginary_unit(name.substr(0, 1)) && is_digit(name[1]);
  if (begins_with_imaginary_unit(name) || is_unit_times_number) {
    return fmt::format("{} has no value; write a product with '*', as in {}*{}", quote(name),
                       name[0], name.substr(1, 20));
  }
  if (is_always_suffix && (name == "d0" || name == "D0" || name == "f0"))
    return fmt::format("{} has no value; write a number's exponent with e", quote(name));
  if (name == "K" && is_always_suffix) return "'K' has no value; for kilo, write k";
  if (is_always_suffix && name.ends_with("Hz"))
    return "Hz is not read, since it may or may not call for 2π; write the number alone";
  const std::optional<Prefixed> prefixed = read_prefixed("1" + name);
  if (!is_always_suffix || !prefixed) return std::nullopt;
  return fmt::format(
      "{} has no value; an SI prefix is not read in the formula itself, nor where a name is "
      "spelled the same",
      quote(name));
}

std::string explain_unused(const Expression& function, const std::string& name) {
  std::string problem = fmt::format("the parameter {} is set, but not used", quote(name));
  for (const Operation& operation : function.program) {
    const std::optional<SignedExponent> number = signed_exponent(function, operation);
    if (number && number->letter == name)
      return fmt::format("{}; {} is one number", problem, quote(number->text));
    const bool is_word = operation.kind == Kind::name && may_be_a_product(operation.text);
    if (is_word && operation.text != name && operation.text.find(name) != std::string::npos)
      return fmt::format("{}; {} is one name, and a product needs '*'", problem,
                         quote(operation.text));
  }
  return problem;
}

void refuse_two_readings(const Expression& expression, const std::string& variable) {
  for (const SecondReading& other : expression.second_readings) {
    const auto is_variable = [&](const std::string& name) {
      return name_key(name) == name_key(variable);
    };
    // A constant is no name any more.
    const bool is_name =
        !other.if_constant.empty() &&
        std::ranges::count(expression.program, other.if_constant, &Operation::text) > 0;
    if (!is_name && std::ranges::none_of(other.unless_variable, is_variable))
      expression.fail({Kind::name, "", other.offset}, other.problem);
  }

  NameSet names{variable};
  for (const std::string& name : expression.names()) names.insert(name);
  const std::vector<Operation>& program = expression.program;
  for (std::size_t i = 0; i < program.size(); ++i) {
    const Operation& operation = program[i];
    const std::optional<SignedExponent> number = signed_exponent(expression, operation);
    if (number && number->is_plausible && names.contains(number->letter)) {
      expression.fail(operation, fmt::format("{} has two readings, since {} is a name here; write "
                                             "'*' before it, or the number without that letter",
                                             quote(number->text), number->letter));
    }
    if (operation.kind == Kind::imaginary_unit && is_suffix(expression, operation))
      refuse_raised_literal(expression, i);
  }
}

void doubt_function(Binding& binding, const NameSet& given) {
  const std::string& variable = binding.variable;
  for (const std::string& name : binding.symbols) {
    if (may_be_a_product(name) && name.find(variable) != std::string::npos) {
      binding.notes.push_back(
          fmt::format("{} is taken as one name; a product needs '*'", quote(name)));
    }
  }
  NameSet names = given;
  names.erase(variable);
  if (variable == "e" || variable == "E") names.insert(variable);
  doubt_numbers(binding.function, names, binding.notes);
  if (!binding.function.names().empty()) return;
  for (const Operation& operation : binding.function.program) {
    const std::optional<SignedExponent> number = signed_exponent(binding.function, operation);
    if (!number || !number->is_plausible) continue;
    binding.notes.push_back(quote(number->text) +
                            " is taken as a number, so the function is a constant");
    return;
  }
}

void doubt_variable(Binding& binding, const NameSet& given, std::string_view usual) {
  const std::string& variable = binding.variable;
  const Expression& function = binding.function;
  if (function.takes_parts() && begins_with_imaginary_unit(variable))
    refuse(likely_mistake(function, variable).value_or(""));
  const auto is_literal = [&](const Operation& operation) {
    return operation.text == variable && is_suffix(function, operation);
  };
  std::string doubt;
  if (variable == "e") {
    doubt = "Euler's number is known only as in e^x";
  } else if (may_be_a_product(variable)) {
    doubt = "a product needs '*', and a power '^'";
  } else if (may_be_imaginary_unit(variable) &&
             (function.takes_parts() || std::ranges::any_of(function.program, is_literal))) {
    doubt = "it is the only name without a value";
  } else if (variable != list_variable && variable != usual && given.contains(usual) &&
             std::ranges::count(function.program, usual, &Operation::text) > 0) {
    doubt = std::string(usual) + " has a value";
  }
  if (!doubt.empty())
    binding.notes.push_back(fmt::format("{} is taken as the variable; {}", quote(variable), doubt));
}

void doubt_value(const Expression& value, const NameSet& given, std::vector<std::string>& notes) {
  if (read_prefixed(value.source) && value.names().size() == 1) {
    notes.push_back(fmt::format("{} is taken as a product, since {} {} and so is no prefix",
                                quote(trim(value.source)), quote(value.names()[0]),
                                given.contains(value.names()[0]) ? "has a value" : "is a name"));
  }
  doubt_numbers(value, given, notes);
}

}  // namespace landen::exact
