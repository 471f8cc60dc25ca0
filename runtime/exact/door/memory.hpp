// What a program's main function needs for the case that memory runs out inside GMP or FLINT.
#pragma once

#include "support/flint/memory.hpp"

namespace landen::exact {

using flint::on_failed_allocation;

}  // namespace landen::exact
