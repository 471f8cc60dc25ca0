// What the commands that print one certified number share.
#pragma once

#include <nlohmann/json.hpp>

#include "command/request.hpp"
#include "support/io/progress.hpp"

namespace landen::command {

using Json = nlohmann::ordered_json;

Json to_json(const exact::Result& result, const std::string& imag = "");
void print(const Json& json);

/// Calls `compute` with the request's options, and shows its progress on a terminal.
template <class Compute>
auto with_progress(const Request& request, Compute compute) {
  io::Progress progress;
  exact::Options options = request.exact_options();
  options.progress = [&](std::string_view message) { progress.show(message); };
  return compute(options);
}

}  // namespace landen::command
