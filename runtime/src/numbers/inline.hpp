#pragma once

// For arithmetic that a kernel takes in by the thousand. Left to its own heuristics, GCC needs
// minutes for that. Without optimisation, inlining would only make stack frames of megabytes.
#ifdef __OPTIMIZE__
#define LANDEN_INLINE __attribute__((always_inline))
#else
#define LANDEN_INLINE
#endif
