// What a request asks of a table, and whether a header has the columns for it.
#pragma once

#include <optional>
#include <span>

#include "command/request.hpp"
#include "exact/door/formula.hpp"

namespace landen::command {

/// A formula whose names are bound to a header.
struct Job {
  exact::Formula formula;
  /// For each column of the formula's question, its place in the header.
  std::vector<std::size_t> places;
  /// The `name_key` of every name, since a letter in a cell is no prefix if it is one.
  exact::NameSet keys;
  std::vector<std::string> notes;
};

struct HeaderMatch {
  std::size_t found = 0;  ///< How many of its cells are names that the request uses.
  std::optional<Job> job{};
  std::string fault{};           ///< If there is no job.
  bool is_headers_fault = true;  ///< Otherwise the request is wrong for any such header.
};

class JobRequest {
 public:
  /// Throws std::invalid_argument for an expression that cannot be read.
  explicit JobRequest(const Request& request);

  HeaderMatch match(std::span<const std::string> header) const;

 private:
  exact::Question question_;
  std::optional<exact::Expression> function_;  // Nothing for a table of coefficients.
};

}  // namespace landen::command
