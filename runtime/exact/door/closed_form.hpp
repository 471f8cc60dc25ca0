// Integrals and H2 norms as formulas in positive symbols. Each is checked against a certified
// value.
#pragma once

#include "exact/closed_forms/notation.hpp"
#include "exact/formula/binding.hpp"
#include "exact/formula/forms.hpp"

namespace landen::exact {

using closed::Syntax;

struct ClosedForm {
  Status status = Status::ok;  ///< Or `divergent`, with the reason in the message.
  std::string message{};
  std::string value{};
  std::string squared{};  ///< Only for a norm.
  /// Inequalities. Where they all hold, the formula is right.
  std::vector<std::string> conditions{};
  /// Each symbol's name as it was given, and as it is spelled here.
  std::vector<std::pair<std::string, std::string>> symbols{};
  std::vector<std::string> notes{};  ///< For the user, beside those of the binding.
};

// Both take a binding with `Unset::positive_symbols`, and throw std::invalid_argument.

ClosedForm closed_integral(const Binding& binding, Syntax syntax, const Progress& progress = {});

/// The binding is that of `names_in(system)`. The system is not given by its zeros and poles.
ClosedForm closed_norm(const System& system, const Binding& binding, Time time, Syntax syntax,
                       const Progress& progress = {});

}  // namespace landen::exact
