// What has no columns of values: the norm of a system in matrices, closed forms, and the iterates.
#pragma once

#include <string>
#include <variant>
#include <vector>

#include <landen/exact.hpp>
#include "exact/door/closed_form.hpp"
#include "exact/door/iteration.hpp"
#include "exact/door/norm.hpp"

namespace landen::python {

/// Rows of doubles, or of constant expressions.
using Matrix = std::vector<std::vector<std::variant<double, std::string>>>;

/// The matrices of "state space" are A, B, C and D. Those of "factors" are the zeros and the poles,
/// with a row of two parts for each, and the gain. Those of "entries" are num and den, in turns.
/// With `ok`, the message is a note.
exact::Result h2_norm(const std::string& form, const std::vector<Matrix>& matrices,
                      const exact::Question& question, long digits,
                      const exact::Progress& progress);

/// In Python's syntax, with the notes of the binding; and the variable. The forms are also
/// "functions", "taps" and "sections". An integral takes one function, or one of "entries".
std::pair<exact::ClosedForm, std::string> closed_form(const std::string& form,
                                                      const std::vector<Matrix>& matrices,
                                                      const exact::Question& question,
                                                      const exact::Progress& progress);

/// Decimals, or without `digits` exact fractions. Those are in hexadecimal, which Python reads in
/// linear time.
exact::IterationResult iterate(const exact::Binding& binding,
                               const exact::IterationQuestion& question,
                               const exact::Progress& progress);

}  // namespace landen::python
