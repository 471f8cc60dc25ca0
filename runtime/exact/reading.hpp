// All that a front end needs to read text: expressions, lists, matrices, names and prefixes.
#pragma once

#include "exact/input/binding.hpp"
#include "exact/input/expression.hpp"
#include "exact/input/list.hpp"
#include "exact/input/names.hpp"
#include "exact/input/si_prefix.hpp"
#include "exact/input/text.hpp"
#include "exact/system/matrix_text.hpp"
