// A formula and columns of values in, results out: quick in doubles where that can be proved to be
// enough, and certified where it cannot. Both paths run one binding of the names.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <span>

#include <landen/exact.hpp>

#include "exact/formula/columns.hpp"
#include "exact/formula/question.hpp"
#include "exact/text/expression.hpp"

namespace landen::exact {

/// Every name in the function, the parameters' values and the limits, in order of first use, for
/// finding the columns to offer. Text that cannot be read has none.
std::vector<std::string> names_written(const Expression& function, const Question& question);

/// A row that took the certified path. Its status is that of the decimals, which may be `ok` where
/// no double is near enough. The message is the reason for any other status, or else a note.
struct CertifiedRow {
  std::size_t row;
  ComplexResult result;
};

/// Cheap to copy, and safe to use on many threads at once.
class Formula {
 public:
  /// Binds the names, and does no arithmetic. Throws std::invalid_argument.
  Formula(const Expression& function, const Question& question);

  const std::string& variable() const;
  /// The places in `question.columns` of those that are used, in order.
  const std::vector<std::size_t>& used_columns() const;
  /// For the user: where another reading was possible.
  const std::vector<std::string>& notes() const;
  /// Whether a result can have an imaginary part.
  bool is_complex(bool with_complex_columns = false) const;

  /// One answer for each row, given one column for each name in the question. Returns the rows that
  /// were certified, in order; all that are not `ok` are among them. Whatever goes wrong in a row
  /// ends in that row's status. Beyond those returned, the memory does not grow with the rows.
  std::vector<CertifiedRow> solve(std::span<const Column> columns, std::span<Answer> answers,
                                  const Control& control = {}) const;

  /// The first half of `solve`. An answer is `ok`, or else `inaccurate` and says nothing.
  void solve_quickly(std::span<const Column> columns, std::span<Answer> answers,
                     const Control& control) const;
  /// For the user: why that may have left a row.
  std::string obstacle(std::span<const Column> columns, std::size_t row,
                       const landen::Options& options) const;
  /// The second half, for one row.
  ComplexResult settle(std::span<const Column> columns, std::size_t row,
                       const Control& control) const;

  /// One row to `digits` digits, or to more if `abs_tol` is positive and needs them. Only what
  /// `poll` throws is thrown.
  ComplexResult certify(std::span<const Column> columns, std::size_t row, long digits,
                        double abs_tol = 0, const std::function<void()>& poll = {}) const;

 private:
  struct State;
  std::shared_ptr<const State> state_;
};

/// The nearest doubles, with an error and a status that are true of them.
Answer to_answer(const ComplexResult& result, const landen::Options& tolerance);

}  // namespace landen::exact
