// Value semantics for FLINT's and Arb's C structs.
#pragma once

#include <string>
#include <utility>

#include "support/flint/api.hpp"

namespace landen::flint {

template <class Struct>
struct Lifetime;

#define LANDEN_LIFETIME(Struct, prefix)                                      \
  template <>                                                                \
  struct Lifetime<Struct> {                                                  \
    using Type = Struct;                                                     \
    static void init(Type* x) { prefix##_init(x); }                          \
    static void clear(Type* x) { prefix##_clear(x); }                        \
    static void copy(Type* to, const Type* from) { prefix##_set(to, from); } \
  }
LANDEN_LIFETIME(fmpz, fmpz);
LANDEN_LIFETIME(fmpq, fmpq);
LANDEN_LIFETIME(fmpz_poly_struct, fmpz_poly);
LANDEN_LIFETIME(fmpq_poly_struct, fmpq_poly);
LANDEN_LIFETIME(mag_struct, mag);
LANDEN_LIFETIME(arf_struct, arf);
LANDEN_LIFETIME(arb_struct, arb);
LANDEN_LIFETIME(acb_struct, acb);
LANDEN_LIFETIME(arb_poly_struct, arb_poly);
LANDEN_LIFETIME(acb_poly_struct, acb_poly);
#undef LANDEN_LIFETIME

/// Owns one struct, which starts as zero. Pass `get()` to the C functions.
template <class Struct>
class Handle {
 public:
  Handle() { Lifetime<Struct>::init(&value_); }
  Handle(const Handle& other) : Handle() { Lifetime<Struct>::copy(&value_, &other.value_); }
  Handle(Handle&& other) noexcept : Handle() { std::swap(value_, other.value_); }
  Handle& operator=(const Handle& other) {
    if (this != &other) Lifetime<Struct>::copy(&value_, &other.value_);
    return *this;
  }
  Handle& operator=(Handle&& other) noexcept {
    std::swap(value_, other.value_);
    return *this;
  }
  ~Handle() { Lifetime<Struct>::clear(&value_); }

  Struct* get() { return &value_; }
  const Struct* get() const { return &value_; }

 private:
  Struct value_;
};

using Float = Handle<arf_struct>;
using ComplexBall = Handle<acb_struct>;
using BallPoly = Handle<arb_poly_struct>;
using ComplexBallPoly = Handle<acb_poly_struct>;
using RationalPoly = Handle<fmpq_poly_struct>;

/// Takes over a string that FLINT allocated.
inline std::string take_string(char* text) {
  std::string result(text);
  flint_free(text);
  return result;
}

/// Frees the calling thread's FLINT caches when it ends.
inline void free_caches_at_thread_exit() {
  struct Caches {
    ~Caches() { flint_cleanup(); }
  };
  [[maybe_unused]] thread_local const Caches caches;
}

}  // namespace landen::flint
