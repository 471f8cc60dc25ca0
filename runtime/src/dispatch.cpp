#include "dispatch.hpp"

#include <memory>
#include <stdexcept>

namespace landen {

bool is_supported(InstructionSet instruction_set) {
#ifdef LANDEN_X86_ENGINES
  static const bool has_avx2 = [] {
    __builtin_cpu_init();  // The first call may come before the library's constructors.
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
  }();
  if (instruction_set == InstructionSet::avx2) return has_avx2;
  if (instruction_set == InstructionSet::avx512) {
    return has_avx2 && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq");
  }
#endif
  return instruction_set == InstructionSet::automatic ||
         instruction_set == InstructionSet::portable;
}

namespace detail {

const Engine& choose_engine(InstructionSet instruction_set, [[maybe_unused]] bool spare_stack) {
  if (!is_supported(instruction_set)) {
    throw std::invalid_argument("landen: this processor lacks the instruction set in the options");
  }
#ifdef LANDEN_X86_ENGINES
  if (instruction_set == InstructionSet::automatic) {
    if (!spare_stack && is_supported(InstructionSet::avx512)) return engine<8>();
    if (is_supported(InstructionSet::avx2)) return engine<4>();
  }
  if (instruction_set == InstructionSet::avx512) return engine<8>();
  if (instruction_set == InstructionSet::avx2) return engine<4>();
#endif
  return engine<2>();
}

[[gnu::noinline]] void run_pass(const Pass& pass, Task& task) {
  // Enough for any single row within the table.
  constexpr std::size_t most_stack = std::size_t{192} * 1024;
  constexpr std::size_t alignment = 64;
  const std::size_t size = pass.workspace_size(task.plan.form, task.plan.degree);
  std::size_t space = size + alignment;
  std::unique_ptr<char[]> heap(size > most_stack ? new char[space] : nullptr);
  void* memory = heap ? heap.get() : __builtin_alloca(space);
  task.workspace = std::align(alignment, size, memory, space);
  pass.run(task);
}

}  // namespace detail
}  // namespace landen
