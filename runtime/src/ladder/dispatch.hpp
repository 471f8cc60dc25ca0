// Chooses the instruction set at run time.
#pragma once

#include "ladder/task.hpp"

namespace landen::detail {

/// Throws std::invalid_argument if the processor lacks the instruction set.
const Engine& choose_engine(InstructionSet instruction_set);

}  // namespace landen::detail
