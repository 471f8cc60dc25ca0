// The integrate command, and how a certified number or a failure is printed.
#include <fmt/format.h>

#include "command/answer.hpp"
#include "exact/door/certify.hpp"
#include "support/io/files.hpp"

namespace landen::command {

Json to_json(const exact::Result& result, const std::string& imag) {
  Json json{{"status", to_string(result.status)}, {"value", result.value}};
  if (!imag.empty()) json["imag"] = imag;
  json["error"] = result.error;
  json["steps"] = result.steps;
  if (!result.message.empty()) json["message"] = result.message;
  return json;
}

void print(const Json& json) {
  io::write_file("-", json.dump(-1, ' ', false, Json::error_handler_t::replace) + "\n");
}

void print_failure(Status status, const std::string& message) {
  print(to_json({status, "nan", "inf", 0, message}));
}

int report_failure(const Request& request, const exact::Result& result) {
  if (request.json) print(to_json(result));
  print_notes({result.message});
  return exit_code_for(result.status);
}

int integrate(const Request& request) {
  const exact::Binding binding = bind(request.integrand(), request.question());
  if (request.closed_form) {
    return report(request, with_progress([&](const exact::Progress& progress) {
                    return closed_integral(binding, syntax_for(request), progress);
                  }));
  }
  const exact::Goal goal = exact::goal_for_digits(request.digits, request.principal_value);
  const auto [status, value, imag, error, steps, message] =
      with_progress([&](const exact::Progress& progress) {
        return to_result(certify(binding, goal, progress), request.digits);
      });
  const exact::Result real{status, value, error, steps, message};
  if (status != Status::ok) return report_failure(request, real);
  if (request.json) {
    print(to_json(real, imag));
    return io::success;
  }
  const bool is_negative = imag.starts_with('-');
  io::write_file("-", imag.empty() ? value + "\n"
                                   : fmt::format("{} {} {}i\n", value, is_negative ? '-' : '+',
                                                 imag.substr(is_negative ? 1 : 0)));
  if (error != "0" && (value == "0" || imag == "0")) {
    const char* what = value != "0"                  ? "imaginary part"
                       : imag.empty() || imag == "0" ? "integral"
                                                     : "real part";
    fmt::print(stderr, "landen: the {} is zero to within {}\n", what, error);
  }
  return io::success;
}

}  // namespace landen::command
