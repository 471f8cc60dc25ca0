// The names of symbols, where they cannot stand as they were typed.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace landen::exact::closed {

/// Different identifiers that Python reads as they are: ω_0 for ω₀, and lambda_ for lambda.
std::vector<std::string> python_names(const std::vector<std::string>& names);

/// For math mode, without any package: \omega_{0} for ω₀ and for omega0.
std::string latex_name(std::string_view name);

}  // namespace landen::exact::closed
