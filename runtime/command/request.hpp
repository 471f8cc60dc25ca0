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
  std::string variable;
  std::optional<std::string> from;
  std::optional<std::string> to;
  long digits = 20;
  bool json = false;
  bool closed_form = false;
  bool latex = false;
  bool principal_value = false;
  bool discrete = false;
  bool norms = false;  ///< Whether the rows of a table are transfer functions.
  SystemFlags system;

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
  /// About the integral, or with a time about the norm.
  exact::Question question(std::optional<Time> norm = std::nullopt) const;
  Time time() const { return discrete ? Time::discrete : Time::continuous; }
};

/// A file or standard input, or as much of it as is needed to find it too long.
std::string read_text(const std::string& file);

/// The notes on the names go to standard error.
exact::Binding bind(const exact::Expression& function, const exact::Question& question);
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
