// What the command line asked for, and the commands that act on it.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include <landen/exact.hpp>

#include "exact/door/reading.hpp"
#include "support/io/exit_code.hpp"

namespace landen::command {

/// The forms that only `h2` takes. A matrix is its text, or the name of a file.
struct SystemFlags {
  std::optional<std::string> a;
  std::optional<std::string> b;
  std::optional<std::string> c;
  std::optional<std::string> d;
  std::optional<std::string> sections;
  bool taps = false;
};

struct Request {
  std::optional<std::string> expression;
  std::optional<std::string> num;
  std::optional<std::string> den;
  std::vector<std::string> settings;  ///< As "NAME=VALUE".
  exact::Options exact;               ///< Without the parameters, which `exact_options` adds.
  bool json = false;
  bool principal_value = false;
  bool discrete = false;
  bool norms = false;  ///< Whether the rows of a table are transfer functions.
  SystemFlags system;
  exact::Band band;

  int order = 2;
  int steps = 0;
  bool exact_iterates = false;
  std::optional<std::string> most_height;
  std::optional<std::string> plot;

  std::string table;
  std::string output;
  std::string decimal_mark;
  Options tolerance{.threads = 0};

  /// From the expression, which "-" takes from standard input, or from the two lists.
  exact::Expression integrand() const;
  /// The integrand with its names bound. The notes on them go to standard error.
  exact::Binding bind(exact::Unset unset = exact::Unset::refuse) const;
  exact::Options exact_options() const;
  Time time() const { return discrete ? Time::discrete : Time::continuous; }
};

void print_notes(const std::vector<std::string>& notes);

io::ExitCode exit_code_for(Status status);

int integrate(const Request& request);
int h2(const Request& request);
int iterate(const Request& request);
int batch(const Request& request);

/// Prints the JSON for a command that failed, as `integrate` does for a status other than ok.
void print_failure(Status status, const std::string& message);

/// Reports a result that is not ok, and returns its exit code.
int report_failure(const Request& request, const exact::Result& result);

}  // namespace landen::command
