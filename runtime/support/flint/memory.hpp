// GMP and FLINT abort when an allocation fails, and may not be left by an exception. So large work
// asks for its memory beforehand.
#pragma once

#include <cstddef>

namespace landen::flint {

/// Throws std::bad_alloc unless this much could be allocated now.
void require_memory(double bytes);

/// The same for what a product of two polynomials takes, with its operands and scratch space.
void require_memory_for_products(double coefficients, double bits);

/// For a program's main function: GMP and FLINT call `end`, which must not return, where they would
/// abort for lack of memory.
void on_failed_allocation(void (*end)());

}  // namespace landen::flint
