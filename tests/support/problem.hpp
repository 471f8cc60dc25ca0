// One question for the runtime, of any kind. It needs nothing but the runtime, so that it can be
// asked on another processor too.
#pragma once

#include <cmath>
#include <cstdlib>
#include <ios>
#include <istream>
#include <ostream>
#include <string>
#include <vector>

#include <landen/landen.hpp>

#ifdef __SSE2__
#include <xmmintrin.h>
#endif

namespace landen::testing {

enum class Kind { line, range, continuous_norm, discrete_norm };

struct Problem {
  Kind kind;
  std::vector<double> num;
  std::vector<double> den;
  double from = -HUGE_VAL;
  double to = HUGE_VAL;
  Options options{};
};

inline Result answer(const Problem& problem) {
  const auto& [kind, num, den, from, to, options] = problem;
  if (kind == Kind::line) return integrate(num, den, options);
  if (kind == Kind::range) return integrate(num, den, from, to, options);
  return h2_norm(num, den, kind == Kind::discrete_norm ? Time::discrete : Time::continuous,
                 options);
}

/// The same for a caller that flushes subnormal numbers to zero, and rounds towards zero.
inline Result answer_in_fast_modes(const Problem& problem) {
#if defined(__SSE2__)
  const unsigned saved = _mm_getcsr();
  _mm_setcsr(saved | 0x8040 | _MM_ROUND_TOWARD_ZERO);
  const Result result = answer(problem);
  _mm_setcsr(saved);
#elif defined(__aarch64__)
  asm volatile("msr fpcr, %0" ::"r"(0x7UL << 22) : "memory");
  const Result result = answer(problem);
  asm volatile("msr fpcr, %0" ::"r"(0UL) : "memory");
#else
  const Result result = answer(problem);
#endif
  return result;
}

/// On one line, exactly.
inline std::ostream& operator<<(std::ostream& out, const Problem& problem) {
  out << std::hexfloat << static_cast<int>(problem.kind) << ' ' << problem.from << ' ' << problem.to
      << ' ' << problem.options.rel_tol << ' ' << problem.options.abs_tol;
  for (const std::vector<double>* f : {&problem.num, &problem.den}) {
    out << ' ' << f->size();
    for (const double coefficient : *f) out << ' ' << coefficient;
  }
  return out << std::defaultfloat;
}

/// A stream reads neither hexadecimal numbers nor inf.
inline double read_double(std::istream& in) {
  std::string word;
  in >> word;
  return std::strtod(word.c_str(), nullptr);
}

inline std::istream& operator>>(std::istream& in, Problem& problem) {
  problem.kind = static_cast<Kind>(read_double(in));
  for (double* number :
       {&problem.from, &problem.to, &problem.options.rel_tol, &problem.options.abs_tol}) {
    *number = read_double(in);
  }
  for (std::vector<double>* f : {&problem.num, &problem.den}) {
    f->resize(static_cast<std::size_t>(read_double(in)));
    for (double& coefficient : *f) coefficient = read_double(in);
  }
  return in;
}

}  // namespace landen::testing
