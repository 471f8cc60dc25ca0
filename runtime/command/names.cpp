#include "command/names.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>

#include "exact/input/text.hpp"

namespace landen::command {
namespace {

bool may_be_a_product(const std::string& name) {
  constexpr std::array greek{"alpha", "beta",  "gamma", "delta",  "eps", "epsilon", "zeta",
                             "eta",   "theta", "kappa", "lambda", "mu",  "nu",      "xi",
                             "rho",   "sigma", "tau",   "phi",    "chi", "psi",     "omega"};
  const auto is_plain = [](unsigned char c) { return std::isalnum(c) != 0; };
  return name.size() > 1 && std::ranges::all_of(name, is_plain) &&
         std::ranges::find(greek, exact::lower_case(name)) == greek.end();
}

}  // namespace

std::string doubts_about(const std::vector<std::string>& unset, const std::string& variable) {
  std::string lines;
  for (const std::string& name : unset) {
    if (name == variable) continue;
    const bool is_variable = unset.size() == 1 && variable.empty();
    if (is_variable && (name == "e" || may_be_a_product(name))) {
      lines += fmt::format(
          "landen: {} is taken as the variable; {}\n", exact::quote(name),
          name == "e" ? "Euler's number is not known" : "a product needs '*', and a power '^'");
    } else if (may_be_a_product(name) &&
               name.find(variable.empty() ? "x" : variable) != std::string::npos) {
      lines +=
          fmt::format("landen: {} is taken as one name; a product needs '*'\n", exact::quote(name));
    }
  }
  return lines;
}

}  // namespace landen::command
