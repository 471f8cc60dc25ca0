// All that a front end needs to read text: expressions, lists, matrices and names.
#pragma once

#include "exact/base/limits.hpp"
#include "exact/base/progress.hpp"
#include "exact/formula/binding.hpp"
#include "exact/formula/forms.hpp"
#include "exact/formula/realization.hpp"
#include "exact/text/array.hpp"
#include "exact/text/cells.hpp"
#include "exact/text/characters.hpp"
#include "exact/text/expression.hpp"
#include "exact/text/names.hpp"
#include "exact/text/number_cell.hpp"
