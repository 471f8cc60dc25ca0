#include "command/request.hpp"

#include "exact/input/list.hpp"
#include "exact/input/text.hpp"

namespace landen::command {

exact::Expression Request::integrand() const {
  if (expression && !num && !den) return exact::parse_expression(*expression);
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
