// A block of rows: from text to the formula's columns, and from its answers to text.
#pragma once

#include <string>
#include <vector>

#include "command/batch/layout.hpp"

namespace landen::command {

struct Block {
  struct Entry {
    std::size_t end;  ///< In `text`, where the next record begins.
    std::size_t line;
  };

  std::string text;
  std::vector<Entry> records;
  bool is_first = false;
};

struct BlockResult {
  std::string output;
  std::string messages;
  /// These are for the whole table, and only the first of each is shown.
  std::string encoding_note;
  std::string prefix_note;
  std::size_t rows = 0;
  std::size_t certified_rows = 0;
  int exit_code = 0;
};

BlockResult process_block(const Block& block, const Layout& layout, const Options& tolerance);

}  // namespace landen::command
