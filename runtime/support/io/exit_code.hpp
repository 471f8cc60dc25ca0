// The exit codes that both commands share, and how exceptions turn into them.
#pragma once

#include <cstdio>
#include <new>
#include <stdexcept>
#include <system_error>

namespace landen::io {

enum ExitCode : int {
  success = 0,
  file_problem = 1,
  bad_input = 2,
  no_integral = 3,
  not_accurate = 4,
  internal_error = 70,
};

inline constexpr const char* lack_of_memory = "the input needs more memory than there is";

/// Runs a command's body, and reports what it throws on standard error.
template <class Body>
int run_reporting_errors(const char* program, Body body) noexcept {
  const auto report = [program](ExitCode code, const char* prefix, const char* message) {
    std::fprintf(stderr, "%s: %s%s\n", program, prefix, message);
    return code;
  };
  try {
    return body();
  } catch (const std::invalid_argument& error) {
    return report(bad_input, "", error.what());
  } catch (const std::system_error& error) {
    return report(file_problem, "", error.what());
  } catch (const std::bad_alloc&) {
    return report(bad_input, "", lack_of_memory);
  } catch (const std::exception& error) {
    return report(internal_error, "internal error: ", error.what());
  }
}

}  // namespace landen::io
