// Fractions as short products, and their square roots.
#pragma once

#include "exact/closed_forms/conditions.hpp"

namespace landen::exact::closed {

/// Factored, with what the roots let cancel gone, and each factor positive if its sign is known.
Product simplified(const Fraction& f, Conditions& conditions);

/// outside · √inside.
struct Surd {
  Product outside;
  Product inside{};
};

/// For an f that is not negative where the conditions hold.
Surd square_root(const Product& f, Conditions& conditions);

/// The same in the field, which gains the roots that it lacks.
Fraction adjoin_root(const Fraction& f, Conditions& conditions);

}  // namespace landen::exact::closed
