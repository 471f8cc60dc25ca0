// Streams a table through worker threads, a block at a time and in order.
#pragma once

#include <functional>

#include "command/batch/block.hpp"

namespace landen::command {

/// Calls `deliver` with the header's line and then with each block's rows, never twice at once.
/// Throws std::invalid_argument for a table that cannot be read at all.
void integrate_table(const Request& request, Source bytes,
                     const std::function<void(const BlockResult&)>& deliver);

}  // namespace landen::command
