#pragma once

// For arithmetic that a kernel takes in by the thousand. Left to its own heuristics, GCC needs
// minutes for that. Without optimisation, inlining would only make stack frames of megabytes.
#if defined(__OPTIMIZE__) && !defined(__OPTIMIZE_SIZE__)
#define LANDEN_INLINE __attribute__((always_inline))
#else
#define LANDEN_INLINE
#endif

// A file whose shapes are known at compile time defines this, to have each stage in one piece.
#ifndef LANDEN_FLATTEN
#define LANDEN_FLATTEN
#endif
