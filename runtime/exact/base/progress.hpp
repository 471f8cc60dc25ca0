#pragma once

#include <functional>
#include <string_view>

namespace landen::exact {

/// Told how far long work has come, several times a second. What it throws ends the work. It may be
/// empty.
using Progress = std::function<void(std::string_view)>;

}  // namespace landen::exact
