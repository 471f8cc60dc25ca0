// Points out a name that may not mean what its writer meant, such as `ax` for a*x.
#pragma once

#include <string>
#include <vector>

namespace landen::command {

/// Lines for standard error, about the names that have no value. `variable` is what --var says.
std::string doubts_about(const std::vector<std::string>& unset, const std::string& variable);

}  // namespace landen::command
