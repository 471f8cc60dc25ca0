// The integrate command, and how a certified number or a failure is printed.
#include <fmt/format.h>

#include "command/answer.hpp"
#include "exact/certify/integral.hpp"
#include "support/io/files.hpp"

namespace landen::command {

Json to_json(const exact::Result& result) {
  Json json{{"status", to_string(result.status)},
            {"value", result.value},
            {"error", result.error},
            {"steps", result.steps}};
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
  fmt::print(stderr, "landen: {}\n", result.message);
  return exit_code_for(result.status);
}

int integrate(const Request& request) {
  const exact::Result result = with_progress(request, [&](const exact::Options& options) {
    return exact::integrate(request.integrand(), options);
  });
  if (result.status != Status::ok) return report_failure(request, result);
  if (request.json) {
    print(to_json(result));
    return io::success;
  }
  io::write_file("-", result.value + "\n");
  if (result.value == "0" && result.error != "0") {
    fmt::print(stderr, "landen: the integral is zero to within {}\n", result.error);
  }
  return io::success;
}

}  // namespace landen::command
