// Where a pass keeps its arrays. Nothing here allocates.
#pragma once

namespace landen::detail {

/// Hands out the task's workspace. `Size` only keeps each instruction set's copy apart.
template <class Size>
class Arena {
 public:
  explicit Arena(void* memory) : free_(static_cast<char*>(memory)) {}

  template <class T>
  T* take(int count) {
    T* array = reinterpret_cast<T*>(free_);
    free_ += count * sizeof(T);
    return array;
  }

 private:
  char* free_;
};

/// An array inside the state, where the compiler can keep it in registers.
template <class T, int Capacity>
struct Array {
  template <class Size>
  Array(Arena<Size>& /*arena*/, int /*count*/) {}
  operator T*() { return values; }

  T values[Capacity];
};

/// An array in the workspace, for a shape known only at run time.
template <class T>
struct Array<T, 0> {
  template <class Size>
  Array(Arena<Size>& arena, int count) : values(arena.template take<T>(count)) {}
  operator T*() { return values; }

  T* values;
};

}  // namespace landen::detail
