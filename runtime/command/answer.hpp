// What the commands that print one certified number or one formula share.
#pragma once

#include <nlohmann/json.hpp>

#include "command/request.hpp"
#include "exact/door/closed_form.hpp"
#include "support/io/progress.hpp"

namespace landen::command {

using Json = nlohmann::ordered_json;

Json to_json(const exact::Result& result, const std::string& imag = "");
void print(const Json& json);

exact::Syntax syntax_for(const Request& request);
/// Prints it, or why there is none, and returns the exit code.
int report(const Request& request, const exact::ClosedForm& form);

/// Calls `compute` with a function that shows its progress on a terminal.
template <class Compute>
auto with_progress(Compute compute) {
  io::Progress progress;
  return compute(exact::Progress([&](std::string_view message) { progress.show(message); }));
}

}  // namespace landen::command
