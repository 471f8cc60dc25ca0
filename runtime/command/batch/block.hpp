// Integrates a block of rows: together on the SIMD path, and the leftovers one by one, certified.
#pragma once

#include <string>
#include <vector>

#include "command/batch/recipe.hpp"

namespace landen::command {

struct Block {
  struct Entry {
    std::size_t end;  ///< In `text`, where the next record begins.
    std::size_t line;
  };

  std::string text;
  std::vector<Entry> records;
};

struct BlockResult {
  std::string output;
  std::string messages;
  std::size_t rows = 0;
  std::size_t certified_rows = 0;
  std::size_t first_legacy_line = 0;  ///< The first that was not UTF-8, or 0.
  int exit_code = 0;
};

BlockResult process_block(const Block& block, const Layout& layout, const Recipe& recipe,
                          const Options& tolerance);

}  // namespace landen::command
