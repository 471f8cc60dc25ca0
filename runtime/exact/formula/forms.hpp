// The forms in which people hold a linear system.
#pragma once

#include <cstddef>
#include <variant>
#include <vector>

#include "exact/text/grid.hpp"

namespace landen::exact {

/// C (sI - A)⁻¹ B + D. An empty D is zero, and so is a single 0, whatever the sizes.
struct Realization {
  Grid a;
  Grid b;
  Grid c;
  Grid d{};
};

/// Throws std::invalid_argument unless they fit, and the states are within the limit.
void require_sizes_to_fit(const Realization& system, bool has_d);

struct Root {
  Expression real;
  Expression imag;
};

/// gain Π(s - zero) / Π(s - pole). Both of a conjugate pair are listed, and none needs a partner.
struct Factors {
  std::vector<Root> zeros;
  std::vector<Root> poles;
  Expression gain;
};

/// The entries of a matrix of transfer functions, whose squared norms add.
struct Entries {
  std::vector<Expression> functions;
};

using System = std::variant<Expression, Realization, Factors, Entries>;

/// The formula itself, or else a stand-in with the names that the system uses, for binding them.
Expression names_in(const System& system);

/// The exact binary value of a double. Throws std::invalid_argument unless it is finite.
Expression exact_number(double value);

/// The function of z for coefficients of 1, 1/z, 1/z², …
Expression ratio_of_taps(std::vector<Expression> num, std::vector<Expression> den);

/// The product of sections, each a row b0 b1 b2 a0 a1 a2 of taps.
Expression ratio_of_sections(const Grid& sections);

}  // namespace landen::exact
