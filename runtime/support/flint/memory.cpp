#include "support/flint/memory.hpp"

#include <cstdlib>
#include <new>

#include "support/flint/api.hpp"

namespace landen::flint {
namespace {

void (*end_program)() = nullptr;

void* checked(void* block, std::size_t bytes) {
  if (block == nullptr && bytes > 0) end_program();
  return block;
}

void* allocate(std::size_t bytes) { return checked(std::malloc(bytes), bytes); }
void* allocate_zeros(std::size_t count, std::size_t size) {
  return checked(std::calloc(count, size), count * size);
}
void* reallocate(void* block, std::size_t bytes) {
  return checked(std::realloc(block, bytes), bytes);
}

}  // namespace

void require_memory(double bytes) {
  constexpr double worth_asking = 1 << 20;
  if (bytes < worth_asking) return;
  // Its pages are never touched, so this costs microseconds. `volatile` keeps the call.
  void* volatile block = bytes < 0x1p62 ? std::malloc(static_cast<std::size_t>(bytes)) : nullptr;
  if (block == nullptr) throw std::bad_alloc();
  std::free(block);
}

void require_memory_for_products(double coefficients, double bits) {
  // Measured peaks reach 20 copies of the denominator, and an FFT's padding can double that.
  constexpr double copies = 48;
  require_memory(copies * coefficients * (bits / 8 + 32));
}

void on_failed_allocation(void (*end)()) {
  end_program = end;
  mp_set_memory_functions(
      allocate,
      [](void* block, std::size_t /*old*/, std::size_t bytes) { return reallocate(block, bytes); },
      nullptr);
  __flint_set_memory_functions(allocate, allocate_zeros, reallocate, std::free);
}

}  // namespace landen::flint
