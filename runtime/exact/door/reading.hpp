// All that a front end needs to read text: expressions, lists, matrices, names and prefixes.
#pragma once

#include "exact/base/limits.hpp"
#include "exact/base/progress.hpp"
#include "exact/formula/binding.hpp"
#include "exact/formula/forms.hpp"
#include "exact/text/characters.hpp"
#include "exact/text/expression.hpp"
#include "exact/text/list.hpp"
#include "exact/text/matrix_text.hpp"
#include "exact/text/names.hpp"
#include "exact/text/si_prefix.hpp"
