// The h2 command: a system in any of its forms, and its norm.
#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "command/answer.hpp"
#include "exact/door/norm.hpp"
#include "exact/door/reading.hpp"
#include "support/io/files.hpp"

namespace landen::command {
namespace {

// A number is never a file's name. A word that could be nothing else is one even if no such file
// exists, so that the message is about the file.
bool names_a_file(const std::string& text, const exact::Question& question) {
  if (text == "-") return true;
  if (text.find_first_not_of("0123456789.+-") == std::string::npos || exact::is_plain_decimal(text))
    return false;
  std::error_code too_long;
  if (std::filesystem::exists(text, too_long)) return true;
  if (text.find_first_of("[(,; \t\n") != std::string::npos) return false;
  try {
    std::vector<std::string> unset = exact::parse_expression(text).names();
    for (const auto& parameter : question.parameters) std::erase(unset, parameter.first);
    return !unset.empty() && question.unset == exact::Unset::refuse;
  } catch (const std::invalid_argument&) {
    return true;
  }
}

exact::Grid read_matrix(const Request& request, const std::string& flag, const std::string& text,
                        bool vector_is_column = false) {
  const bool is_file = names_a_file(text, request.question());
  // One row of several entries cannot be square.
  const exact::MatrixReading reading{vector_is_column, is_file && flag != "-A"};
  exact::Grid grid = exact::in_place(is_file ? flag + " " + text : flag, [&] {
    return exact::parse_matrix(is_file ? read_text(text) : text, reading);
  });
  if (!grid.note.empty()) print_notes({flag + ": " + grid.note});
  return grid;
}

std::vector<exact::Expression> read_taps(const Request& request, const std::string& flag,
                                         const std::string& text) {
  if (!names_a_file(text, request.question()))
    return exact::in_place(flag, [&] { return exact::parse_list(text); });
  exact::Grid grid = read_matrix(request, flag, text);
  if (std::min(grid.rows, grid.columns) != 1) {
    throw std::invalid_argument(fmt::format("{} {}: taps are one row or one column, not {}×{}",
                                            flag, text, grid.rows, grid.columns));
  }
  return std::move(grid.entries);
}

exact::System read_system(const Request& request) {
  const auto& [a, b, c, d, sections, taps] = request.system;
  const bool has_matrices = a || b || c || d;
  const bool has_function = request.expression || request.num || request.den;
  if (int{has_matrices} + int{has_function} + int{sections.has_value()} != 1) {
    throw std::invalid_argument(
        "give the system in one form: either an expression, or --num and --den, or -A, -B and -C, "
        "or --sos");
  }
  if (taps && (!request.num || request.expression))
    throw std::invalid_argument("--taps goes with --num, and with --den unless that is 1");
  if (taps) {
    return ratio_of_taps(read_taps(request, "--num", *request.num),
                         read_taps(request, "--den", request.den.value_or("1")));
  }
  if (sections) return ratio_of_sections(read_matrix(request, "--sos", *sections));
  if (has_function) return request.integrand();
  if (!a || !b || !c) {
    throw std::invalid_argument(
        fmt::format("state space needs -A, -B and -C, and -{} is missing", !a   ? 'A'
                                                                           : !b ? 'B'
                                                                                : 'C'));
  }
  return exact::Realization{read_matrix(request, "-A", *a), read_matrix(request, "-B", *b, true),
                            read_matrix(request, "-C", *c),
                            d ? read_matrix(request, "-D", *d) : exact::Grid{}};
}

}  // namespace

int h2(const Request& request) {
  const exact::System system = read_system(request);
  const Time time =
      request.system.taps || request.system.sections ? Time::discrete : request.time();
  const exact::Binding binding = bind(names_in(system), request.question(time));
  if (request.closed_form) {
    return report(request, with_progress([&](const exact::Progress& progress) {
                    return closed_norm(system, binding, time, syntax_for(request), progress);
                  }));
  }
  auto [norm, squared] = with_progress([&](const exact::Progress& progress) {
    return exact::h2_norm(system, binding, time, request.digits, progress);
  });
  if (norm.status != Status::ok) return report_failure(request, norm);
  if (!norm.message.empty()) print_notes({std::exchange(norm.message, "")});
  if (request.json) {
    Json json = to_json(norm);
    json["squared"] = squared.value;
    json["squared_error"] = squared.error;
    print(json);
  } else {
    io::write_file("-", fmt::format("{}\nsquared (noise gain): {}\n", norm.value, squared.value));
    if (norm.value == "0" && norm.error != "0")
      print_notes({"the norm is zero to within " + norm.error});
  }
  return io::success;
}

}  // namespace landen::command
