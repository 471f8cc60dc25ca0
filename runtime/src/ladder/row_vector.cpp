#include "ladder/row_vector.hpp"

#include <algorithm>
#include <cmath>
#include <memory>

#include "ladder/arena.hpp"
#include "ladder/plan.hpp"

namespace landen::detail {

bool record(const Task& task, std::size_t row, Result found, bool is_exact, bool refuted) {
  Result& result = task.results[row];
  if (refuted) {
    result = result_without_integral(*task.rows, row);
    return false;
  }
  // Each conversion to a subnormal double may lose half of the least one.
  if (!is_exact && found.error < 0x1p-1021) found.error += 0x1p-1073;
  const double size = std::abs(found.value);
  if (!std::isfinite(size) || !std::isfinite(found.error)) {
    if (!task.has_results) result = result_without_value(Status::inaccurate);
    return true;
  }
  if (found.error <= allowed_error(task, size)) {
    result = found;
    return false;
  }
  found.status = Status::inaccurate;
  if (!task.has_results || found.error < result.error) result = found;
  // No precision can do better than half a unit in the last place, which is at least this.
  const bool is_hopeless = allowed_error(task, size) < 0x1p-54 * size;
  return !(is_hopeless && found.error <= 0x1p-52 * size);
}

[[gnu::noinline]] void with_memory(std::size_t bytes, void (*run)(void*, void*), void* context) {
  constexpr std::size_t most_stack = std::size_t{272} * 1024;
  constexpr std::size_t alignment = 64;
  std::size_t space = bytes + alignment;
  const std::unique_ptr<char[]> heap(bytes > most_stack ? new char[space] : nullptr);
  void* memory = heap ? heap.get() : __builtin_alloca(space);
  run(std::align(alignment, bytes, memory, space), context);
}

}  // namespace landen::detail
