// Finds a table's header and dialect.
#pragma once

#include <string>
#include <vector>

#include "command/batch/job.hpp"
#include "command/batch/records.hpp"
#include "exact/door/reading.hpp"

namespace landen::command {

struct Layout {
  Job job;
  char delimiter;
  std::vector<std::string> header;
  exact::DecimalMark decimal{};
  bool has_imag = false;  ///< Whether the output has a column for the imaginary part.
};

/// Reads past any title and the header. `stated_mark` is '.', ',' or 0. Throws
/// std::invalid_argument, which names what the nearest thing to a header lacks.
Layout read_layout(RecordReader& reader, const JobRequest& request, char stated_mark);

}  // namespace landen::command
