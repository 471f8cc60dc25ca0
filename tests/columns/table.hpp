// Columns that own their values, for tests of `Formula`.
#pragma once

#include "exact/door/formula.hpp"
#include "tests/support/checks.hpp"

namespace landen::testing {

struct Solved {
  std::vector<exact::Answer> answers;
  std::vector<exact::CertifiedRow> certified;
};

inline exact::Column column_of(const std::vector<double>& values) {
  return {{.doubles = values.data()}};
}
inline exact::Column column_of(const std::vector<std::string_view>& values) {
  return {{.decimals = values.data()}};
}

template <class Value = double>
Solved solve(std::string_view function, const exact::Question& question,
             const std::vector<std::vector<Value>>& values, const exact::Control& control = {}) {
  std::vector<exact::Column> columns;
  columns.reserve(values.size());
  for (const std::vector<Value>& column : values) columns.push_back(column_of(column));
  Solved solved{std::vector<exact::Answer>(values.at(0).size()), {}};
  solved.certified = exact::Formula(exact::parse_expression(function), question)
                         .solve(columns, solved.answers, control);
  return solved;
}

/// `ok`, with each part within the error.
inline ::testing::AssertionResult holds(const exact::Answer& answer, const Ball& real,
                                        const Ball& imag = 0) {
  return ::testing::AssertionResult(answer.status == Status::ok &&
                                    distance(answer.value, real) <= answer.error &&
                                    distance(answer.imag, imag) <= answer.error)
         << to_string(answer.status) << " " << answer.value << " " << answer.imag << " ± "
         << answer.error << ", not " << real.to_double() << " " << imag.to_double();
}

}  // namespace landen::testing
