#include "ladder/dispatch.hpp"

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

const Engine& choose_engine(InstructionSet instruction_set) {
  if (!is_supported(instruction_set)) {
    throw std::invalid_argument("landen: this processor lacks the instruction set in the options");
  }
#ifdef LANDEN_X86_ENGINES
  if (instruction_set == InstructionSet::automatic) {
    if (is_supported(InstructionSet::avx512)) return engine<8>();
    if (is_supported(InstructionSet::avx2)) return engine<4>();
  }
  if (instruction_set == InstructionSet::avx512) return engine<8>();
  if (instruction_set == InstructionSet::avx2) return engine<4>();
#endif
  return engine<2>();
}

}  // namespace detail
}  // namespace landen
