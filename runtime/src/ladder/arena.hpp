// Where a pass keeps its arrays.
#pragma once

#include <cassert>
#include <cstddef>

namespace landen::detail {

/// Calls run(memory, context) with that many bytes, aligned to 64. They are on the stack if few.
void with_memory(std::size_t bytes, void (*run)(void* memory, void* context), void* context);

/// Hands out memory. What is taken from a copy is free again when the copy ends.
/// `T` only keeps each instruction set's code apart.
template <class T>
class Arena {
 public:
  /// Calls body(arena).
  template <class Body>
  static void open(std::size_t bytes, Body body) {
    if (bytes == 0) return body(Arena(nullptr, 0));
    const auto enter = [&](void* memory) { body(Arena(memory, bytes)); };
    auto* context = &enter;
    with_memory(
        bytes, [](void* memory, void* it) { (**static_cast<decltype(context)*>(it))(memory); },
        &context);
  }

  /// What `take` uses up.
  template <class Element>
  static constexpr std::size_t bytes_for(std::size_t count) {
    return (count * sizeof(Element) + 63) / 64 * 64;
  }

  template <class Element>
  Element* take(std::size_t count) {
    auto* array = reinterpret_cast<Element*>(free_);
    free_ += bytes_for<Element>(count);
    assert(free_ <= end_);
    return array;
  }

 private:
  Arena(void* memory, std::size_t bytes) : free_(static_cast<char*>(memory)), end_(free_ + bytes) {}

  char* free_;
  char* end_;
};

/// An array of known capacity, which the compiler can keep in registers.
template <class Element, int Capacity>
struct Array {
  template <class T>
  Array(Arena<T>& /*arena*/, int /*count*/) {}
  operator Element*() { return values; }
  operator const Element*() const { return values; }

  Element values[Capacity];
};

/// An array in the arena, for a size known only at run time.
template <class Element>
struct Array<Element, 0> {
  template <class T>
  Array(Arena<T>& arena, int count) : values(arena.template take<Element>(count)) {}
  operator Element*() { return values; }
  operator const Element*() const { return values; }

  Element* values;
};

}  // namespace landen::detail
