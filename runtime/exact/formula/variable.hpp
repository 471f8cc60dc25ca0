// Which of a formula's names is the variable.
#pragma once

#include "exact/formula/binding.hpp"

namespace landen::exact {

/// The names of a formula, by where their values come from.
struct Roles {
  std::vector<std::string> unset;
  std::vector<std::string> set;
  std::vector<std::string> columns;
};

/// The `stated` one if there is one; or x; or the only name without a value, leaving aside the
/// imaginary unit and the e of e^x. Throws std::invalid_argument when that does not settle it.
std::string choose_variable(const Expression& function, const Roles& roles,
                            const std::string& stated, Unset policy);

/// Whether the name stands only as the base of powers whose exponents hold another name.
bool may_be_eulers_number(const Expression& function, std::string_view name);

/// Throws std::invalid_argument unless the formula can be a system in that time.
/// A lag operator becomes the reciprocal of the variable.
void read_as_transfer_function(Binding& binding, Time time);

}  // namespace landen::exact
