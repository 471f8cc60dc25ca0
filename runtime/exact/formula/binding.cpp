#include "exact/formula/binding.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "exact/formula/doubts.hpp"
#include "exact/formula/products.hpp"
#include "exact/formula/variable.hpp"
#include "exact/text/characters.hpp"
#include "exact/text/names.hpp"
#include "exact/text/si_prefix.hpp"

namespace landen::exact {
namespace {

using Kind = Operation::Kind;

constexpr std::size_t most_symbols = 64;

// As a formula would spell it: "gamma" for "\gamma".
std::string read_name(const std::string& text) {
  const Expression name = parse_expression(text, {text});
  if (name.program.size() == 1 && name.program[0].kind == Kind::name && name.program[0].offset == 0)
    return name.program[0].text;
  std::string_view rest = trim(text);
  const bool is_greek_product = is_greek(take_character(rest)) && !trim(rest).empty();
  refuse(is_greek_product
             ? "not a name, since a Greek letter stands alone; join them with '_', as in ω_n"
             : "not a name");
}

void rename(Expression& expression, const std::map<std::string, std::string>& spellings) {
  for (Operation& operation : expression.program) {
    const auto found = spellings.find(operation.text);
    if (operation.kind == Kind::name && found != spellings.end()) operation.text = found->second;
  }
}

// e^f becomes exp(f).
void take_as_eulers_number(Expression& function, const std::string& name) {
  std::vector<Operation>& program = function.program;
  const std::vector<std::size_t> starts = function.starts();
  for (std::size_t i = 0; i < program.size(); ++i) {
    if (program[i].kind == Kind::power && program[starts[i - 1] - 1].text == name)
      program[i].kind = Kind::exponential;
  }
  std::erase_if(program, [&](const Operation& operation) { return operation.text == name; });
}

class Binder {
 public:
  Binder(const Expression& function, const Question& question)
      : question_(question), binding_{function} {}

  Binding bind() && {
    list_given_names();
    read_function();
    read_values();
    split_words();
    choose_argument();
    if (question_.unset == Unset::positive_symbols) look_for_usual_variable();
    match_spellings();
    find_variable();
    resolve_function();
    resolve_values();
    if (question_.norm) read_as_transfer_function(binding_, *question_.norm);
    add_doubts();
    name_columns();
    apply_weight();
    return std::move(binding_);
  }

 private:
  // A parameter's value or a finite limit.
  struct Value {
    std::string place;
    Expression* expression;
  };

  void list_given_names() {
    for (std::size_t i = 0; i < question_.columns.size(); ++i) {
      columns_.emplace(plain_letters(question_.columns[i]), i);
      given_.insert(plain_letters(question_.columns[i]));
    }
    for (const auto& parameter : question_.parameters) {
      in_place("the parameter " + quote(parameter.first), [&] {
        const std::string name = read_name(parameter.first);
        if (!set_.insert(name).second) refuse("set twice");
        given_.insert(name);
        binding_.parameters.push_back({name, {}});
      });
    }
    for (const std::string& name : given_) given_keys_.insert(name_key(name));
    stated_ = question_.variable.starts_with('\\')
                  ? in_place("the variable", [&] { return read_name(question_.variable); })
                  : plain_letters(question_.variable);
  }

  void parse_again(const std::string& source) {
    NameSet known = given_;
    known.insert(stated_);
    Expression function = parse_expression(source, known);
    function.time = binding_.function.time;
    binding_.function = std::move(function);
  }

  void read_function() {
    Expression& function = binding_.function;
    for (Operation& operation : function.program) {  // C's M_PI may be given another value.
      if (operation.kind == Kind::pi && given_.contains(operation.text))
        operation.kind = Kind::name;
    }
    std::erase(function.possible_names, "M_PI");
    const auto word = std::ranges::find_if(function.possible_names, [&](const std::string& name) {
      return given_.contains(name) || name == stated_;
    });
    if (word == function.possible_names.end()) return;
    if (function.source.empty())
      refuse(fmt::format("{} has a value, so write '*' after it in a list", quote(*word)));
    parse_again(function.source);
  }

