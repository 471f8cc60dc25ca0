#include "command/request.hpp"

#include <cstdio>

#include "command/names.hpp"
#include "exact/input/list.hpp"
#include "exact/input/text.hpp"

namespace landen::command {

exact::Expression Request::integrand() const {
  if (expression && !num && !den) {
    exact::Expression parsed = exact::parse_expression(*expression);
    std::vector<std::string> unset = parsed.names();
    for (const auto& parameter : exact_options().parameters) std::erase(unset, parameter.first);
    std::fputs(doubts_about(unset, exact.variable).c_str(), stderr);
    return parsed;
  }
  if (expression || !num || !den) {
    throw std::invalid_argument("give either an expression, or both --num and --den");
  }
  return ratio_of(exact::in_place("--num", [&] { return exact::parse_list(*num); }),
                  exact::in_place("--den", [&] { return exact::parse_list(*den); }));
}

exact::Options Request::exact_options() const {
  exact::Options options = exact;
  for (const std::string_view setting : settings) {
    const std::size_t equals = setting.find('=');
    if (equals == std::string_view::npos) {
      throw std::invalid_argument("--set needs NAME=VALUE, not " + exact::quote(setting));
    }
    if (setting.find('=', equals + 1) != std::string_view::npos) {
      throw std::invalid_argument("repeat --set for each parameter in " + exact::quote(setting));
    }
    options.parameters.emplace_back(exact::trim(setting.substr(0, equals)),
                                    setting.substr(equals + 1));
  }
  return options;
}

io::ExitCode exit_code_for(Status status) {
  switch (status) {
    case Status::ok: return io::success;
    case Status::inaccurate: return io::not_accurate;
    case Status::divergent: return io::no_integral;
    default: return io::bad_input;
  }
}

}  // namespace landen::command
