// The landen command: its flags and its help.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "command/request.hpp"
#include "exact/door/memory.hpp"
#include "support/io/arguments.hpp"
#include "support/io/files.hpp"

namespace landen::command {
namespace {

using Arguments = std::vector<std::string>;

// CLI11 would take an expression such as "-x/(1+x^4)" for a flag, so it is moved behind a "--".
Arguments protect_expression(const CLI::App& app, const Arguments& arguments) {
  if (arguments.empty() || std::ranges::count(arguments, "--") > 0) return arguments;
  const auto commands =
      app.get_subcommands([&](const CLI::App* c) { return c->check_name(arguments[0]); });
  if (commands.empty() || commands[0]->get_option_no_throw("EXPR") == nullptr) return arguments;
  Arguments flags;
  Arguments moved{"--"};
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    const std::string& argument = arguments[i];
    const bool has_dash = argument.size() > 1 && argument[0] == '-';
    const CLI::Option* option = has_dash ? commands[0]->get_option_no_throw(argument) : nullptr;
    const bool is_short_flag = has_dash &&
                               argument.find_first_not_of("0123456789", 2) == std::string::npos &&
                               commands[0]->get_option_no_throw(argument.substr(0, 2)) != nullptr;
    (has_dash && argument[1] != '-' && !is_short_flag ? moved : flags).push_back(argument);
    if (option != nullptr && option->get_expected_min() > 0) {
      if (++i == arguments.size()) return arguments;
      flags.push_back(arguments[i]);
    }
  }
  if (moved.size() > 1) flags.insert(flags.end(), moved.begin(), moved.end());
  return flags;
}

// CLI11 reads an empty value as none at all, which here would quietly mean something else.
CLI::Option* add_text(CLI::App* command, const char* name, std::optional<std::string>& text,
                      const char* type, const char* help) {
  return command
      ->add_option_function<std::string>(
          name, [&text](const std::string& value) { text = value; }, help)
      ->type_name(type);
}

void add_parameters(CLI::App* command, Request& request) {
  command->add_option("--set", request.settings, "Give a parameter a value; may be repeated")
      ->type_name("NAME=VALUE")
      ->allow_extra_args(false);
  command
      ->add_option("--var", request.variable,
                   "The variable; by default x, or the only name without a value")
      ->type_name("NAME");
}

CLI::Option* add_integrand(CLI::App* command, Request& request) {
  add_text(command, "EXPR", request.expression, "", "A rational function; decimals are exact");
  add_text(command, "--num", request.num, "LIST",
           "Or the numerator's coefficients, highest power first");
  add_text(command, "--den", request.den, "LIST", "And the denominator's");
  add_parameters(command, request);
  command->add_flag("--json", request.json, "Print JSON");
  // Read as a double, so that 1e6 is a number of digits and 010 is not octal.
  const auto set_digits = [&request](double digits) {
    if (digits != std::floor(digits))
      throw std::invalid_argument("--digits must be a whole number");
    request.digits = static_cast<long>(std::clamp(digits, -1.0, 1e15));
  };
  return command
      ->add_option_function<double>("--digits", set_digits, "Significant digits; 20 by default")
      ->type_name("D");
}

// After the command's other flags, some of which it excludes.
void add_closed_form_flags(CLI::App* command, Request& request) {
  CLI::Option* closed_form =
      command->add_flag("--closed-form", request.closed_form,
                        "A formula; names without a value are positive symbols");
  for (const char* name : {"--digits", "--principal-value"}) {
    if (CLI::Option* other = command->get_option_no_throw(name)) closed_form->excludes(other);
  }
  command->add_flag("--latex", request.latex, "Print the formula as LaTeX")
      ->needs(closed_form)
      ->excludes("--json");
}

void add_norm_flags(CLI::App* command, Request& request) {
  add_integrand(command, request);
  SystemFlags& system = request.system;
  add_text(command, "-A", system.a, "M",
           "Or state space; a matrix is as MATLAB or NumPy writes it, or a file of rows");
  add_text(command, "-B", system.b, "M", "With a column for each input");
  add_text(command, "-C", system.c, "M", "With a row for each output");
  add_text(command, "-D", system.d, "M", "Zero by default");
  add_text(command, "--sos", system.sections, "M",
           "Or second-order sections, as rows of b0 b1 b2 a0 a1 a2; discrete");
  command->add_flag("--taps", system.taps, "--num and --den are in powers of 1/z; discrete");
  command->add_flag("--discrete", request.discrete, "The system is in z, not s");
  add_text(command, "--from", request.from, "W1",
           "A band's lower limit, in radians a second or a sample; 0 by default");
  add_text(command, "--to", request.to, "W2", "Its upper limit; inf or pi by default");
  add_closed_form_flags(command, request);
}

void add_iterate_flags(CLI::App* command, Request& request) {
  CLI::Option* digits = add_integrand(command, request);
  command->add_option("-m,--order", request.order, "The order of convergence")->required();
  command->add_option("-n,--steps", request.steps, "The number of steps")->required();
  CLI::Option* exact = command
                           ->add_flag("--exact", request.exact_iterates,
                                      "Exact coefficients; parameters may stay without a value")
                           ->excludes(digits);
  add_text(command, "--max-height", request.most_height, "H",
           "After each step, cut each coefficient's continued fraction at this height")
      ->needs(exact);
  add_text(command, "--plot", request.plot, "FILE.svg",
           "Draw the iterates and their correct digits");
}

void add_batch_flags(CLI::App* command, Request& request) {
  command->add_option("FILE", request.table, "A table with a header; - is standard input")
      ->required();
  add_text(
      command, "--expr", request.expression, "EXPR",
      "An integrand with the columns as parameters, in place of columns a0..ap and b0..b(p-2)");
  add_text(command, "--from", request.from, "C",
           "The lower limit; -inf by default. With --h2, that of a band; 0 by default");
  add_text(command, "--to", request.to, "D", "The upper limit; inf by default");
  CLI::Option* norms = command->add_flag("--h2", request.norms,
                                         "The rows are transfer functions; give their H2 norms");
  command->add_flag("--discrete", request.discrete, "They are in z, not s")->needs(norms);
  command
      ->add_flag("--principal-value", request.principal_value,
                 "Cauchy's principal value at poles inside the range")
      ->excludes(norms);
  add_parameters(command, request);
  command->add_option("--rel-tol", request.tolerance.rel_tol,
                      "The relative tolerance; 1e-12 by default");
  command->add_option("--abs-tol", request.tolerance.abs_tol,
                      "The absolute tolerance; 0 by default");
  command->add_option("--threads", request.tolerance.threads, "By default, all cores")
      ->check(CLI::Range(0, 1024));
  command
      ->add_option("--decimal", request.decimal_mark,
                   "The decimal mark, where the table does not show it")
      ->check(CLI::IsMember({"point", "comma"}));
  command->add_option("-o,--output", request.output, "Write to this file, whole or not at all")
      ->type_name("FILE");
}

int run(const Arguments& arguments) {
  Request request;
  int (*chosen)(const Request&) = nullptr;
  CLI::App app("Integrates rational functions by Landen transformations.", "landen");
  std::string all_examples;
  const auto add = [&](const char* name, const char* purpose, int (*command)(const Request&),
                       std::initializer_list<const char*> examples) {
    std::string text = "Examples:";
    for (const char* example : examples) text += fmt::format("\n  landen {} {}", name, example);
    all_examples += fmt::format("\n  landen {} {}", name, *examples.begin());
    return app.add_subcommand(name, purpose)->footer(text)->callback([&chosen, command] {
      chosen = command;
    });
  };

  CLI::App* integral =
      add("integrate", "An integral, to digits that are proved", integrate,
          {"'1/(x^2+4x+15)' --digits 50", "'1/(x^3+a)' --set a=2 --from 0 --to inf",
           "--num 1 --den 1,4,15", "'1/(x^4+2a*x^2+1)' --from 0 --closed-form"});
  add_integrand(integral, request);
  add_text(integral, "--from", request.from, "C", "The lower limit; -inf by default");
  add_text(integral, "--to", request.to, "D", "The upper limit; inf by default");
  integral->add_flag("--principal-value", request.principal_value,
                     "Cauchy's principal value at poles inside the range");
  add_closed_form_flags(integral, request);
  add_norm_flags(
      add("h2", "The H2 norm of a system, proved", h2,
          {"--num 4 --den 1,0.4,4", "'1/(z-0.5)' --discrete",
           "-A '[0 1; -4 -0.4]' -B '[0; 1]' -C '[4 0]'", "--sos sections.txt --from 0 --to pi/8",
           "--taps --num 1,2,1 --den 1,-0.5", "'1/(m*s^2+c*s+k)' --closed-form"}),
      request);
  add_batch_flags(add("batch", "An integral or a norm for each row of a table", batch,
                      {"rows.csv -o results.csv", "peaks.csv --expr '1/((x-c)^2+w^2)' --from 0",
                       "filters.csv --h2 --expr '1/(1+s*R*C)'"}),
                  request);
  add_iterate_flags(
      add("iterate", "The iterates of the transformation", iterate,
          {"'1/(x^2+4x+15)' -m 2 -n 3 --exact", "'1/(x^4+x+1)' -m 3 -n 4 --plot steps.svg"}),
      request);
  app.footer("Examples:" + all_examples +
             "\n\nExit codes: 1 a file could not be read or written, 2 bad usage or input,\n"
             "3 the integral does not exist, 4 the accuracy was not reached.");

  try {
    if (const auto code = io::parse_arguments(app, protect_expression(app, arguments)))
      return *code;
    return chosen(request);
  } catch (const std::invalid_argument& error) {
    if (std::ranges::count(arguments, "--json") > 0) print_failure(Status::invalid, error.what());
    throw;
  }
}

}  // namespace
}  // namespace landen::command

int main(int argc, char** argv) {
  landen::exact::on_failed_allocation([] {
    landen::io::remove_unfinished_files();
    std::fprintf(stderr, "landen: %s\n", landen::io::lack_of_memory);
    std::_Exit(landen::io::bad_input);
  });
  return landen::io::run_reporting_errors("landen", [&] {
    return landen::command::run({argv + 1, argv + argc});
  });
}
