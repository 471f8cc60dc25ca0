// The commands that print one certified number: integrate and h2.
#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "command/request.hpp"
#include "exact/norm.hpp"
#include "support/io/files.hpp"
#include "support/io/progress.hpp"

namespace landen::command {
namespace {

using Json = nlohmann::ordered_json;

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

template <class Compute>
auto with_progress(const Request& request, Compute compute) {
  io::Progress progress;
  exact::Options options = request.exact_options();
  options.progress = [&](std::string_view message) { progress.show(message); };
  return compute(request.integrand(), options);
}

}  // namespace

void print_failure(Status status, const std::string& message) {
  print(to_json({status, "nan", "inf", 0, message}));
}

int report_failure(const Request& request, const exact::Result& result) {
  if (request.json) print(to_json(result));
  fmt::print(stderr, "landen: {}\n", result.message);
  return exit_code_for(result.status);
}

int integrate(const Request& request) {
  const exact::Result result =
      with_progress(request, [](const auto& integrand, const auto& options) {
        return exact::integrate(integrand, options);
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

int h2(const Request& request) {
  const auto [norm, squared] = with_progress(request, [&](const auto& system, const auto& options) {
    return exact::h2_norm(system, request.time(), options);
  });
  if (norm.status != Status::ok) return report_failure(request, norm);
  if (request.json) {
    Json json = to_json(norm);
    json["squared"] = squared.value;
    json["squared_error"] = squared.error;
    print(json);
  } else {
    io::write_file("-", fmt::format("{}\nsquared (noise gain): {}\n", norm.value, squared.value));
  }
  return io::success;
}

}  // namespace landen::command
