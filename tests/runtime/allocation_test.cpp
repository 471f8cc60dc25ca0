// A program of its own, as it replaces operator new. It fails if a single call allocates.
#include <cstdio>
#include <cstdlib>
#include <landen/landen.hpp>
#include <new>

#include "tests/support/families.hpp"

namespace {
long allocations = 0;
}

[[gnu::noinline]] void* operator new(std::size_t size) {
  ++allocations;
  return std::malloc(size);
}
[[gnu::noinline]] void* operator new(std::size_t size, std::align_val_t /*alignment*/) {
  return operator new(size);
}
[[gnu::noinline]] void operator delete(void* memory) noexcept { std::free(memory); }
[[gnu::noinline]] void operator delete(void* memory, std::size_t /*size*/) noexcept {
  std::free(memory);
}

int main() {
  using namespace landen;
  std::vector<testing::Batch> batches;
  for (const testing::Family family : testing::families) {
    for (const int degree : {4, 8, 12}) batches.push_back(draw(family, degree, 10, 1));
  }
  batches.push_back(draw(testing::Family::smooth, 32, 10, 1));
  if (allocations == 0) return 2;  // The counter does not work.

  allocations = 0;
  for (const testing::Batch& batch : batches) {
    for (std::size_t row = 0; row < batch.size(); ++row) integrate(batch.num(row), batch.den(row));
  }
  integrate({1}, {1e-300, 0, 1e300, 0, 1e-300});
  integrate({1}, {1, -10, 35, -50, 24});
  integrate({1}, {1, 0}, 1, 1e100);
  h2_norm({4}, {1, 0.4, 4});
  std::printf("%ld allocations\n", allocations);
  return allocations == 0 ? 0 : 1;
}