  void split_words() {
    NameSet idle = given_;
    for (const Value& value : values_) {
      for (const std::string& name : value.expression->names()) idle.erase(name);
    }
    if (const auto split = split_products(binding_.function, given_, idle, stated_)) {
      parse_again(split->source);
      binding_.notes.push_back(split->note);
    }
  }

  // The first argument without a value, as in f(a, x); or else the first.
  void choose_argument() {
    const std::vector<std::string>& arguments = binding_.function.arguments;
    if (binding_.function.range && !arguments.empty()) {  // An integral leaves no choice.
      if (stated_.empty()) stated_ = arguments[0];
      if (name_key(stated_) != name_key(arguments[0]))
        refuse(fmt::format("the integral is over {}, not {}; leave out --var", quote(arguments[0]),
                           quote(stated_)));
    }
    if (!stated_.empty() || arguments.empty()) return;
    const auto free = std::ranges::find_if(
        arguments, [&](const std::string& name) { return !given_keys_.contains(name_key(name)); });
    const bool has_column_x = arguments[0] == "x" && !set_.contains("x");
    stated_ = free == arguments.end() || has_column_x ? arguments[0] : *free;
  }

  const char* usual_variable() const {
    return !question_.norm ? "x" : question_.norm == Time::discrete ? "z" : "s";
  }

  // Among symbols, a system's variable is not told by its lack of a value. The letter of the other
  // time is taken too, so that the message is about the time.
  void look_for_usual_variable() {
    const bool is_discrete = question_.norm == Time::discrete;
    const char* usual = usual_variable();
    const auto take = [&](const char* letter) {
      if (question_.norm && stated_.empty() && !given_.contains(letter) &&
          std::ranges::count(binding_.function.names(), letter) > 0)
        stated_ = letter;
    };
    take(usual);
    take(is_discrete ? "s" : "z");
    if (const auto split =
            split_variable_off(binding_.function, given_, stated_.empty() ? usual : stated_)) {
      parse_again(split->source);
      binding_.notes.push_back(split->note);
      take(usual);
    }
  }

  // They are symbols, and so no prefixes in another value.
  void add_names_in_values(NameSet& keys) const {
    for (const auto& parameter : question_.parameters) {
      in_place("the parameter " + quote(parameter.first), [&] {
        std::vector<std::string> readings;
        const std::string value = expand_prefixes(parameter.second, keys, readings);
        for (const std::string& name : parse_expression(value, given_).names())
          keys.insert(name_key(name));
      });
    }
  }

  void read_values() {
    NameSet keys = given_keys_;
    // The variable hides a prefix, but not a unit such as the s of 2µs.
    for (const std::string& name : binding_.function.names()) {
      if (read_prefixed("1" + name)) keys.insert(name_key(name));
    }
    if (question_.unset == Unset::positive_symbols) add_names_in_values(keys);
    std::vector<std::string> readings;
    const auto read = [&](const std::string& place, const std::string& text, Expression& value) {
      in_place(place, [&] {
        // On an integral sign, 2T is a product.
        const bool may_have_prefix =
            values_.size() < binding_.parameters.size() || !has_own_limits();
        const std::string expanded = may_have_prefix ? expand_prefixes(text, keys, readings) : text;
        value = parse_expression(expanded, given_);
        if (!value.arguments.empty() || value.range || text.find('=') != std::string::npos)
          refuse(quote(text) + " is not a constant");
        if (expanded == text) doubt_value(value, given_, binding_.notes);
      });
      values_.push_back({place, &value});
    };
    for (std::size_t i = 0; i < question_.parameters.size(); ++i) {
      auto& [name, value] = binding_.parameters[i];
      read("the parameter " + quote(name), question_.parameters[i].second, value);
    }
    const auto [from, to] = range();
    binding_.from.infinity = infinity_sign(from);
    binding_.to.infinity = infinity_sign(to);
    if (binding_.from.infinity == 0) read("the lower limit", from, binding_.from.value);
    if (binding_.to.infinity == 0) read("the upper limit", to, binding_.to.value);
    if (question_.weight) read("the weight", question_.weight->value, weight_);
    if (!readings.empty()) binding_.notes.push_back(fmt::format("{}", fmt::join(readings, "; ")));
  }

