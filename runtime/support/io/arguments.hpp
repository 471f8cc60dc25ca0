// What both commands do alike with CLI11.
#pragma once

#include <CLI/CLI.hpp>
#include <optional>
#include <string>
#include <vector>

#include "support/io/exit_code.hpp"
#include "support/io/files.hpp"

namespace landen::io {

/// Parses the arguments after the program's name. Returns an exit code when the program has
/// nothing more to do, as after --help. Throws std::invalid_argument for bad usage.
inline std::optional<int> parse_arguments(CLI::App& app,
                                          const std::vector<std::string>& arguments) {
  app.set_version_flag("--version", app.get_name() + " " LANDEN_VERSION);
  app.require_subcommand(0, 1);
  try {
    app.parse(std::vector<std::string>(arguments.rbegin(), arguments.rend()));
  } catch (const CLI::Success& request) {
    std::ostringstream text;
    app.exit(request, text);
    write_file("-", text.str());
    return success;
  } catch (const CLI::ExtrasError&) {
    std::string message = "unexpected arguments:";
    for (const std::string& argument : app.remaining(true)) message += " " + argument;
    throw std::invalid_argument(message +
                                (app.get_subcommands().empty()
                                     ? "; begin with a command (see --help)"
                                     : "; put quotes around anything with spaces (see --help)"));
  } catch (const CLI::ParseError& error) {
    throw std::invalid_argument(std::string(error.what()) + " (see --help)");
  }
  if (!app.get_subcommands().empty()) return std::nullopt;
  std::fputs(app.help().c_str(), stderr);
  return bad_input;
}

}  // namespace landen::io
