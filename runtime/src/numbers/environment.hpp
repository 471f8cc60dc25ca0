// The proofs assume rounding to nearest and gradual underflow, whatever the caller has set.
#pragma once

#ifdef __SSE2__
#include <xmmintrin.h>
#elif !defined(__aarch64__)
#include <cfenv>
#endif

namespace landen::detail {

/// Gives this thread the default floating-point modes while it lives. That turns off flush-to-zero,
/// which any library built with -ffast-math may have turned on.
class DefaultArithmetic {
 public:
  DefaultArithmetic(const DefaultArithmetic&) = delete;
  DefaultArithmetic& operator=(const DefaultArithmetic&) = delete;

#if defined(__SSE2__) || defined(__aarch64__)
  DefaultArithmetic() {
    if (saved_ != usual) write(usual);
  }
  ~DefaultArithmetic() {
    if (saved_ != usual) write(saved_);
  }

 private:
#ifdef __SSE2__
  static constexpr unsigned long usual = _MM_MASK_MASK;
  static unsigned long read() { return _mm_getcsr() & ~_MM_EXCEPT_MASK; }
  static void write(unsigned long modes) {
    _mm_setcsr(static_cast<unsigned>(modes) | (_mm_getcsr() & _MM_EXCEPT_MASK));
    asm volatile("" ::: "memory");  // No input may be loaded before this.
  }
#else
  static constexpr unsigned long usual = 0;
  static unsigned long read() {
    unsigned long modes = 0;
    asm volatile("mrs %0, fpcr" : "=r"(modes));
    return modes;
  }
  static void write(unsigned long modes) { asm volatile("msr fpcr, %0" ::"r"(modes) : "memory"); }
#endif
  unsigned long saved_ = read();
#else
  DefaultArithmetic() {
    std::fegetenv(&saved_);
    std::fesetenv(FE_DFL_ENV);
  }
  ~DefaultArithmetic() { std::fesetenv(&saved_); }

 private:
  std::fenv_t saved_;
#endif
};

}  // namespace landen::detail