  bool has_own_limits() const {
    const std::optional<WrittenRange>& written = binding_.function.range;
    return written && !(written->from.empty() && written->to.empty()) && !question_.norm;
  }

  WrittenRange range() {
    const auto& [from, to] = std::tie(question_.from, question_.to);
    const std::optional<WrittenRange>& written = binding_.function.range;
    if (has_own_limits()) {
      require_agreement("--from", from, written->from);
      require_agreement("--to", to, written->to);
      return *written;
    }
    if (written && !from && !to)
      binding_.notes.emplace_back(
          "the integral sign has no limits, so the range is the whole line");
    return {from.value_or(question_.norm ? "0" : "-inf"), to.value_or("inf")};
  }

  void require_agreement(const char* flag, const std::optional<std::string>& given,
                         const std::string& written) const {
    if (!given) return;
    const auto steps = [&](const std::string& text) {
      std::vector<std::pair<Kind, std::string>> all;
      for (const Operation& operation : parse_expression(text, given_).program)
        all.emplace_back(operation.kind, name_key(operation.text));
      return all;
    };
    const int infinity = infinity_sign(written);
    if (infinity == infinity_sign(*given) &&
        (infinity != 0 || in_place(flag, [&] { return steps(*given) == steps(written); })))
      return;
    refuse(fmt::format(
        "the integral has its own limits, with {} where {} is {}; leave out --from and --to",
        quote(written), flag, quote(*given)));
  }

  // A name without a value takes that of the one unused name which spells the same, as omega_0
  // does ω₀; but not if the formula would be left without a variable.
  void match_spellings() {
    std::vector<std::string> in_function = binding_.function.names();
    NameSet written(in_function.begin(), in_function.end());
    for (const Value& value : values_) {
      for (const std::string& name : value.expression->names()) written.insert(name);
    }
    NameSet offered = given_;
    if (!stated_.empty()) offered.insert(stated_);
    std::map<std::string, std::vector<std::string>> wanted;
    std::map<std::string, std::vector<std::string>> spare;
    for (const std::string& name : written) {
      if (!offered.contains(name)) wanted[name_key(name)].push_back(name);
    }
    for (const std::string& name : offered) {
      if (!written.contains(name)) spare[name_key(name)].push_back(name);
    }
    std::map<std::string, std::string> spellings;
    for (const auto& [key, names] : wanted) {
      if (names.size() == 1 && spare[key].size() == 1) spellings[names[0]] = spare[key][0];
    }
    const auto may_be_variable = [&](const std::string& name) {
      return (name == "x" || !given_.contains(name)) && !spellings.contains(name) &&
             !may_be_imaginary_unit(name);
    };
    if (stated_.empty() && std::ranges::none_of(in_function, may_be_variable)) {
      for (const std::string& name : in_function) spellings.erase(name);
    }
    rename_everywhere(spellings);
  }

  void rename_everywhere(const std::map<std::string, std::string>& spellings) {
    rename(binding_.function, spellings);
    for (const Value& value : values_) rename(*value.expression, spellings);
  }

  void find_variable() {
    if (set_.contains(stated_)) refuse(quote(stated_) + " is the variable, and cannot be set");
    Roles roles;
    for (const std::string& name : binding_.function.names()) {
      (set_.contains(name)     ? roles.set
       : given_.contains(name) ? roles.columns
                               : roles.unset)
          .push_back(name);
    }
    std::string& variable = binding_.variable;
    variable = choose_variable(binding_.function, roles, stated_, question_.unset);
    if (set_.contains(variable)) variable = list_variable;  // A constant, in which x is a value.
    if (columns_.erase(variable) > 0) {
      binding_.notes.push_back(fmt::format(
          "{} is the variable, so the column of that name is not used", quote(variable)));
    } else if (stated_.empty() && roles.unset.empty() && !roles.set.empty()) {
      binding_.notes.emplace_back("every name has a value, so the function is a constant");
    }
  }

