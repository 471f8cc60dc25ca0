// Chooses an instruction set at run time, and runs a pass with the memory that it needs.
#pragma once

#include "pass/task.hpp"

namespace landen::detail {

/// Throws std::invalid_argument for an instruction set that is not supported.
/// `spare_stack` prefers four lanes to eight, which halves the workspace.
const Engine& choose_engine(InstructionSet instruction_set, bool spare_stack);

/// Sets the task's workspace, on the stack unless it is large, and runs it.
void run_pass(const Pass& pass, Task& task);

}  // namespace landen::detail