  void resolve_function() {
    Expression& function = binding_.function;
    for (const std::string& name : function.names()) {
      if (name == binding_.variable) continue;
      if (given_.contains(name)) {
        used_.insert(name);
      } else if (is_symbol(function, name)) {
        take_as_symbol(name);
      } else if (may_be_imaginary_unit(name)) {
        take_as_unit(function, name);
      } else if (may_be_eulers_number(function, name)) {
        take_as_eulers_number(function, name);
      } else {
        refuse(likely_mistake(function, name).value_or(explain_no_value(name)));
      }
    }
    if (question_.unset == Unset::positive_symbols && !binding_.symbols.empty() &&
        std::ranges::count(function.program, binding_.variable, &Operation::text) == 0) {
      refuse(
          fmt::format("the variable {} does not occur in the function", quote(binding_.variable)));
    }
    refuse_two_readings(function, binding_.variable);
    binding_.is_complex = function.has(Kind::imaginary_unit);
  }

  // For a name without a value. j and I are also inertias and currents.
  bool is_symbol(const Expression& expression, const std::string& name) const {
    if (question_.unset != Unset::positive_symbols) return question_.unset != Unset::refuse;
    if (name == "i" || name == "d" + binding_.variable || may_be_eulers_number(expression, name))
      return false;
    const auto is_literal = [&](const Operation& operation) {
      return operation.text == "j" && is_suffix(expression, operation);
    };
    if (name == "j" && std::ranges::any_of(expression.program, is_literal)) return false;
    const auto has = [&](const char* unit) {
      return name != unit && std::ranges::count(expression.program, unit, &Operation::text) > 0;
    };
    const bool lacks_unit = expression.takes_parts() && !expression.has(Kind::imaginary_unit) &&
                            !has("i") && !(has("j") && may_be_imaginary_unit(name));
    return !lacks_unit || !(may_be_imaginary_unit(name) || begins_with_imaginary_unit(name));
  }

  void take_as_symbol(const std::string& name) {
    if (std::ranges::count(binding_.symbols, name) > 0) return;
    if (binding_.symbols.size() == most_symbols)
      refuse(fmt::format("{} has no value, and is past the limit of {} symbols", quote(name),
                         most_symbols));
    binding_.symbols.push_back(name);
    if (question_.unset == Unset::positive_symbols && may_be_imaginary_unit(name) &&
        !question_.norm)
      binding_.notes.push_back(quote(name) + " is taken as a symbol; the imaginary unit is i");
  }

  std::string explain_no_value(const std::string& name) const {
    const std::string& variable = binding_.variable;
    const std::string more = name == "e" || name == "E" ? "; Euler's number is known only as in e^x"
                             : name == "x" && !stated_.empty()
                                 ? fmt::format(", since the variable is {}", quote(variable))
                             : name.find(variable) != std::string::npos
                                 ? ", or write a product with '*'"
                                 : "";
    return fmt::format("the parameter {} has no value; give it one with --set{}", quote(name),
                       more);
  }

  // Unless it is written as in 2j, the name may be a parameter that was forgotten.
  void take_as_unit(Expression& expression, const std::string& name) {
    for (Operation& operation : expression.program) {
      if (operation.kind != Kind::name || operation.text != name) continue;
      operation = {Kind::imaginary_unit, "", operation.offset};
      if (is_suffix(expression, operation) || bare_unit_ == name) continue;
      if (!bare_unit_.empty()) {
        refuse(fmt::format("{} and {} both have no value, and only one can be the imaginary unit",
                           quote(bare_unit_), quote(name)));
      }
      bare_unit_ = name;
      binding_.notes.push_back(quote(name) + " is taken as the imaginary unit");
    }
  }

  void resolve_values() {
    NameSet defined;
    for (std::size_t i = 0; i < values_.size(); ++i) {
      const std::string own = i < binding_.parameters.size() ? binding_.parameters[i].name : "";
      in_place(values_[i].place, [&] { resolve_value(*values_[i].expression, own, defined); });
      defined.insert(own);
    }
    // A misspelt parameter could otherwise turn the one that was meant into the variable.
    for (const auto& [name, value] : binding_.parameters) {
      if (!used_.contains(name)) refuse(explain_unused(binding_.function, name));
    }
  }

  void resolve_value(Expression& value, const std::string& own, const NameSet& defined) {
    for (const std::string& name : value.names()) {
      if (question_.unset == Unset::positive_symbols && name != binding_.variable &&
          !given_.contains(name) && is_symbol(value, name)) {
        take_as_symbol(name);
        continue;
      }
      if (name == binding_.variable || std::ranges::count(binding_.symbols, name) > 0) {
        refuse(fmt::format("{} is not a constant, since {} {}", quote(value.source), quote(name),
                           name == binding_.variable ? "is the variable" : "has no value"));
      }
      if (defined.contains(name) || columns_.contains(name)) {
        if (name != own) used_.insert(name);
        if (!defined.contains(name)) used_columns_.insert(name);
      } else if (set_.contains(name) && name != own) {
        refuse(quote(name) + " must be set before it");
      } else if (may_be_imaginary_unit(name) && name != own) {
        take_as_unit(value, name);
      } else {
        value.fail(*std::ranges::find(value.program, name, &Operation::text),
                   likely_mistake(value, name).value_or(quote(name) + " has no value"));
      }
    }
    refuse_two_readings(value);
    binding_.is_complex = binding_.is_complex || value.has(Kind::imaginary_unit);
  }

  void add_doubts() {
    const Expression& function = binding_.function;
    binding_.notes.insert(binding_.notes.end(), function.notes.begin(), function.notes.end());
    doubt_function(binding_, given_);
    const bool is_first_argument = !function.arguments.empty() && stated_ == function.arguments[0];
    if (!question_.variable.empty() || is_first_argument) return;
    doubt_variable(binding_, given_, usual_variable());
  }

  void name_columns() {
    std::map<std::string, std::string> spellings;
    for (const auto& [name, index] : columns_) {
      if (!used_columns_.contains(name) && (!used_.contains(name) || set_.contains(name))) continue;
      binding_.columns.push_back(index);
      spellings[name] = question_.columns[index];
    }
    std::ranges::sort(binding_.columns);
    rename_everywhere(spellings);
    for (auto& [name, value] : binding_.parameters) {
      if (spellings.contains(name)) name = spellings[name];
    }
  }

  void apply_weight() {
    if (!question_.weight) return;
    std::vector<Operation>& program = binding_.function.program;
    program.push_back({Kind::name, binding_.variable});
    for (Operation& operation : weight_.program)
      program.push_back({operation.kind, std::move(operation.text)});
    if (question_.weight->kind == Weight::Kind::cauchy) {
      program.insert(program.end(), {{Kind::subtract}, {Kind::divide}});
    } else {
      const Kind wave = question_.weight->kind == Weight::Kind::cosine ? Kind::cosine : Kind::sine;
      program.insert(program.end(), {{Kind::multiply}, {wave}, {Kind::multiply}});
    }
  }

  const Question& question_;
  Binding binding_;
  Expression weight_;
  std::vector<Value> values_;  // The parameters' come first.
  std::map<std::string, std::size_t> columns_;
  NameSet set_;
  NameSet given_;  // Set, or a column.
  NameSet given_keys_;
  NameSet used_;
  NameSet used_columns_;  // By a value, even if a parameter then replaces the column.
  std::string stated_;    // The variable, if the user named it.
  std::string bare_unit_;
};

}  // namespace

Binding bind_names(const Expression& function, const Question& question) {
  if (question.norm && question.principal_value) refuse("a norm has no principal value");
  return Binder(function, question).bind();
}

}  // namespace landen::exact
